package whittle.index;

import whittle.belief.Dynamics;
import whittle.model.Arm;

/**
 * The advantage of a two-state arm by value iteration on evenly spaced beliefs. It shares nothing with the solvers but the
 * arm's matrices.
 */
final class FineGrid {
    private final Dynamics arm;
    private final double discount;
    private final int cells;

    /** By grid point: the second state's probability after resting and after each feedback, and their chances. */
    private final double[][][] moves;

    private double[] values;

    FineGrid(Arm arm, double discount) {
        this(arm, discount, 4000);
    }

    FineGrid(Arm arm, double discount, int cells) {
        this.arm = new Dynamics(arm);
        this.discount = discount;
        this.cells = cells;
        moves = new double[cells + 1][][];
        values = new double[cells + 1];
        for (int k = 0; k <= cells; k++) {
            moves[k] = moves((double) k / cells);
        }
    }

    private double[][] moves(double p) {
        double[] next = new double[arm.feedbacks() + 1];
        double[] chances = new double[next.length];
        next[0] = (1 - p) * arm.transition(false, 0, 1) + p * arm.transition(false, 1, 1);
        for (int f = 0; f < arm.feedbacks(); f++) {
            chances[f + 1] = (1 - p) * arm.likelihood(0, f) + p * arm.likelihood(1, f);
            double posterior = chances[f + 1] > 0 ? p * arm.likelihood(1, f) / chances[f + 1] : 0;
            next[f + 1] = (1 - posterior) * arm.transition(true, 0, 1) + posterior * arm.transition(true, 1, 1);
        }
        return new double[][] {next, chances};
    }

    private double value(double p) {
        int k = Math.min(cells - 1, (int) (p * cells));
        return values[k] + (p * cells - k) * (values[k + 1] - values[k]);
    }

    private double resting(double p, double[][] move, double subsidy) {
        return (1 - p) * arm.reward(false, 0) + p * arm.reward(false, 1) + subsidy + discount * value(move[0][0]);
    }

    private double acting(double p, double[][] move) {
        double sum = (1 - p) * arm.reward(true, 0) + p * arm.reward(true, 1);
        for (int f = 1; f < move[0].length; f++) {
            sum += discount * move[1][f] * value(move[0][f]);
        }
        return sum;
    }

    /** At the belief with this probability of the second state. */
    double advantage(double p, double subsidy) {
        for (double span = 1; span > 1e-9; ) {
            double[] next = new double[cells + 1];
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int k = 0; k <= cells; k++) {
                double at = (double) k / cells;
                next[k] = Math.max(acting(at, moves[k]), resting(at, moves[k], subsidy)) - values[0];
                least = Math.min(least, next[k] - values[k]);
                most = Math.max(most, next[k] - values[k]);
            }
            values = next;
            span = most - least;
        }
        double[][] move = moves(p);
        return acting(p, move) - resting(p, move, subsidy);
    }

    /** Whether the index is within a distance of a guess, allowing for the grid's own error. */
    boolean hasIndexWithin(double p, double low, double high) {
        return advantage(p, low - 2e-6) > 0 && advantage(p, high + 2e-6) < 0;
    }

    /** The root of the advantage next to a guess, by bracketing and false position. */
    double indexNear(double p, double guess) {
        double low = guess;
        double atLow = advantage(p, low);
        double high = low;
        double atHigh = atLow;
        for (double step = 1e-5; atLow <= 0 || atHigh > 0; step *= 4) {
            if (atHigh > 0) {
                low = high;
                atLow = atHigh;
                high += step;
                atHigh = advantage(p, high);
            } else {
                high = low;
                atHigh = atLow;
                low -= step;
                atLow = advantage(p, low);
            }
        }
        double root = low + (high - low) * atLow / (atLow - atHigh);
        for (int round = 0; round < 3; round++) {
            double there = advantage(p, root);
            low = there > 0 ? root : low;
            atLow = there > 0 ? there : atLow;
            high = there > 0 ? high : root;
            atHigh = there > 0 ? atHigh : there;
            root = low + (high - low) * atLow / (atLow - atHigh);
        }
        return root;
    }
}
