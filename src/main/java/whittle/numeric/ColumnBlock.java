package whittle.numeric;

/** A few columns that update many others: the left factor of a matrix product, with that product on all cores. */
public final class ColumnBlock {
    // A slice of this many rows stays in the second-level cache while the columns stream past it.
    private static final int SLICE_ROWS = 256;
    private static final int TASK_COLUMNS = 8 * Kernels.TILE_COLUMNS;

    private final Kernels kernels;
    private final double[] tiles;

    /** Fills up the last group of columns. Its factors are zero, and nothing reads it. */
    private final double[] spare;

    private double[][] columns = {};
    private int depth;
    private int fromRow;
    private int toRow;

    public ColumnBlock(Kernels kernels, int mostRows, int mostColumns) {
        this.kernels = kernels;
        tiles = new double[Kernels.padded(mostRows) * mostColumns];
        spare = new double[Kernels.padded(mostRows)];
    }

    /** Takes a range of rows of the first columns. They must not change until the last product with them is done. */
    public void load(double[][] source, int count, int from, int to) {
        columns = source;
        depth = count;
        fromRow = from;
        toRow = to;
        Parallel.forEach((to - from) / Kernels.TILE_ROWS, to - from > 4 * SLICE_ROWS ? Parallel.CORES : 1, tile -> {
            int row = from + tile * Kernels.TILE_ROWS;
            for (int k = 0; k < count; k++) {
                System.arraycopy(source[k], row, tiles, row * count + k * Kernels.TILE_ROWS, Kernels.TILE_ROWS);
            }
        });
    }

    /** targets[j] += the sum over k of this panel's column k times sign source[j][picks[k]], for j in the given range. */
    public void addTo(double[][] targets, int from, int to, int sign, double[][] source, int[] picks) {
        Parallel.forEach((to - from + TASK_COLUMNS - 1) / TASK_COLUMNS, task -> {
            int first = from + task * TASK_COLUMNS;
            addToFew(targets, first, Math.min(to, first + TASK_COLUMNS), sign, source, picks);
        });
    }

    private void addToFew(double[][] targets, int from, int to, int sign, double[][] source, int[] picks) {
        int width = Kernels.TILE_COLUMNS;
        // Factors may be cells of the targets, so all are read before any is written.
        double[][] factors = new double[(to - from + width - 1) / width][depth * width];
        double[][][] grouped = new double[factors.length][width][];
        int count = 0;
        for (int j = from; j < to; j++) {
            // In a belief space, many states cannot be reached from the pivots, and their factors are all zero.
            double[] group = factors[count / width];
            if (gather(sign, source[j], picks, group, count % width)) {
                grouped[count / width][count % width] = targets[j];
                count++;
            }
        }
        int groups = (count + width - 1) / width;
        for (; count % width != 0; count++) {
            grouped[count / width][count % width] = spare;
        }
        for (int row = fromRow; row < toRow; row += SLICE_ROWS) {
            for (int group = 0; group < groups; group++) {
                kernels.addProduct(this, factors[group], grouped[group], row, Math.min(toRow, row + SLICE_ROWS));
            }
        }
    }

    // A short loop without calls, so that its many misses of the cache overlap.
    private boolean gather(int sign, double[] source, int[] picks, double[] group, int place) {
        double size = 0;
        for (int k = 0; k < depth; k++) {
            double factor = source[picks[k]];
            group[k * Kernels.TILE_COLUMNS + place] = sign * factor;
            size += Math.abs(factor);
        }
        return size != 0;
    }

    int depth() {
        return depth;
    }

    double[][] columns() {
        return columns;
    }

    /** The same numbers tile by tile: the tile at row i starts at i times the depth, and holds each column in turn. */
    double[] tiles() {
        return tiles;
    }
}
