package whittle.index.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.model.Magnitudes;
import whittle.model.Progress;
import whittle.numeric.Kernels;

/**
 * The subsidy problem of a finite arm at {@link #LANES} subsidies at once. Values are stored by state and then
 * lane, and relative to a shift, so that convergence depends on how fast the chain mixes and not on the discount.
 */
final class SubsidyBatch {
    /** How many subsidies are solved side by side. */
    static final int LANES = 16;

    private static final int TRIAL_STEPS = 100;
    private static final int MOST_STEPS = 4000;

    final double[] subsidies = new double[LANES];
    final double[] shift = new double[LANES];
    final double[] leastChange = new double[LANES];
    final double[] mostChange = new double[LANES];
    final double[] advantages;
    double[] values;
    double[] next;

    private final FiniteArm arm;
    private final double discount;
    private final Kernels kernels;

    /** The states in which resting carries a penalty. */
    private final int[] penalised;

    SubsidyBatch(FiniteArm arm, double discount, Kernels kernels) {
        this.arm = arm;
        this.discount = discount;
        this.kernels = kernels;
        penalised = penalised(arm);
        values = new double[arm.size() * LANES];
        next = new double[values.length];
        advantages = new double[values.length];
    }

    private static int[] penalised(FiniteArm arm) {
        for (int first = 0; first < arm.size(); first++) {
            // Most arms have no cost of resting, and are spared the sorting behind the scale.
            if (arm.passiveReward().get(first) < 0) {
                double limit = -Magnitudes.FAR * arm.ordinaryScale();
                return IntStream.range(first, arm.size())
                        .filter(state -> arm.passiveReward().get(state) < limit)
                        .toArray();
            }
        }
        return new int[0];
    }

    static double bytes(FiniteArm arm) {
        return 24.0 * LANES * arm.size();
    }

    /** Spaces the subsidies evenly, and starts from zero values. */
    void reset(double first, double spacing) {
        Arrays.setAll(subsidies, lane -> first + lane * spacing);
        Arrays.fill(values, 0);
    }

    /** Spaces the subsidies evenly, and starts from the line through two neighbouring lanes of a solved batch. */
    void zoom(SubsidyBatch coarse, int lane, double first, double spacing) {
        double low = coarse.subsidies[lane];
        double width = coarse.subsidies[lane + 1] - low;
        double[] shares = new double[LANES];
        for (int i = 0; i < LANES; i++) {
            subsidies[i] = first + i * spacing;
            shares[i] = (subsidies[i] - low) / width;
        }
        for (int at = 0; at < values.length; at += LANES) {
            double start = coarse.values[at + lane];
            double rise = coarse.values[at + lane + 1] - start;
            for (int i = 0; i < LANES; i++) {
                values[at + i] = start + shares[i] * rise;
            }
        }
    }

    /** One Bellman step, less the previous value of the first state. */
    void step() {
        System.arraycopy(values, 0, shift, 0, LANES);
        Arrays.fill(leastChange, Double.POSITIVE_INFINITY);
        Arrays.fill(mostChange, Double.NEGATIVE_INFINITY);
        if (kernels == Kernels.VECTOR) {
            VectorStep.backUp(arm, discount, this);
        } else {
            PlainStep.backUp(arm, discount, this);
        }
        if (penalised.length > 0) {
            actWithoutPenalties();
        }
        double[] previous = values;
        values = next;
        next = previous;
    }

    /** The kernels add the advantage to the value of resting, which a penalty in both would round to its own size. */
    private void actWithoutPenalties() {
        Transitions moves = arm.active();
        for (int state : penalised) {
            for (int lane = 0; lane < LANES; lane++) {
                if (advantage(state, lane) > 0) {
                    double later = 0;
                    for (int k = moves.starts()[state]; k < moves.starts()[state + 1]; k++) {
                        later += moves.probabilities()[k] * values[moves.targets()[k] * LANES + lane];
                    }
                    next[state * LANES + lane] = arm.activeReward().get(state) - shift[lane] + discount * later;
                }
            }
        }
        Arrays.fill(leastChange, Double.POSITIVE_INFINITY);
        Arrays.fill(mostChange, Double.NEGATIVE_INFINITY);
        for (int at = 0; at < values.length; at++) {
            leastChange[at % LANES] = Math.min(leastChange[at % LANES], next[at] - values[at]);
            mostChange[at % LANES] = Math.max(mostChange[at % LANES], next[at] - values[at]);
        }
    }

    /** Iterates until every advantage is within the accuracy, and returns the bound that holds in the end. */
    double solve(double accuracy, Progress progress) {
        double earlier = Double.POSITIVE_INFINITY;
        for (int steps = 1; ; steps++) {
            step();
            double error = error();
            if (error <= accuracy) {
                return error;
            }
            progress.checkCancelled();
            if (steps % TRIAL_STEPS == 0) {
                double stepsLeft = TRIAL_STEPS * Math.log(error / accuracy) / Math.log(earlier / error);
                if (!(error < earlier) || steps + stepsLeft > MOST_STEPS) {
                    return finishByPolicyIteration(accuracy, progress);
                }
                earlier = error;
            }
        }
    }

    // Traps and cycles mix at the rate of the discount, which value iteration cannot afford.
    private double finishByPolicyIteration(double accuracy, Progress progress) {
        PolicyIteration exact = new PolicyIteration(arm, discount);
        double[] column = new double[arm.size()];
        for (int lane = 0; lane < LANES; lane++) {
            if (error(lane) > accuracy) {
                for (int state = 0; state < column.length; state++) {
                    column[state] = values[state * LANES + lane];
                }
                exact.solve(subsidies[lane], column, accuracy * (1 - discount) / 4, progress);
                for (int state = 0; state < column.length; state++) {
                    values[state * LANES + lane] = column[state];
                }
            }
        }
        step();
        return error();
    }

    // The values differ from the true ones by a constant and at most span / (1 - beta).
    private double error(int lane) {
        return discount * (mostChange[lane] - leastChange[lane]) / (1 - discount);
    }

    private double error() {
        double error = 0;
        for (int lane = 0; lane < LANES; lane++) {
            error = Math.max(error, error(lane));
        }
        return error;
    }

    /** What acting earns over resting, from here on. */
    double advantage(int state, int lane) {
        return advantages[state * LANES + lane];
    }
}
