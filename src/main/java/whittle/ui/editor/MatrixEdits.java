package whittle.ui.editor;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.NumberText;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Stationary;
import whittle.model.Validator;

/** The operations of a matrix editor on the numbers, such as complement, copy and paste. */
final class MatrixEdits {
    private MatrixEdits() {}

    static Matrix filled(Matrix matrix, CellRange block, double value) {
        if (block.size() == 1) {
            return matrix.with(block.top(), block.left(), value);
        }
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> block.contains(i, j) ? value : matrix.get(i, j));
    }

    /** Sets the block's first column to whatever makes each of its rows sum to 1, in decimal so that 1 - 0.9 is 0.1. */
    static Matrix complemented(Matrix matrix, CellRange block) {
        Matrix changed = matrix;
        for (int i = block.top(); i <= block.bottom(); i++) {
            BigDecimal rest = BigDecimal.ONE;
            for (int j = 0; j < matrix.columns(); j++) {
                if (j != block.left() && !Double.isFinite(matrix.get(i, j))) {
                    throw new InvalidInputException("Row " + (i + 1) + " has another empty cell. Fill that in first.");
                }
                rest = j == block.left() ? rest : rest.subtract(BigDecimal.valueOf(matrix.get(i, j)));
            }
            if (rest.doubleValue() < -Limits.SUM_TOLERANCE) {
                throw new InvalidInputException("The other cells of row " + (i + 1)
                        + " sum to more than 1 already. Lower one of them, or normalise.");
            }
            changed = changed.with(i, block.left(), Math.max(0, rest.doubleValue()));
        }
        return changed;
    }

    static Matrix identity(Matrix matrix) {
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> j == Math.min(i, matrix.columns() - 1) ? 1 : 0);
    }

    static Matrix uniform(Matrix matrix) {
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> 1.0 / matrix.columns());
    }

    /** The stationary belief of the arm's transition matrix, if that is valid and has just one. */
    static Optional<Matrix> stationary(Arm arm) {
        boolean valid = ArmShape.fits(arm, Part.TRANSITION)
                && Validator.problems(Project.of(0, 1, List.of(arm))).stream()
                        .noneMatch(problem -> problem.key().equals(Part.TRANSITION.key()));
        return valid ? Stationary.of(arm.get(Part.TRANSITION)) : Optional.empty();
    }

    /** Tab-separated at full precision, as spreadsheets exchange blocks. */
    static String copied(Matrix matrix, CellRange block) {
        return IntStream.rangeClosed(block.top(), block.bottom())
                .mapToObj(i -> IntStream.rangeClosed(block.left(), block.right())
                        .mapToObj(j -> Double.isNaN(matrix.get(i, j)) ? "" : NumberText.format(matrix.get(i, j)))
                        .collect(Collectors.joining("\t")))
                .collect(Collectors.joining("\n"));
    }

    /** One number fills the selection. A block lands at its corner, and the arm grows if the block reaches past the edge. */
    static Arm pasted(Arm arm, Part part, CellRange selection, Matrix clipboard) {
        if (clipboard.rows() == 1 && clipboard.columns() == 1) {
            return arm.with(part, filled(arm.get(part), selection, clipboard.get(0, 0)));
        }
        Matrix block = oriented(arm, part, clipboard);
        int rows = selection.top() + block.rows();
        int columns = selection.left() + block.columns();
        Arm grown = rows <= arm.get(part).rows() && columns <= arm.get(part).columns()
                ? arm
                : sizedFor(
                        arm,
                        part,
                        Math.max(rows, arm.get(part).rows()),
                        Math.max(columns, arm.get(part).columns()));
        Matrix under = grown.get(part);
        CellRange target = new CellRange(selection.top(), selection.left(), rows - 1, columns - 1);
        return grown.with(
                part,
                Matrix.of(
                        under.rows(),
                        under.columns(),
                        (i, j) -> target.contains(i, j)
                                ? block.get(i - target.top(), j - target.left())
                                : under.get(i, j)));
    }

    /** Replaces a part, and resizes the rest of the arm to go with it. */
    static Arm replaced(Arm arm, Part part, Matrix matrix) {
        Matrix block = oriented(arm, part, matrix);
        return sizedFor(arm, part, block.rows(), block.columns()).with(part, block);
    }

    private static Matrix oriented(Arm arm, Part part, Matrix block) {
        if (!part.isVector(arm.kind()) || block.rows() == 1) {
            return block;
        }
        if (block.columns() > 1) {
            throw new InvalidInputException(part.label() + " is one number for each state, but this block is "
                    + block.rows() + " by " + block.columns() + ".");
        }
        return block.transposed();
    }

    private static Arm sizedFor(Arm arm, Part part, int rows, int columns) {
        return ArmShape.hasObservationColumns(arm, part)
                ? ArmShape.resized(arm, rows, columns)
                : ArmShape.resized(arm, Math.max(rows, columns), arm.observationCount());
    }

    /** Takes the labels of a pasted block as names, where they cover a whole side and the arm has none yet. */
    static Arm named(Arm arm, Part part, NamedMatrix block) {
        boolean byObservation = ArmShape.hasObservationColumns(arm, part);
        List<String> states = block.rowLabels().size() == arm.stateCount() || byObservation
                ? block.rowLabels()
                : block.columnLabels();
        Arm named = arm.states().isEmpty() && states.size() == arm.stateCount() ? arm.withStates(states) : arm;
        return byObservation
                        && arm.observations().isEmpty()
                        && block.columnLabels().size() == arm.observationCount()
                ? named.withObservations(block.columnLabels())
                : named;
    }
}
