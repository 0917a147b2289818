package whittle.ui.simulation;

import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import whittle.model.settings.Settings;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Session;
import whittle.ui.core.SettingFields;
import whittle.ui.policies.PolicyPicker;

/** The Run button, the simulation settings and the choice of policies. */
final class RaceControls {
    private static final int MOST_COLUMNS = 14;

    final VBox root;

    RaceControls(Session session, SimulationModel model, Node modes) {
        SettingFields fields = new SettingFields(session);
        Button run = Controls.named(
                Controls.runButton(
                        "Race the chosen policies. Stopping keeps the runs finished so far.",
                        model.running(),
                        model::run,
                        model::stop),
                "run");
        FlowPane numbers = Controls.styled(
                Controls.flow(
                        run,
                        labelled(fields.field(Settings.RUNS)),
                        labelled(fields.field(Settings.HORIZON)),
                        labelled(fields.field(Settings.SEED)),
                        labelled(fields.field(Settings.PRECISION))),
                "race-settings");

        session.document().onChange(fields::follow);
        Label failure = Controls.named(Controls.complaint(), "race-failure");
        failure.textProperty().bind(model.failure);
        session.document().onChange(() -> model.failure.set(""));
        root = Controls.column(
                Controls.row(Controls.growing(numbers), modes),
                new PolicyPicker(session).root(),
                fields.complaints(),
                failure);
    }

    private static Node labelled(Field field) {
        int fewest = field.getId().equals(Settings.RUNS.key()) ? 4 : 3;
        // A column is as wide as a W, or about a digit and a half. Growing with a long seed keeps all of it in view.
        field.prefColumnCountProperty()
                .bind(field.lengthProperty()
                        .map(length -> Math.max(fewest, Math.min(MOST_COLUMNS, (2 * length.intValue() + 4) / 3))));
        return Controls.labelled(field.getAccessibleText(), field);
    }
}
