package whittle.simulation;

import java.util.Arrays;
import whittle.model.Matrix;

/** Draws a column from any row of a stochastic matrix, by inverting its distribution function. */
final class Sampler {
    private static final int FEW = 12;

    private final int columns;

    /** The rows end to end. */
    private final double[] sums;

    Sampler(Matrix probabilities) {
        Matrix rows = probabilities.normalised();
        columns = rows.columns();
        sums = new double[Math.multiplyExact(rows.rows(), columns)];
        for (int i = 0; i < rows.rows(); i++) {
            int last = 0;
            double sum = 0;
            for (int j = 0; j < columns; j++) {
                last = rows.get(i, j) > 0 ? j : last;
                sum += rows.get(i, j);
                sums[i * columns + j] = sum;
            }
            // Rounding must not leave room for an impossible column.
            Arrays.fill(sums, i * columns + last, (i + 1) * columns, 2);
        }
    }

    int draw(int row, double uniform) {
        int first = row * columns;
        return columns <= 3
                ? passed(uniform, sums[first]) + passed(uniform, sums[first + (columns >> 1)])
                : columns <= FEW ? count(first, uniform) : search(first, uniform) - first;
    }

    /** Below this, a row draws its first column. */
    double firstSum(int row) {
        return sums[row * columns];
    }

    // These comparisons do not wait for each other, as those of a search do.
    private int count(int first, double uniform) {
        int column = 0;
        for (int j = 0; j < columns - 1; j++) {
            column += passed(uniform, sums[first + j]);
        }
        return column;
    }

    private int search(int first, double uniform) {
        int low = first;
        for (int width = columns; width > 1; width -= width >> 1) {
            low += (width >> 1) * passed(uniform, sums[low + (width >> 1) - 1]);
        }
        return low;
    }

    // 1 or 0 from the sign bit, where a branch on random data would be mispredicted.
    static int passed(double uniform, double sum) {
        return 1 - (int) (Double.doubleToRawLongBits(uniform - sum) >>> 63);
    }
}
