package whittle.numeric;

/** Vectors of one length, packed for finding the one with the largest product. It is safe to share. */
public final class PackedVectors {
    private final int length;
    private final int count;
    private final double[] rows;

    /** The same vectors for {@link VectorSearch}, or empty where that would not pay. */
    private final double[] tiles;

    /** Keeps the array, which holds at least one vector after another. */
    public PackedVectors(double[] rows, int length, int count) {
        this.rows = rows;
        this.length = length;
        this.count = count;
        tiles = count > 64 && Wide.AVAILABLE ? VectorSearch.tiles(rows, length, count) : new double[0];
    }

    // The vector classes are slow to load, and small jobs never need them.
    private static final class Wide {
        static final boolean AVAILABLE = VectorModule.AVAILABLE && VectorSearch.worthwhile();
    }

    public int count() {
        return count;
    }

    public double[] rows() {
        return rows;
    }

    public double product(double[] weights, int vector) {
        return Linear.dot(weights, rows, vector * length);
    }

    public double largest(double[] weights) {
        return product(weights, best(weights));
    }

    /** The first vector with the largest product. */
    public int best(double[] weights) {
        return tiles.length > 0 ? VectorSearch.best(this, tiles, weights) : Products.largest(rows, count, weights);
    }
}
