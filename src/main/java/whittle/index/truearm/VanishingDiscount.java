package whittle.index.truearm;

import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;
import whittle.numeric.Linear;

/**
 * The discount at which a hidden arm is solved for the long-run average. The plans of the true arm are evaluated
 * iteratively, to a stated residual, so unlike an elimination they lose no digits near 1.
 *
 * <p>Where all its chains forget their start within t epochs, an index is within about (1 - beta) t times the largest gain of
 * its limit, which goes into its error. Otherwise nothing is known beforehand, and two discounts must be compared.
 *
 * @param forgetting that t; infinite if a chain is multichain, periodic or too slow
 */
record VanishingDiscount(double discount, double forgetting) {
    private static final int LONGEST = 1 << 13;
    private static final double UNFORGETTING = 1e-5;

    static VanishingDiscount of(Dynamics dynamics) {
        double time = 0;
        for (ActionDynamics action : dynamics.actions()) {
            time = Math.max(time, forgetting(action, dynamics.states()));
        }
        return new VanishingDiscount(
                1 - (Double.isInfinite(time) ? UNFORGETTING : Math.max(1e-7, Math.min(1e-6, 1e-5 / time))), time);
    }

    /** The first power of 2 at which any two rows of the chain's power share half their mass. */
    static double forgetting(ActionDynamics action, int m) {
        double[] power = action.matrix(1);
        for (int epochs = 1; epochs <= LONGEST; epochs *= 2) {
            if (leastOverlap(power, m) >= 0.5) {
                return epochs;
            }
            power = Linear.product(power, power, m);
        }
        return Double.POSITIVE_INFINITY;
    }

    private static double leastOverlap(double[] matrix, int m) {
        double least = 1;
        for (int i = 0; i < m; i++) {
            for (int other = 0; other < i; other++) {
                double overlap = 0;
                for (int j = 0; j < m; j++) {
                    overlap += Math.min(matrix[i * m + j], matrix[other * m + j]);
                }
                least = Math.min(least, overlap);
            }
        }
        return least;
    }
}
