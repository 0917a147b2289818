package whittle.ui.simulation;

import java.util.List;
import java.util.stream.Collectors;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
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

    /** What is wrong with the settings or the policies, or else why the last race failed. Empty if nothing is. */
    final StringBinding problem;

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
                        labelled(fields.fieldOrNone(Settings.PRECISION))),
                "race-settings");

        session.document().onChange(fields::follow);
        session.document().onChange(() -> model.failure.set(""));
        PolicyPicker picker = new PolicyPicker(session);
        List<ObservableValue<String>> sources =
                List.of(fields.complaints().textProperty(), picker.problems(), model.failure);
        problem = Bindings.createStringBinding(
                () -> sources.stream()
                        .map(ObservableValue::getValue)
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining("\n")),
                sources.toArray(Observable[]::new));
        root = Controls.column(Controls.row(Controls.growing(numbers), modes), picker.root());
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
