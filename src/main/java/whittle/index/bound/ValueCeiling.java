package whittle.index.bound;

import org.jspecify.annotations.Nullable;
import whittle.belief.FiniteActions;
import whittle.belief.Transitions;
import whittle.index.sweep.AverageProblem;
import whittle.index.sweep.PolicyIteration;
import whittle.model.Criterion;
import whittle.model.Progress;
import whittle.numeric.Linear;

/**
 * Upper bounds on the value of one state of a finite arm that is paid a subsidy for each passive epoch, and
 * forfeits as much for each unit of cost:
 *
 * <pre>V = the largest over the actions a of r(a) + subsidy (1 - cost(a)) + beta P(a) V</pre>
 *
 * <p>If a Bellman step raises no value by more than d, the step k later raises none by more than beta^k d (MacQueen,
 * 1966). So the bounds hold whether or not the iteration has converged. Each search starts from the values of the last.
 */
final class ValueCeiling {
    // Traps and cycles mix at the rate of the discount, which value iteration cannot afford.
    private static final int STEPS_BEFORE_POLICY_ITERATION = 300;

    private final FiniteActions arm;
    private final Criterion criterion;
    private final double discount;
    private final int start;
    private double[] values;
    private double[] next;
    private @Nullable AverageProblem average;
    private double leastChange;
    private double mostChange;
    private boolean settled;

    /** The guess has a value for each state, up to a constant, and is overwritten. */
    ValueCeiling(FiniteActions arm, Criterion criterion, int start, double[] guess) {
        this.arm = arm;
        this.criterion = criterion;
        discount = criterion.discount();
        this.start = start;
        values = guess;
        next = new double[guess.length];
    }

    FiniteActions arm() {
        return arm;
    }

    /** The values at the last subsidy, up to a constant. The array must be neither written nor kept. */
    double[] relativeValues() {
        return values;
    }

    /** Whether those of the last {@link #forever} converged. The bound holds either way. */
    boolean isSettled() {
        return settled;
    }

    /** Over an infinite horizon, aiming to be too high by no more than the accuracy in each epoch. */
    double forever(double subsidy, double accuracy, Progress progress) {
        if (criterion.isAverage()) {
            if (average == null) {
                average = new AverageProblem(arm, values);
            }
            settled = average.solve(subsidy, accuracy, progress);
            return average.ceiling(start, accuracy);
        }
        double before = step(subsidy);
        for (int steps = 1; mostChange - leastChange > accuracy && steps <= STEPS_BEFORE_POLICY_ITERATION; steps++) {
            progress.checkCancelled();
            if (steps == STEPS_BEFORE_POLICY_ITERATION) {
                new PolicyIteration(arm, discount).solve(subsidy, values, accuracy / 4, progress);
            }
            before = step(subsidy);
        }
        settled = mostChange - leastChange <= 100 * Math.max(accuracy, Math.ulp(Linear.norm(values)));
        return values[start] + before + discount / (1 - discount) * mostChange;
    }

    /** The same over a finite horizon, by backward induction, cut short once the remaining steps are all alike. */
    double within(int horizon, double subsidy, double accuracy, Progress progress) {
        values = new double[values.length];
        average = null;
        // The true values are the stored ones plus this offset.
        double offset = 0;
        for (int done = 1; ; done++) {
            progress.checkCancelled();
            double before = step(subsidy);
            double change = mostChange - (1 - discount) * offset;
            offset = discount * offset + before;
            double weightLeft = discount * criterion.epochs(horizon - done);
            if (done == horizon || weightLeft * (mostChange - leastChange) <= accuracy * criterion.epochs(horizon)) {
                return values[start] + offset + weightLeft * change;
            }
        }
    }

    /** Whether acting comes within a margin of resting anywhere on the passive path, by the values at the last subsidy. */
    boolean mayAct(double subsidy, double margin) {
        Transitions moves = arm.moves().get(0);
        int[] reached = new int[values.length];
        boolean[] seen = new boolean[values.length];
        reached[0] = start;
        seen[start] = true;
        for (int done = 0, count = 1; done < count; done++) {
            int state = reached[done];
            for (int action = 1; action < arm.actions(); action++) {
                if (arm.advantage(action, state, discount, values) + margin
                        > subsidy * arm.costs().get(action)) {
                    return true;
                }
            }
            for (int k = moves.starts()[state]; k < moves.starts()[state + 1]; k++) {
                int target = moves.targets()[k];
                if (!seen[target] && moves.probabilities()[k] > 1e-9) {
                    seen[target] = true;
                    reached[count++] = target;
                }
            }
        }
        return false;
    }

    /** One Bellman step. To keep the values small it takes off a constant, which it returns. */
    private double step(double subsidy) {
        double shift = values[start];
        leastChange = Double.POSITIVE_INFINITY;
        mostChange = Double.NEGATIVE_INFINITY;
        arm.backUp(subsidy, discount, values, next);
        for (int state = 0; state < values.length; state++) {
            double value = next[state];
            double change = value - values[state];
            leastChange = change < leastChange ? change : leastChange;
            mostChange = change > mostChange ? change : mostChange;
            next[state] = value - shift;
        }
        double[] previous = values;
        values = next;
        next = previous;
        return shift;
    }
}
