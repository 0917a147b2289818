package whittle.numeric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Products of short vectors and of square matrices stored by rows. */
public final class Linear {
    private Linear() {}

    public static double[] vector(int size, IntToDoubleFunction component) {
        double[] vector = new double[size];
        Arrays.setAll(vector, component);
        return vector;
    }

    /** The belief that is certain of a state. */
    public static double[] corner(int size, int state) {
        double[] corner = new double[size];
        corner[state] = 1;
        return corner;
    }

    public static double dot(double[] x, double[] y) {
        return dot(x, y, 0);
    }

    /** With the part of y that begins at an offset. */
    public static double dot(double[] x, double[] y, int at) {
        // The smallest sizes are written out, since entering a loop costs more than their arithmetic.
        if (x.length == 2) {
            return x[0] * y[at] + x[1] * y[at + 1];
        }
        if (x.length == 3) {
            return x[0] * y[at] + x[1] * y[at + 1] + x[2] * y[at + 2];
        }
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[at + i];
        }
        return sum;
    }

    /** Writes the matrix times a column into another array, from an offset. */
    public static void times(double[] matrix, double[] column, double[] out, int at) {
        Products.times(matrix, column, column.length, out, at);
    }

    /** Writes a row times the matrix into another array. */
    public static void rowTimes(double[] row, double[] matrix, double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; j < out.length; j++) {
                out[j] += row[i] * matrix[i * out.length + j];
            }
        }
    }

    public static double[] product(double[] left, double[] right, int m) {
        double[] result = new double[m * m];
        for (int i = 0; i < m; i++) {
            for (int k = 0; k < m; k++) {
                for (int j = 0; j < m; j++) {
                    result[i * m + j] += left[i * m + k] * right[k * m + j];
                }
            }
        }
        return result;
    }

    /** Writes a belief times a feedback's likelihood in each state, and returns the sum, which is the feedback's chance. */
    public static double weigh(double[] belief, double[] likelihood, double[] out) {
        double chance = 0;
        for (int i = 0; i < belief.length; i++) {
            out[i] = belief[i] * likelihood[i];
            chance += out[i];
        }
        return chance;
    }

    /** sum += factor times the other array. */
    public static void addMultiple(double[] sum, double factor, double[] other) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * other[i];
        }
    }

    public static double sum(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum;
    }

    /** The place that a uniform draw picks among chances that sum to 1. Rounding never makes it one without a chance. */
    public static int draw(double[] chances, double uniform) {
        int drawn = 0;
        double left = uniform;
        for (int i = 0; i < chances.length && left >= 0; i++) {
            drawn = chances[i] > 0 ? i : drawn;
            left -= chances[i];
        }
        return drawn;
    }

    /** Scales weights to sum to 1, in place. */
    public static double[] normalise(double[] weights) {
        double sum = sum(weights);
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= sum;
        }
        return weights;
    }

    /** The largest size, or NaN if there is one. */
    public static double norm(double[] x) {
        double largest = 0;
        for (double value : x) {
            if (!(Math.abs(value) <= largest)) {
                largest = Double.isNaN(largest) ? largest : Math.abs(value);
            }
        }
        return largest;
    }
}
