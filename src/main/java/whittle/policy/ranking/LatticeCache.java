package whittle.policy.ranking;

import java.util.function.ToDoubleFunction;
import whittle.model.Limits;
import whittle.simulation.Draws;

/**
 * Remembers a function of the belief on a lattice, for one thread. The value is always that at the centre of the cell,
 * so what the cache happens to hold never changes a result.
 */
public final class LatticeCache {
    private static final int SLOTS = 1 << 18;

    /** Each slot is a 64-bit hash of arm type and cell, and then the bits of the value. */
    private long[] slots = {};

    /** By the number of states, room for a cell's centre. */
    private final double[][] centres = new double[Limits.HIDDEN_STATES + 1][0];

    /** The function may overwrite the centre, whose numbers need not sum to exactly 1. */
    public double get(int type, double[] belief, int cellsPerUnit, ToDoubleFunction<double[]> function) {
        // Most races never ask.
        if (slots.length == 0) {
            slots = new long[2 * SLOTS];
        }
        long hash = type;
        for (double probability : belief) {
            hash = Draws.key(hash, (int) (probability * cellsPerUnit));
        }
        int slot = 2 * (int) (hash & (SLOTS - 1));
        if (slots[slot] != hash) {
            if (centres[belief.length].length == 0) {
                centres[belief.length] = new double[belief.length];
            }
            double[] centre = centres[belief.length];
            for (int i = 0; i < belief.length; i++) {
                centre[i] = ((int) (belief[i] * cellsPerUnit) + 0.5) / cellsPerUnit;
            }
            slots[slot] = hash;
            slots[slot + 1] = Double.doubleToRawLongBits(function.applyAsDouble(centre));
        }
        return Double.longBitsToDouble(slots[slot + 1]);
    }
}
