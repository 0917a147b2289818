package whittle.numeric;

/** Loops simple enough for the JIT compiler to vectorise on its own. */
public final class PlainKernels {
    private PlainKernels() {}

    static void addProduct(ColumnBlock left, double[] factors, double[][] columns, int fromRow, int toRow) {
        double[] own = new double[left.depth()];
        for (int j = 0; j < Kernels.TILE_COLUMNS; j++) {
            for (int k = 0; k < own.length; k++) {
                own[k] = factors[k * Kernels.TILE_COLUMNS + j];
            }
            addCombination(left.columns(), own, own.length, columns[j], fromRow, toRow);
        }
    }

    /** target += the sum over k below the count of factors[k] columns[k], on a range of rows. Zero factors cost nothing. */
    public static void addCombination(
            double[][] columns, double[] factors, int count, double[] target, int fromRow, int toRow) {
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            if (factors[k] != 0 || factors[k + 1] != 0 || factors[k + 2] != 0 || factors[k + 3] != 0) {
                addFour(
                        columns[k],
                        factors[k],
                        columns[k + 1],
                        factors[k + 1],
                        columns[k + 2],
                        factors[k + 2],
                        columns[k + 3],
                        factors[k + 3],
                        target,
                        fromRow,
                        toRow);
            }
        }
        for (; k < count; k++) {
            if (factors[k] != 0) {
                addOne(columns[k], factors[k], target, fromRow, toRow);
            }
        }
    }

    private static void addFour(
            double[] a,
            double x,
            double[] b,
            double y,
            double[] c,
            double z,
            double[] d,
            double w,
            double[] target,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            target[i] += a[i] * x + b[i] * y + c[i] * z + d[i] * w;
        }
    }

    public static void addOne(double[] column, double factor, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += column[i] * factor;
        }
    }
}
