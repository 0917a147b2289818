package whittle.numeric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link PackedVectors#best} on the Vector API. It adds in the plain order, unfused, and so gets the same digits. */
final class VectorSearch {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
    private static final int TILE = 4 * WIDTH;
    private static final double[] LANES = {0, 1, 2, 3, 4, 5, 6, 7};

    private VectorSearch() {}

    static boolean worthwhile() {
        return WIDTH >= 2 && WIDTH <= LANES.length;
    }

    /** Tile by tile, each holding one component of its vectors after another. The first vector fills up the last. */
    static double[] tiles(double[] rows, int length, int count) {
        int padded = (count + TILE - 1) / TILE * TILE;
        double[] tiles = new double[padded * length];
        for (int k = 0; k < padded; k++) {
            for (int i = 0; i < length; i++) {
                tiles[(k - k % TILE) * length + i * TILE + k % TILE] = rows[(k < count ? k : 0) * length + i];
            }
        }
        return tiles;
    }

    static int best(PackedVectors set, double[] tiles, double[] weights) {
        DoubleVector most = DoubleVector.broadcast(SPECIES, Double.NEGATIVE_INFINITY);
        DoubleVector where = DoubleVector.zero(SPECIES);
        DoubleVector place = DoubleVector.fromArray(SPECIES, LANES, 0);
        for (int at = 0; at < tiles.length; ) {
            DoubleVector a = DoubleVector.zero(SPECIES);
            DoubleVector b = a;
            DoubleVector c = a;
            DoubleVector d = a;
            for (int i = 0; i < weights.length; i++, at += TILE) {
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[i]);
                a = a.add(DoubleVector.fromArray(SPECIES, tiles, at).mul(weight));
                b = b.add(DoubleVector.fromArray(SPECIES, tiles, at + WIDTH).mul(weight));
                c = c.add(DoubleVector.fromArray(SPECIES, tiles, at + 2 * WIDTH).mul(weight));
                d = d.add(DoubleVector.fromArray(SPECIES, tiles, at + 3 * WIDTH).mul(weight));
            }
            // Java's max spends most of its time on NaN and signed zeros.
            a = a.blend(b, a.lt(b));
            c = c.blend(d, c.lt(d));
            a = a.blend(c, a.lt(c));
            where = where.blend(place, most.lt(a));
            most = most.blend(a, most.lt(a));
            place = place.add(DoubleVector.broadcast(SPECIES, (double) TILE));
        }
        // Java's reductions are slower still.
        double[] lanes = new double[2 * WIDTH];
        most.intoArray(lanes, 0);
        where.intoArray(lanes, WIDTH);
        return first(set, weights, lanes);
    }

    /** From each lane's largest product and the first place of the tile that has it. */
    private static int first(PackedVectors set, double[] weights, double[] lanes) {
        double largest = lanes[0];
        for (int lane = 1; lane < WIDTH; lane++) {
            largest = lanes[lane] > largest ? lanes[lane] : largest;
        }
        int first = set.count();
        for (int lane = 0; lane < WIDTH; lane++) {
            for (int k = (int) lanes[WIDTH + lane]; lanes[lane] == largest && k < first; k += WIDTH) {
                first = set.product(weights, k) >= largest ? k : first;
            }
        }
        return first < set.count() ? first : 0;
    }
}
