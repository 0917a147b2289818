package whittle.numeric;

/** Which form of the inner loops to run: that on the Vector API, or a plain one for small jobs and for where that API is absent. */
public enum Kernels {
    PLAIN,
    VECTOR;

    /** Columns are padded to a multiple of this many rows. */
    public static final int TILE_ROWS = 16;

    static final int TILE_COLUMNS = 6;

    /** The Vector API is slow until it is compiled, which a small job would never win back. */
    public static Kernels forWork(double operations) {
        return operations < 6e8 ? PLAIN : best();
    }

    /** The fastest that this JVM can run. */
    public static Kernels best() {
        return VectorModule.AVAILABLE && VectorKernels.worthwhile() ? VECTOR : PLAIN;
    }

    public static int padded(int rows) {
        return (rows + TILE_ROWS - 1) / TILE_ROWS * TILE_ROWS;
    }

    /**
     * columns[j][i] += the sum over k of left[k][i] factors[k TILE_COLUMNS + j], for TILE_COLUMNS columns and the given
     * rows, which are whole tiles.
     */
    void addProduct(ColumnBlock left, double[] factors, double[][] columns, int fromRow, int toRow) {
        if (this == VECTOR) {
            VectorKernels.addProduct(left, factors, columns, fromRow, toRow);
        } else {
            PlainKernels.addProduct(left, factors, columns, fromRow, toRow);
        }
    }
}
