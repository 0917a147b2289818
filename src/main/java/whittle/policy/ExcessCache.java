package whittle.policy;

import java.util.function.ToDoubleFunction;
import whittle.simulation.Draws;

/**
 * Remembers the excess of the index over the myopic value on a fine lattice of beliefs, for one thread. The value is
 * always that at the centre of the cell, so what the cache happens to hold never changes a result.
 */
final class ExcessCache {
    private static final int CELLS_PER_UNIT = 1 << 13;
    private static final int SLOTS = 1 << 18;

    /** Each slot is a 64-bit hash of arm type and cell, and then the bits of the value. */
    private long[] slots = {};

    double get(int type, double[] belief, double[] centre, ToDoubleFunction<double[]> excessAt) {
        if (slots.length == 0) {
            slots = new long[2 * SLOTS];
        }
        long hash = Draws.key(0, type);
        for (double probability : belief) {
            hash = Draws.key(hash, (int) (probability * CELLS_PER_UNIT));
        }
        int slot = 2 * (int) (hash & (SLOTS - 1));
        if (slots[slot] != hash) {
            double sum = 0;
            for (int i = 0; i < belief.length; i++) {
                centre[i] = (int) (belief[i] * CELLS_PER_UNIT) + 0.5;
                sum += centre[i];
            }
            for (int i = 0; i < belief.length; i++) {
                centre[i] /= sum;
            }
            slots[slot] = hash;
            slots[slot + 1] = Double.doubleToRawLongBits(excessAt.applyAsDouble(centre));
        }
        return Double.longBitsToDouble(slots[slot + 1]);
    }
}
