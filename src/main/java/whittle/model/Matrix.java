package whittle.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable rectangle of numbers. A vector is a matrix of one row, and NaN marks a cell that is still empty.
 *
 * <p>A cell may also hold a formula. Its number is then what a {@link Project} works out from its variables.
 */
public final class Matrix {
    private final double[][] cells;
    private final int columns;

    /** By row * columns + column. */
    private final Map<Long, String> formulas;

    private int hash;

    private Matrix(double[][] cells) {
        this(cells, Map.of());
    }

    private Matrix(double[][] cells, Map<Long, String> formulas) {
        this.cells = cells;
        this.formulas = formulas;
        this.columns = cells.length == 0 ? 0 : cells[0].length;
        for (double[] row : cells) {
            if (row.length != columns) {
                throw new IllegalArgumentException("the rows of a matrix must be equally long");
            }
        }
    }

    /** The value of a cell, by its row and column. */
    @FunctionalInterface
    public interface Cells {
        double at(int row, int column);
    }

    /** Copies the given rows, which must be equally long. */
    public static Matrix of(double[]... rows) {
        double[][] copy = new double[rows.length][];
        Arrays.setAll(copy, i -> rows[i].clone());
        return new Matrix(copy);
    }

    /** Asks for each cell once, row by row. */
    public static Matrix of(int rows, int columns, Cells source) {
        double[][] cells = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                cells[i][j] = source.at(i, j);
            }
        }
        return new Matrix(cells);
    }

    /** A number, with the formula that gives it if there is one. */
    public record Cell(double value, Optional<String> formula) {
        public static Cell of(double value) {
            return new Cell(value, Optional.empty());
        }
    }

    /** Puts a matrix together from cells, which take their formulas along. */
    public static Matrix ofCells(int rows, int columns, BiFunction<Integer, Integer, Cell> source) {
        Map<Long, String> formulas = new HashMap<>();
        Matrix numbers = of(rows, columns, (i, j) -> {
            Cell cell = source.apply(i, j);
            cell.formula().ifPresent(formula -> formulas.put((long) i * columns + j, formula));
            return cell.value();
        });
        return new Matrix(numbers.cells, formulas);
    }

    public static Matrix vector(double... values) {
        return of(new double[][] {values});
    }

    public static Matrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    public int rows() {
        return cells.length;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return cells[row][column];
    }

    /** A copy of one row. */
    public double[] row(int row) {
        return cells[row].clone();
    }

    public double rowSum(int row) {
        double sum = 0;
        for (double value : cells[row]) {
            sum += value;
        }
        return sum;
    }

    /** A copy of all rows. */
    public double[][] toArray() {
        return of(cells).cells;
    }

    /** With a number in a cell, in place of its formula too. */
    public Matrix with(int row, int column, double value) {
        double[][] changed = cells.clone();
        changed[row] = row(row);
        changed[row][column] = value;
        Map<Long, String> others = new HashMap<>(formulas);
        others.remove(place(row, column));
        return new Matrix(changed, others);
    }

    public Cell cell(int row, int column) {
        return new Cell(get(row, column), formula(row, column));
    }

    public boolean hasFormulas() {
        return !formulas.isEmpty();
    }

    public Optional<String> formula(int row, int column) {
        return hasFormulas() ? Optional.ofNullable(formulas.get(place(row, column))) : Optional.empty();
    }

    /** With a formula in a cell, such as {@code 1 - miss}. The cell has no number until it is part of a project. */
    public Matrix withFormula(int row, int column, String formula) {
        Map<Long, String> more = new HashMap<>(formulas);
        more.put(place(row, column), formula);
        return new Matrix(with(row, column, Double.NaN).cells, more);
    }

    /** The same numbers, with the formulas that a function gives by row and column, and no others. */
    public Matrix withFormulas(BiFunction<Integer, Integer, Optional<String>> source) {
        Map<Long, String> given = new HashMap<>();
        for (int i = 0; i < rows(); i++) {
            for (int j = 0; j < columns; j++) {
                long place = place(i, j);
                source.apply(i, j).ifPresent(formula -> given.put(place, formula));
            }
        }
        return new Matrix(cells, given);
    }

    /** The numbers alone. */
    public Matrix withoutFormulas() {
        return hasFormulas() ? new Matrix(cells) : this;
    }

    private long place(int row, int column) {
        return (long) row * columns + column;
    }

    public Matrix transposed() {
        Matrix turned = of(columns, rows(), (i, j) -> cells[j][i]);
        return hasFormulas() ? turned.withFormulas((i, j) -> formula(j, i)) : turned;
    }

    /** Each row divided by its sum, as numbers alone. A row whose sum is not positive stays as it is. */
    public Matrix normalised() {
        double[][] scaled = cells.clone();
        for (int i = 0; i < scaled.length; i++) {
            double sum = rowSum(i);
            if (sum > 0 && sum != 1) {
                scaled[i] = row(i);
                for (int j = 0; j < columns; j++) {
                    scaled[i][j] /= sum;
                }
            }
        }
        return new Matrix(scaled);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix that && Arrays.deepEquals(cells, that.cells) && formulas.equals(that.formulas);
    }

    @Override
    public int hashCode() {
        if (hash == 0) {
            hash = Arrays.deepHashCode(cells);
        }
        return hash;
    }

    @Override
    public String toString() {
        return Arrays.deepToString(cells) + (hasFormulas() ? new TreeMap<>(formulas) : "");
    }
}
