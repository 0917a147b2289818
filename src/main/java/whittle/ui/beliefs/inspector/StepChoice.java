package whittle.ui.beliefs.inspector;

import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import whittle.io.latex.Maths;
import whittle.study.SolvedArm;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;

/** The list from which a step is chosen. It is shown only for an arm that has several. */
public final class StepChoice {
    private StepChoice() {}

    /** It is hidden while it is not wanted, since the step does not matter to what it stands beside. */
    public static Node of(InspectorModel model, String help, ObservableValue<Boolean> wanted) {
        DropDown<Integer> choice = new DropDown<>(
                "Step",
                help,
                List.of(),
                step -> model.arm
                        .get()
                        .map(arm -> Maths.plain(arm.atStep(step).stepName()))
                        .orElse(""),
                model::showStep);
        choice.setPrefWidth(96);
        Runnable refresh = () -> {
            int actions = model.arm.get().map(arm -> arm.arm().actionCount()).orElse(2);
            Controls.show(choice, actions > 2 && wanted.getValue());
            choice.display(
                    IntStream.range(1, actions).boxed().toList(),
                    model.arm.get().map(SolvedArm::step).orElse(1));
        };
        model.arm.addListener((property, before, now) -> refresh.run());
        wanted.addListener((property, before, now) -> refresh.run());
        refresh.run();
        return choice;
    }
}
