package whittle.ui.files;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.ui.control.Controls;

/** A read-only view of the top left corner of each of an arm's matrices. */
final class ArmPreview {
    private static final int MOST_SHOWN = 6;

    private ArmPreview() {}

    static Node of(Arm arm) {
        String states = arm.states().stream().limit(MOST_SHOWN).collect(Collectors.joining(", "))
                + (arm.states().size() > MOST_SHOWN ? ", …" : "");
        VBox column = Controls.column(Controls.hint(arm.stateCount() + " states"
                + (states.isEmpty() ? "" : " (" + states + ")")
                + (arm.kind() == ArmKind.OBSERVED
                        ? ", fully observed"
                        : arm.hasActions() ? ", hidden" : ", " + arm.observationCount() + " observations")
                + (arm.hasActions() ? ", " + arm.actionCount() + " actions" : "")
                + (arm.copies() == 1 ? "" : ", " + arm.copies() + " copies")));
        for (int action = 0; action < arm.actions().size(); action++) {
            column.getChildren()
                    .addAll(
                            Controls.heading(arm.actionName(action) + ", cost " + Numbers.exact(arm.cost(action))),
                            parts(arm.action(action)::find));
        }
        column.getChildren().add(parts(arm::find));
        return Controls.styled(column, "import-arm");
    }

    private static Node parts(Function<Part, Optional<Matrix>> find) {
        FlowPane parts = new FlowPane(22, 12);
        for (Part part : Part.values()) {
            find.apply(part)
                    .ifPresent(matrix -> parts.getChildren()
                            .add(Controls.column(Controls.styled(new Label(part.label()), "section"), grid(matrix))));
        }
        parts.setRowValignment(VPos.TOP);
        return parts;
    }

    private static Node grid(Matrix matrix) {
        GridPane grid = new GridPane();
        grid.setHgap(12);
        for (int i = 0; i < Math.min(MOST_SHOWN + 1, matrix.rows()); i++) {
            for (int j = 0; j < Math.min(MOST_SHOWN + 1, matrix.columns()); j++) {
                Label cell = Controls.rigid(new Label(
                        i == MOST_SHOWN || j == MOST_SHOWN
                                ? "…"
                                : matrix.formula(i, j).orElse(Numbers.significant(matrix.get(i, j), 4))));
                GridPane.setHalignment(cell, HPos.RIGHT);
                grid.add(cell, j, i);
            }
        }
        return grid;
    }
}
