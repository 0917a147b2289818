package whittle.ui.log;

import javafx.geometry.HPos;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import whittle.fit.FittedMatrix;
import whittle.model.FitRecord;
import whittle.ui.control.Controls;

/** The top left corner of a fitted matrix: each estimate over its interval, and the count behind each row. */
final class FittedMatrixView {
    private static final int MOST_SHOWN = 6;

    private FittedMatrixView() {}

    static Node of(FittedMatrix block) {
        GridPane grid = Controls.styled(new GridPane(), "estimates");
        int columns = Math.min(MOST_SHOWN, block.columns().size());
        for (int j = 0; j < columns; j++) {
            grid.add(name(block.columns().get(j)), j + 1, 0);
        }
        if (block.counts().size() > 0) {
            grid.add(name("Count"), columns + 1, 0);
        }
        for (int i = 0; i < Math.min(MOST_SHOWN, block.rows().size()); i++) {
            if (!block.rows().get(i).isEmpty()) {
                grid.add(name(block.rows().get(i)), 0, i + 1);
            }
            for (int j = 0; j < columns; j++) {
                // The blank keeps the interval's room, so that nothing jumps when it arrives.
                VBox cell = Controls.styled(
                        new VBox(
                                new Label(block.text(i, j)),
                                Controls.styled(
                                        Controls.label(block.low() == null ? " " : block.interval(i, j)), "interval")),
                        "estimate");
                if (block.counts().size() > 0) {
                    cell.getStyleClass()
                            .add("heat" + (int) Math.round(5 * block.estimate().get(i, j)));
                }
                grid.add(cell, j + 1, i + 1);
            }
            if (block.counts().size() > 0) {
                Label count = name(block.count(i));
                grid.add(
                        block.counts().get(i) < FitRecord.LEAST_DATA ? Controls.styled(count, "complaint") : count,
                        columns + 1,
                        i + 1);
            }
        }
        boolean cut = Math.max(block.rows().size(), block.columns().size()) > MOST_SHOWN;
        return Controls.styled(
                new VBox(
                        Controls.styled(
                                new Label(block.title() + (cut ? " (its corner; the export has all)" : "")), "section"),
                        grid),
                "tight");
    }

    private static Label name(String text) {
        Label label = Controls.styled(new Label(text), "name");
        label.setMaxWidth(110);
        label.setAlignment(Pos.CENTER);
        GridPane.setHalignment(label, HPos.CENTER);
        return label;
    }
}
