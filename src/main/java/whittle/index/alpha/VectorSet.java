package whittle.index.alpha;

import whittle.belief.Products;
import whittle.belief.VectorModule;

/** Vectors of one length, packed for finding the one with the largest product. It is safe to share. */
final class VectorSet {
    private final int length;
    private final int count;
    private final double[] rows;

    /** The same vectors for {@link WideScan}, or empty where that would not pay. */
    private final double[] tiles;

    /** Keeps the array, which holds at least one vector after another. */
    VectorSet(double[] rows, int length, int count) {
        this.rows = rows;
        this.length = length;
        this.count = count;
        tiles = count > 64 && Wide.AVAILABLE ? WideScan.tiles(rows, length, count) : new double[0];
    }

    // The vector classes are slow to load, and small jobs never need them.
    private static final class Wide {
        static final boolean AVAILABLE = VectorModule.AVAILABLE && WideScan.worthwhile();
    }

    int count() {
        return count;
    }

    double[] rows() {
        return rows;
    }

    double product(double[] weights, int vector) {
        return Linear.dot(weights, rows, vector * length);
    }

    /** The first vector with the largest product. */
    int best(double[] weights) {
        return tiles.length > 0 ? WideScan.best(this, tiles, weights) : Products.largest(rows, count, weights);
    }
}
