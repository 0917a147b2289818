package whittle.ui.beliefs.inspector;

import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.TableCell;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;
import org.jspecify.annotations.Nullable;
import whittle.study.SolvedArm;
import whittle.ui.control.Controls;

/** A table cell that draws a belief as a small bar chart, with the states from left to right and a full bar for certainty. */
final class BeliefBar extends TableCell<Integer, Integer> {
    static final double WIDTH = 76;
    private static final double HEIGHT = 18;

    private final ObservableValue<Optional<SolvedArm>> arm;
    private final Path bars = Controls.styled(new Path(), "belief-bar");

    BeliefBar(ObservableValue<Optional<SolvedArm>> arm) {
        this.arm = arm;
        bars.setStroke(null);
    }

    /** The same row of another arm has another belief. */
    @Override
    protected boolean isItemChanged(Integer before, Integer now) {
        return true;
    }

    @Override
    protected void updateItem(@Nullable Integer row, boolean empty) {
        super.updateItem(row, empty);
        SolvedArm shown = arm.getValue().orElse(null);
        if (empty || row == null || shown == null || row >= shown.solution().size()) {
            setGraphic(null);
            return;
        }
        double[] belief = shown.belief(row);
        double pitch = WIDTH / belief.length;
        // The first stroke has no area. It gives every cell the same height, so that the bars share a baseline.
        bars.getElements().setAll(new MoveTo(0, 0), new LineTo(0, HEIGHT));
        for (int state = 0; state < belief.length; state++) {
            double left = state * pitch;
            double right = left + (pitch > 3 ? pitch - 1 : pitch);
            double top = (HEIGHT - 1) * (1 - belief[state]);
            bars.getElements()
                    .addAll(
                            new MoveTo(left, HEIGHT),
                            new LineTo(left, top),
                            new LineTo(right, top),
                            new LineTo(right, HEIGHT),
                            new LineTo(left, HEIGHT));
        }
        setAccessibleText(BeliefDetails.name(shown, row));
        setGraphic(bars);
    }
}
