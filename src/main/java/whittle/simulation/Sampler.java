package whittle.simulation;

import java.util.Arrays;
import whittle.model.Matrix;

/** Draws a column from any row of a stochastic matrix, by inverting its distribution function. */
final class Sampler {
    private final double[][] cumulative;

    Sampler(Matrix probabilities) {
        cumulative = probabilities.normalised().toArray();
        for (double[] row : cumulative) {
            int last = 0;
            double sum = 0;
            for (int j = 0; j < row.length; j++) {
                last = row[j] > 0 ? j : last;
                sum += row[j];
                row[j] = sum;
            }
            // Rounding must not leave room for an impossible column.
            Arrays.fill(row, last, row.length, 2);
        }
    }

    int draw(int row, double uniform) {
        double[] sums = cumulative[row];
        if (sums.length <= 3) {
            return passed(uniform, sums[0]) + passed(uniform, sums[sums.length / 2]);
        }
        int low = 0;
        int high = sums.length - 1;
        while (high - low > 8) {
            int middle = (low + high) >>> 1;
            if (sums[middle] > uniform) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        int column = low;
        for (int j = low; j < high; j++) {
            column += passed(uniform, sums[j]);
        }
        return column;
    }

    // 1 or 0 from the sign bit, where a branch on random data would be mispredicted.
    private static int passed(double uniform, double sum) {
        return 1 - (int) (Double.doubleToRawLongBits(uniform - sum) >>> 63);
    }
}
