package whittle.simulation;

import java.util.Arrays;
import whittle.model.Matrix;

/** Draws a column from any row of a stochastic matrix, by inverting its distribution function. */
final class Sampler {
    private static final int FEW = 12;
    private static final int PARTS = 64;

    private final int columns;

    /** The rows end to end. */
    private final double[] sums;

    /** For a few columns: by row, the first column that each equal part of the unit interval can draw. */
    private final byte[] guide;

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
        guide = new byte[columns > 3 && columns <= FEW ? rows.rows() * PARTS : 0];
        for (int at = 0; at < guide.length; at++) {
            guide[at] = (byte) scan(at / PARTS, at % PARTS == 0 ? 0 : guide[at - 1], (double) (at % PARTS) / PARTS);
        }
    }

    int draw(int row, double uniform) {
        int first = row * columns;
        return columns <= 3
                ? passed(uniform, sums[first]) + passed(uniform, sums[first + (columns >> 1)])
                : columns <= FEW
                        ? scan(row, guide[row * PARTS + (int) (uniform * PARTS)], uniform)
                        : search(first, uniform) - first;
    }

    /** Below this, a row draws its first column. */
    double firstSum(int row) {
        return sums[row * columns];
    }

    private int scan(int row, int from, double uniform) {
        int column = from;
        while (uniform >= sums[row * columns + column]) {
            column++;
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
