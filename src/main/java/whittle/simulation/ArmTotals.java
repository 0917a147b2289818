package whittle.simulation;

import java.util.Arrays;
import whittle.model.Values;

/**
 * Sums over runs, by arm, of the activations and of the reward per epoch. It lists the arms that have any, so that clearing
 * and adding cost nothing for the many arms of a large population that only rest.
 */
final class ArmTotals {
    static final int BYTES_PER_ARM = 29;

    private final long[] activations;
    private final double[] rewards;
    private final double[] squares;
    private final boolean[] isListed;
    private final int[] listed;
    private int count;

    ArmTotals(int arms) {
        activations = new long[arms];
        rewards = new double[arms];
        squares = new double[arms];
        isListed = new boolean[arms];
        listed = new int[arms];
    }

    void clear() {
        while (count > 0) {
            int arm = listed[--count];
            isListed[arm] = false;
            activations[arm] = 0;
            rewards[arm] = 0;
            squares[arm] = 0;
        }
    }

    void add(int arm, long times, double reward, double square) {
        if (!isListed[arm]) {
            isListed[arm] = true;
            listed[count++] = arm;
        }
        activations[arm] += times;
        rewards[arm] += reward;
        squares[arm] += square;
    }

    void add(ArmTotals other) {
        for (int k = 0; k < other.count; k++) {
            int arm = other.listed[k];
            add(arm, other.activations[arm], other.rewards[arm], other.squares[arm]);
        }
    }

    /** Each arm's share of all activations. */
    Values shares() {
        double all = (double) Math.max(1, Arrays.stream(activations).sum());
        return Values.of(activations.length, arm -> activations[arm] / all);
    }

    int worstOff() {
        int worst = 0;
        for (int arm = 1; arm < rewards.length; arm++) {
            worst = rewards[arm] < rewards[worst] ? arm : worst;
        }
        return worst;
    }

    Estimate reward(int arm, int runs) {
        double mean = rewards[arm] / runs;
        double variance = squares[arm] / runs - mean * mean;
        // What is left of a reward that never varies is the rounding of the two sums.
        boolean varies = runs > 1 && variance > 1e-11 * mean * mean;
        return new Estimate(mean, varies ? Math.sqrt(variance / (runs - 1)) : 0, runs);
    }
}
