package whittle.ui.edits;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;
import whittle.io.text.NumberText;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.Stationary;
import whittle.model.Validator;
import whittle.model.formula.CellFormula;
import whittle.model.formula.FormulaException;

/** The operations of a matrix editor on the numbers, such as complement, copy and paste. */
public final class MatrixEdits {
    private MatrixEdits() {}

    /**
     * With a text typed into a cell: nothing, a number, or a formula, which may start with = as in a spreadsheet.
     *
     * @throws InvalidInputException if it is none of these
     */
    public static Matrix entered(Matrix matrix, CellPosition cell, String typed) {
        String text = typed.strip().replaceFirst("^=\\s*", "");
        boolean isNumber = !Double.isNaN(DecimalMark.POINT.read(text)) || text.matches("[-+]?[\\d.,%\\s]*");
        if (isNumber || !Double.isNaN(DecimalMark.COMMA.read(text))) {
            return matrix.with(cell.row(), cell.column(), text.isEmpty() ? Double.NaN : NumberText.parse(text));
        }
        try {
            CellFormula.parse(text);
            return matrix.withFormula(cell.row(), cell.column(), text);
        } catch (FormulaException e) {
            throw new InvalidInputException("in " + Excerpt.of(text) + ", " + e.getMessage() + ".", e);
        }
    }

    public static Matrix cleared(Matrix matrix, CellRange block) {
        return overlaid(matrix, block, Matrix.vector(Double.NaN));
    }

    /** With the cells of a block taken from another matrix, formulas included. A single cell fills it. */
    private static Matrix overlaid(Matrix under, CellRange block, Matrix over) {
        return Matrix.ofCells(
                under.rows(),
                under.columns(),
                (i, j) -> block.contains(i, j)
                        ? over.cell((i - block.top()) % over.rows(), (j - block.left()) % over.columns())
                        : under.cell(i, j));
    }

    public static boolean rowHasFormula(Matrix matrix, int row) {
        return matrix.hasFormulas()
                && IntStream.range(0, matrix.columns())
                        .anyMatch(j -> matrix.formula(row, j).isPresent());
    }

    /** A cell as it was typed, with every digit. */
    public static String typed(Matrix matrix, int row, int column) {
        double value = matrix.get(row, column);
        return matrix.formula(row, column).orElse(Double.isNaN(value) ? "" : Numbers.exact(value));
    }

    /** A cell as it can stand in a longer formula. */
    static String operand(Matrix matrix, int row, int column) {
        String text = typed(matrix, row, column);
        return text.matches("[\\p{L}\\d_.]+") ? text : "(" + text + ")";
    }

    /** Divides each row by its sum, but for those with a formula, which it would turn into numbers. */
    public static Matrix normalised(Matrix matrix) {
        Matrix scaled = matrix.normalised();
        return matrix.hasFormulas()
                ? Matrix.ofCells(
                        matrix.rows(),
                        matrix.columns(),
                        (i, j) -> (rowHasFormula(matrix, i) ? matrix : scaled).cell(i, j))
                : scaled;
    }

    /**
     * Sets the block's first column to whatever makes each of its rows sum to 1, in decimal so that 1 - 0.9 is 0.1. Beside
     * a formula that is a formula too, so that the row stays complete.
     */
    public static Matrix complemented(Matrix matrix, CellRange block) {
        Matrix changed = matrix;
        for (int i = block.top(); i <= block.bottom(); i++) {
            BigDecimal rest = BigDecimal.ONE;
            StringBuilder formulas = new StringBuilder();
            for (int j = 0; j < matrix.columns(); j++) {
                if (j == block.left()) {
                    continue;
                }
                if (matrix.formula(i, j).isPresent()) {
                    formulas.append(" - ").append(operand(matrix, i, j));
                } else if (Double.isFinite(matrix.get(i, j))) {
                    rest = rest.subtract(BigDecimal.valueOf(matrix.get(i, j)));
                } else {
                    throw new InvalidInputException("Row " + (i + 1) + " has another empty cell. Fill that in first.");
                }
            }
            if (rest.doubleValue() < -Limits.SUM_TOLERANCE) {
                throw new InvalidInputException("The other cells of row " + (i + 1)
                        + " sum to more than 1 already. Lower one of them, or normalise.");
            }
            double number = Math.max(0, rest.doubleValue());
            changed = formulas.isEmpty()
                    ? changed.with(i, block.left(), number)
                    : changed.withFormula(i, block.left(), Numbers.exact(number) + formulas);
        }
        return changed;
    }

    public static Matrix identity(Matrix matrix) {
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> j == Math.min(i, matrix.columns() - 1) ? 1 : 0);
    }

    public static Matrix uniform(Matrix matrix) {
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> 1.0 / matrix.columns());
    }

    /** The stationary belief of the arm's transition matrix, if that is valid and has just one. */
    public static Optional<Matrix> stationary(Arm arm) {
        if (arm.hasActions()) {
            return arm.actionCount() > 1 ? stationary(ActionEdits.view(arm, 1)) : Optional.empty();
        }
        boolean valid = ArmShape.fits(arm, Part.TRANSITION)
                && Validator.problems(Project.of(0, 1, List.of(arm.withoutFormulas()))).stream()
                        .noneMatch(problem -> problem.key().equals(Part.TRANSITION.key()));
        return valid ? Stationary.of(arm.get(Part.TRANSITION)) : Optional.empty();
    }

    /** Tab-separated at full precision, as spreadsheets exchange blocks. */
    public static String copied(Matrix matrix, CellRange block) {
        return IntStream.rangeClosed(block.top(), block.bottom())
                .mapToObj(i -> IntStream.rangeClosed(block.left(), block.right())
                        .mapToObj(j -> matrix.formula(i, j)
                                .orElse(Double.isNaN(matrix.get(i, j)) ? "" : NumberText.format(matrix.get(i, j))))
                        .collect(Collectors.joining("\t")))
                .collect(Collectors.joining("\n"));
    }

    /** One cell fills the selection. A block lands at its corner, and the arm grows if the block reaches past the edge. */
    public static Arm pasted(Arm arm, Part part, CellRange selection, Matrix clipboard) {
        if (clipboard.rows() == 1 && clipboard.columns() == 1) {
            return arm.with(part, overlaid(arm.get(part), selection, clipboard));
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
        CellRange target = new CellRange(selection.top(), selection.left(), rows - 1, columns - 1);
        return grown.with(part, overlaid(grown.get(part), target, block));
    }

    /** Replaces a part, and resizes the rest of the arm to go with it. */
    public static Arm replaced(Arm arm, Part part, Matrix matrix) {
        Matrix block = oriented(arm, part, matrix);
        return sizedFor(arm, part, block.rows(), block.columns()).with(part, block);
    }

    private static Matrix oriented(Arm arm, Part part, Matrix block) {
        if (!part.isVector(arm.kind()) || block.rows() == 1) {
            return block;
        }
        if (block.columns() > 1) {
            throw new InvalidInputException((part == Part.INITIAL_BELIEF ? part.label() : "This reward")
                    + " is one number for each state, but this block is " + block.rows() + " by " + block.columns()
                    + ".");
        }
        return block.transposed();
    }

    private static Arm sizedFor(Arm arm, Part part, int rows, int columns) {
        return ArmShape.hasObservationColumns(arm, part)
                ? ArmShape.resized(arm, rows, columns)
                : ArmShape.resized(arm, Math.max(rows, columns), arm.observationCount());
    }

    /** Takes the labels of a pasted block as names, where they cover a whole side and the arm has none yet. */
    public static Arm named(Arm arm, Part part, NamedMatrix block) {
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
