package whittle.ui.beliefs;

import java.util.Locale;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import whittle.belief.BeliefSpace;
import whittle.model.ArmKind;
import whittle.model.IndexSettings;
import whittle.model.Numbers;
import whittle.model.settings.Settings;
import whittle.study.SolvedArm;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Session;
import whittle.ui.core.SettingFields;

/** The depth T and the spacing ε, with a line on the beliefs that they gave, or on what is wrong with a field. */
final class SpaceSettings {
    final HBox root;

    /** @param others further fields, whose complaints share the line */
    SpaceSettings(Session session, BeliefsModel model, Field... others) {
        SettingFields fields = new SettingFields(session);
        Field depth = fields.field(Settings.DEPTH);
        Field epsilon = fields.field(Settings.EPSILON);
        depth.setPrefWidth(76);
        epsilon.setPrefWidth(76);
        HBox both = Controls.rigid(Controls.row(
                Controls.styled(Controls.label(Settings.DEPTH.label()), "row-name"),
                depth,
                Controls.labelled(Settings.EPSILON.label(), epsilon)));
        ObservableValue<String> outcome = Bindings.createStringBinding(
                () -> model.arm
                        .get()
                        .filter(arm -> !model.stale.get())
                        .map(SpaceSettings::describe)
                        .orElse(""),
                model.arm,
                model.stale);
        Label note =
                Field.complaintOr(outcome, Field.complaints(fields.complaints().textProperty(), others));
        session.document().onChange(() -> {
            fields.follow();
            // An observed arm needs neither, but a value that is not valid must be within reach.
            Controls.show(
                    both,
                    Settings.DEPTH.problem(session.project()).isPresent()
                            || Settings.EPSILON.problem(session.project()).isPresent()
                            || session.document()
                                    .selectedArm()
                                    .filter(arm -> arm.kind() == ArmKind.OBSERVED)
                                    .isEmpty());
        });
        root = Controls.styled(Controls.row(both, Controls.named(note, "space-note")), "field-row");
    }

    private static String describe(SolvedArm arm) {
        int size = arm.solution().size();
        BeliefSpace space = arm.solution().space().orElse(null);
        String count =
                String.format(Locale.ROOT, "%,d %s%s", size, arm.solution().noun(), size == 1 ? "" : "s");
        IndexSettings settings = arm.project().index();
        if (space == null) {
            return count + ", fully observed";
        }
        if (space.epsilonUsed() <= settings.epsilon()) {
            return count;
        }
        return String.format(
                Locale.ROOT,
                "%s at ε = %s, since %s would exceed the limit of %,d",
                count,
                Numbers.exact(space.epsilonUsed()),
                Numbers.exact(settings.epsilon()),
                settings.maxBeliefs());
    }
}
