package whittle.numeric;

/**
 * The products of one short vector with many rows, which lie end to end. Races and the true arm spend most of their time here.
 *
 * <p>A loop over a few components costs more than their arithmetic, so up to nine are held in registers, padded with zeros to
 * 3, 6 or 9. A padded component reads its row's last number again. Every form adds in ascending order, and so gets the
 * same digits.
 */
public final class Products {
    /** Up to this length, {@link #times} may write over its vector. */
    public static final int IN_REGISTERS = 9;

    private Products() {}

    /** Writes a square matrix of this size times a column into an array, from an offset. */
    public static void times(double[] rows, double[] x, int m, double[] out, int at) {
        if (m <= 3) {
            timesThree(rows, x, m, out, at);
        } else if (m <= 6) {
            timesSix(rows, x, m, out, at);
        } else if (m <= IN_REGISTERS) {
            timesNine(rows, x, m, out, at);
        } else {
            // The last three may overlap the three before.
            for (int k = 0; k < m; k += 3) {
                timesThreeRows(rows, x, m, Math.min(k, m - 3), out, at);
            }
        }
    }

    /** The first of so many rows with the largest product. */
    public static int largest(double[] rows, int count, double[] x) {
        int m = x.length;
        if (m <= 3) {
            return largestOfThree(rows, count, x);
        }
        return m <= 6
                ? largestOfSix(rows, count, x)
                : m <= IN_REGISTERS ? largestOfNine(rows, count, x) : largestOfAny(rows, count, x);
    }

    /** The square matrix of this size with its rows and columns exchanged. */
    public static double[] transposed(double[] matrix, int m) {
        double[] result = new double[m * m];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < m; j++) {
                result[j * m + i] = matrix[i * m + j];
            }
        }
        return result;
    }

    private static void timesThree(double[] rows, double[] x, int m, double[] out, int at) {
        double x0 = x[0];
        double x1 = m > 1 ? x[1] : 0;
        double x2 = m > 2 ? x[2] : 0;
        int late = Math.min(1, m - 1);
        for (int p = 0, k = at; p < m * m; p += m, k++) {
            out[k] = x0 * rows[p] + x1 * rows[p + late] + x2 * rows[p + m - 1];
        }
    }

    private static void timesSix(double[] rows, double[] x, int m, double[] out, int at) {
        double x0 = x[0];
        double x1 = x[1];
        double x2 = x[2];
        double x3 = x[3];
        double x4 = m > 4 ? x[4] : 0;
        double x5 = m > 5 ? x[5] : 0;
        int late = Math.min(4, m - 1);
        for (int p = 0, k = at; p < m * m; p += m, k++) {
            out[k] = x0 * rows[p]
                    + x1 * rows[p + 1]
                    + x2 * rows[p + 2]
                    + x3 * rows[p + 3]
                    + x4 * rows[p + late]
                    + x5 * rows[p + m - 1];
        }
    }

    private static void timesNine(double[] rows, double[] x, int m, double[] out, int at) {
        double x0 = x[0];
        double x1 = x[1];
        double x2 = x[2];
        double x3 = x[3];
        double x4 = x[4];
        double x5 = x[5];
        double x6 = x[6];
        double x7 = m > 7 ? x[7] : 0;
        double x8 = m > 8 ? x[8] : 0;
        int late = Math.min(7, m - 1);
        for (int p = 0, k = at; p < m * m; p += m, k++) {
            out[k] = x0 * rows[p]
                    + x1 * rows[p + 1]
                    + x2 * rows[p + 2]
                    + x3 * rows[p + 3]
                    + x4 * rows[p + 4]
                    + x5 * rows[p + 5]
                    + x6 * rows[p + 6]
                    + x7 * rows[p + late]
                    + x8 * rows[p + m - 1];
        }
    }

    // Three sums at once do not wait for each other.
    private static void timesThreeRows(double[] rows, double[] x, int m, int first, double[] out, int at) {
        double a = 0;
        double b = 0;
        double c = 0;
        for (int i = 0, p = first * m; i < m; i++, p++) {
            a += x[i] * rows[p];
            b += x[i] * rows[p + m];
            c += x[i] * rows[p + 2 * m];
        }
        out[at + first] = a;
        out[at + first + 1] = b;
        out[at + first + 2] = c;
    }

    private static int largestOfThree(double[] rows, int count, double[] x) {
        int m = x.length;
        double x0 = x[0];
        double x1 = m > 1 ? x[1] : 0;
        double x2 = m > 2 ? x[2] : 0;
        int late = Math.min(1, m - 1);
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int p = 0, k = 0; p < count * m; p += m, k++) {
            double product = x0 * rows[p] + x1 * rows[p + late] + x2 * rows[p + m - 1];
            if (product > most) {
                most = product;
                best = k;
            }
        }
        return best;
    }

    private static int largestOfSix(double[] rows, int count, double[] x) {
        int m = x.length;
        double x0 = x[0];
        double x1 = x[1];
        double x2 = x[2];
        double x3 = x[3];
        double x4 = m > 4 ? x[4] : 0;
        double x5 = m > 5 ? x[5] : 0;
        int late = Math.min(4, m - 1);
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int p = 0, k = 0; p < count * m; p += m, k++) {
            double product = x0 * rows[p]
                    + x1 * rows[p + 1]
                    + x2 * rows[p + 2]
                    + x3 * rows[p + 3]
                    + x4 * rows[p + late]
                    + x5 * rows[p + m - 1];
            if (product > most) {
                most = product;
                best = k;
            }
        }
        return best;
    }

    private static int largestOfNine(double[] rows, int count, double[] x) {
        int m = x.length;
        double x0 = x[0];
        double x1 = x[1];
        double x2 = x[2];
        double x3 = x[3];
        double x4 = x[4];
        double x5 = x[5];
        double x6 = x[6];
        double x7 = m > 7 ? x[7] : 0;
        double x8 = m > 8 ? x[8] : 0;
        int late = Math.min(7, m - 1);
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int p = 0, k = 0; p < count * m; p += m, k++) {
            double product = x0 * rows[p]
                    + x1 * rows[p + 1]
                    + x2 * rows[p + 2]
                    + x3 * rows[p + 3]
                    + x4 * rows[p + 4]
                    + x5 * rows[p + 5]
                    + x6 * rows[p + 6]
                    + x7 * rows[p + late]
                    + x8 * rows[p + m - 1];
            if (product > most) {
                most = product;
                best = k;
            }
        }
        return best;
    }

    private static int largestOfAny(double[] rows, int count, double[] x) {
        int m = x.length;
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int p = 0, k = 0; p < count * m; p += m, k++) {
            double product = 0;
            for (int i = 0; i < m; i++) {
                product += x[i] * rows[p + i];
            }
            if (product > most) {
                most = product;
                best = k;
            }
        }
        return best;
    }
}
