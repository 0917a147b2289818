package whittle.ui.editor;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Problem;

/**
 * What a grid shows: a page of a matrix, with its names and its problems.
 *
 * @param page the cells in view, since a matrix may have millions
 * @param implied whether the numbers are a default rather than the user's own
 */
record Sheet(Arm arm, Part part, Matrix matrix, Block page, List<Problem> problems, boolean implied) {
    static final int PAGE = 40;

    int rows() {
        return page.bottom() - page.top() + 1;
    }

    int columns() {
        return page.right() - page.left() + 1;
    }

    List<String> rowNames() {
        return part.isVector(arm.kind())
                ? List.of("")
                : IntStream.rangeClosed(page.top(), page.bottom())
                        .mapToObj(arm::stateName)
                        .toList();
    }

    /** With a last one for the sums, if the rows are probabilities. */
    List<String> columnNames() {
        Stream<String> names = IntStream.rangeClosed(page.left(), page.right())
                .mapToObj(ArmShape.hasObservationColumns(arm, part) ? arm::observationName : arm::stateName);
        return Stream.concat(names, part.holdsProbabilities() ? Stream.of("Sum") : Stream.empty())
                .toList();
    }

    /** Whether only the numbers and marks may differ. */
    boolean hasFrameOf(Sheet other) {
        return page.equals(other.page)
                && rowNames().equals(other.rowNames())
                && columnNames().equals(other.columnNames());
    }

    DoubleStream values() {
        return IntStream.range(0, rows() * columns())
                .mapToDouble(k -> matrix.get(page.top() + k / columns(), page.left() + k % columns()));
    }

    /** The size that gets the deepest shade. */
    double largest() {
        return part.holdsProbabilities()
                ? 1
                : values().filter(Double::isFinite).map(Math::abs).max().orElse(0);
    }

    /** The column {@link Problem#NONE} is the row's sum. */
    boolean isWrong(int row, int column) {
        return problems.stream().anyMatch(problem -> problem.row() == row && problem.column() == column);
    }
}
