package whittle.index;

import java.util.Arrays;
import whittle.belief.Dynamics;

/** Where a belief stands after waits of several lengths, and what it earns on the way. One thread reuses it. */
final class PassivePath {
    private static final int[] WAITS = {0, 1, 2, 3, 4, 6, 8, 11, 16, 23, 32, 48};

    private final Dynamics dynamics;
    private final double discount;
    private final double[][] beliefs;
    private final double[] current;
    private final double[] rewards = new double[WAITS.length];
    private final double[] weights = new double[WAITS.length];

    PassivePath(Dynamics dynamics, double discount) {
        this.dynamics = dynamics;
        this.discount = discount;
        beliefs = new double[WAITS.length][dynamics.states()];
        current = new double[dynamics.states()];
        Arrays.setAll(weights, stop -> Math.pow(discount, WAITS[stop]));
    }

    void startFrom(double[] belief) {
        System.arraycopy(belief, 0, beliefs[0], 0, belief.length);
        System.arraycopy(belief, 0, current, 0, belief.length);
        double weight = 1;
        for (int stop = 1; stop < WAITS.length; stop++) {
            rewards[stop] = rewards[stop - 1];
            for (int wait = WAITS[stop - 1]; wait < WAITS[stop]; wait++) {
                rewards[stop] += weight * dynamics.reward(false, current);
                weight *= discount;
                dynamics.rest(current, beliefs[stop]);
                System.arraycopy(beliefs[stop], 0, current, 0, current.length);
            }
        }
    }

    int stops() {
        return WAITS.length;
    }

    double[] belief(int stop) {
        return beliefs[stop];
    }

    /** The discount of the epoch at a stop. */
    double weight(int stop) {
        return weights[stop];
    }

    /** The discounted reward before a stop, with this subsidy added in each epoch. */
    double earned(int stop, double subsidy) {
        return rewards[stop] + subsidy * (1 - weights[stop]) / (1 - discount);
    }
}
