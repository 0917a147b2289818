package whittle.ui.editor;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.io.latex.Maths;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.ui.edits.ArmShape;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.CellRange;
import whittle.ui.edits.MatrixEdits;
import whittle.ui.edits.MatrixSlot;

/** One part of an arm as a grid shows it. Text is made cell by cell, since a matrix may have millions. */
final class Sheet {
    private static final int SHADES = 5;

    final Arm arm;
    final Part part;
    final Matrix matrix;
    final List<Problem> problems;
    private final Set<CellPosition> wrong;
    private final double largest;

    Sheet(Arm whole, MatrixSlot slot, ArmDiagnosis findings) {
        arm = slot.view(whole);
        part = slot.part();
        matrix = arm.find(part)
                .orElseGet(() -> part == Part.INITIAL_BELIEF
                        ? findings.stationary().orElseGet(() -> Matrix.of(1, arm.stateCount(), (i, j) -> Double.NaN))
                        : Matrix.of());
        problems = findings.problems(slot.key());
        wrong = problems.stream()
                .map(problem -> new CellPosition(problem.row(), problem.column()))
                .collect(Collectors.toSet());
        largest = part.holdsProbabilities() ? 1 : largest(matrix);
    }

    private static double largest(Matrix matrix) {
        double largest = 0;
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                double size = Math.abs(matrix.get(i, j));
                largest = size > largest ? size : largest;
            }
        }
        return largest;
    }

    int rows() {
        return matrix.rows();
    }

    int columns() {
        return matrix.columns();
    }

    boolean isEmpty() {
        return columns() == 0;
    }

    /** Whether the numbers are a default rather than the user's own. */
    boolean isImplied() {
        return part == Part.INITIAL_BELIEF && arm.find(part).isEmpty();
    }

    boolean hasRowNames() {
        return !part.isVector(arm.kind());
    }

    boolean hasSums() {
        return part.holdsProbabilities();
    }

    String rowName(int row) {
        return Maths.plain(arm.stateName(row));
    }

    String columnName(int column) {
        return Maths.plain(
                ArmShape.hasObservationColumns(arm, part) ? arm.observationName(column) : arm.stateName(column));
    }

    /** Rounded for show. A formula that has no value shows itself. */
    String text(CellPosition cell) {
        double value = value(cell);
        return Double.isNaN(value) ? formula(cell).orElse("") : Numbers.significant(value, Math.abs(value) < 1 ? 4 : 7);
    }

    String exact(CellPosition cell) {
        return MatrixEdits.typed(matrix, cell.row(), cell.column());
    }

    Optional<String> formula(CellPosition cell) {
        return matrix.formula(cell.row(), cell.column());
    }

    /** With the digits that show why it is not 1. */
    String sum(int row) {
        double sum = matrix.rowSum(row);
        return Double.isNaN(sum) ? "" : Numbers.significant(sum, 6);
    }

    /** Such as "columns 1–5 of 9", for each side that does not show whole. */
    String extent(CellRange view) {
        return Stream.of(
                        extent("rows", view.top(), view.bottom(), rows()),
                        extent("columns", view.left(), view.right(), columns()))
                .filter(side -> !side.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static String extent(String side, int first, int last, int all) {
        return last - first + 1 < all ? side + " " + (first + 1) + "–" + (last + 1) + " of " + all : "";
    }

    /** For a screen reader. */
    String describe(CellPosition cell) {
        return (hasRowNames() ? rowName(cell.row()) + ", " : "") + columnName(cell.column()) + ": "
                + (text(cell).isEmpty() ? "empty" : text(cell))
                + formula(cell).map(formula -> ", from " + formula).orElse("");
    }

    boolean isWrong(CellPosition cell) {
        return wrong.contains(cell);
    }

    boolean isSumWrong(int row) {
        return wrong.contains(new CellPosition(row, Problem.NONE));
    }

    /** From -5 for the most negative number to 5 for the largest. */
    int shade(CellPosition cell) {
        double value = value(cell);
        return Math.abs(value) > 0
                ? (int) Math.copySign(Math.ceil(SHADES * Math.min(1, Math.abs(value) / largest)), value)
                : 0;
    }

    private double value(CellPosition cell) {
        return matrix.get(cell.row(), cell.column());
    }
}
