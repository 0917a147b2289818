package whittle.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable rectangle of numbers. A vector is a matrix of one row, and NaN marks a cell that is still empty. */
public final class Matrix {
    private final double[][] cells;
    private final int columns;
    private int hash;

    private Matrix(double[][] cells) {
        this.cells = cells;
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

    public Matrix with(int row, int column, double value) {
        double[][] changed = cells.clone();
        changed[row] = row(row);
        changed[row][column] = value;
        return new Matrix(changed);
    }

    public Matrix transposed() {
        return of(columns, rows(), (i, j) -> cells[j][i]);
    }

    /** Each row divided by its sum. A row whose sum is not positive stays as it is. */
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
        return other instanceof Matrix that && Arrays.deepEquals(cells, that.cells);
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
        return Arrays.deepToString(cells);
    }
}
