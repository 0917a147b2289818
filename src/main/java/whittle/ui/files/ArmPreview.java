package whittle.ui.files;

import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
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
        FlowPane parts = new FlowPane(22, 12);
        for (Part part : Part.values()) {
            arm.find(part)
                    .ifPresent(matrix -> parts.getChildren()
                            .add(Controls.column(Controls.styled(new Label(part.label()), "section"), grid(matrix))));
        }
        parts.setRowValignment(VPos.TOP);
        return Controls.styled(
                Controls.column(
                        Controls.hint(arm.stateCount() + " states"
                                + (arm.states().isEmpty()
                                        ? ""
                                        : " ("
                                                + String.join(
                                                        ", ",
                                                        arm.states()
                                                                .subList(
                                                                        0,
                                                                        Math.min(
                                                                                MOST_SHOWN,
                                                                                arm.states()
                                                                                        .size())))
                                                + (arm.states().size() > MOST_SHOWN ? ", …)" : ")"))
                                + (arm.kind() == ArmKind.OBSERVED
                                        ? ", fully observed"
                                        : ", " + arm.observationCount() + " observations")
                                + (arm.copies() == 1 ? "" : ", " + arm.copies() + " copies")),
                        parts),
                "import-arm");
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
