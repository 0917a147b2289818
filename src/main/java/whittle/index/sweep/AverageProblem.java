package whittle.index.sweep;

import java.util.Arrays;
import whittle.belief.Components;
import whittle.belief.FiniteActions;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.numeric.Linear;

/**
 * The subsidy problem under the long-run average, by relative value iteration (Puterman, 1994, sections 8.5 and 9.4).
 * For any values v, the change d = T v - v of a Bellman step tends to the gain of each state.
 */
public final class AverageProblem {
    /** Taking only this share of each step keeps a periodic chain from cycling. */
    private static final double STRIDE = 0.8;

    private static final int MOST_STEPS = 200_000;
    private static final double MOST_WORK = 1e9;
    private static final int MOST_LOWERINGS = 1000;

    private final FiniteActions arm;
    private final double[] values;
    private final double[] changes;
    private final double[] next;

    /** How far the changes differ from state to state, and how far they may still move. */
    private double spread;

    private double unrest;

    /** Gains that differ by less count as equal. */
    private double margin;

    public AverageProblem(FiniteArm arm, double[] guess) {
        this(FiniteActions.of(arm), guess);
    }

    /** The guess has a value for each state, and is improved in place. */
    public AverageProblem(FiniteActions arm, double[] guess) {
        this.arm = arm;
        values = guess;
        changes = new double[guess.length];
        next = new double[guess.length];
    }

    /** Returns whether the gains have settled to within the accuracy. */
    public boolean solve(double subsidy, double accuracy, Progress progress) {
        margin = 100 * accuracy;
        // Where the gains differ, the values have drifted apart, and would take as long to come back.
        if (spread > margin) {
            Arrays.fill(values, 0);
        }
        double most = Math.min(MOST_STEPS, 1000 + MOST_WORK / arm.entries());
        for (int steps = 1; steps <= most; steps++) {
            measure(subsidy);
            if (spread <= accuracy) {
                return true;
            }
            double stride = STRIDE;
            if (steps > values.length && unrest <= accuracy / (10 * steps) + 4 * Math.ulp(Linear.norm(values))) {
                stride = stepsToLastSwitch(subsidy);
                if (stride == 0) {
                    return true;
                }
            }
            progress.checkCancelled();
            double shift = values[0] + stride * changes[0];
            for (int state = 0; state < values.length; state++) {
                values[state] += stride * changes[state] - shift;
            }
        }
        measure(subsidy);
        return false;
    }

    /**
     * Steady changes are not yet the optimal gains while some action leads to higher ones: it overtakes a large single
     * reward only after many steps. They are all alike, so they can be taken at once. This is 0 if no such action is left.
     */
    private double stepsToLastSwitch(double subsidy) {
        double steps = 0;
        for (int action = 0; action < arm.actions(); action++) {
            Transitions moves = arm.moves().get(action);
            for (int state = 0; state < values.length; state++) {
                double catchUp = moves.expect(state, changes) - changes[state];
                if (catchUp > margin) {
                    double behind = next[state] - subsidy - arm.value(action, state, subsidy, 1, values);
                    steps = Math.max(steps, 1 + behind / catchUp);
                }
            }
        }
        return steps;
    }

    /** A state's value less that of the start. It is infinite where their gains differ. */
    double valueOver(int start, int state) {
        double lasting = changes[state] - changes[start];
        return Math.abs(lasting) > margin ? lasting * Double.POSITIVE_INFINITY : values[state] - values[start];
    }

    /** The same, but it refuses an arm whose gains do not settle. */
    void converge(double subsidy, double accuracy, Progress progress) {
        if (!solve(subsidy, accuracy, progress)) {
            throw new InvalidInputException(
                    Problem.of("discount", "at 1, an arm mixes too slowly for its values to settle. Lower it."));
        }
    }

    private void measure(double subsidy) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        unrest = 0;
        arm.backUp(subsidy, 1, values, next);
        for (int state = 0; state < values.length; state++) {
            double change = next[state] - values[state];
            unrest = Math.max(unrest, Math.abs(change - changes[state]));
            changes[state] = change;
            least = change < least ? change : least;
            most = change > most ? change : most;
        }
        spread = most - least;
    }

    /** What acting earns over resting. It is infinite where the two lead to different gains. */
    double advantage(int state, double subsidy) {
        return advantage(arm, 1, state, subsidy);
    }

    /** The same for any action of an arm that has these values, at a price for each unit of cost. */
    double advantage(FiniteActions choices, int action, int state, double price) {
        Transitions active = choices.moves().get(action);
        Transitions passive = choices.moves().get(0);
        double lasting = active.expect(state, changes) - passive.expect(state, changes);
        return Math.abs(lasting) > margin
                ? lasting * Double.POSITIVE_INFINITY
                : choices.rewards().get(action).get(state)
                        - choices.rewards().get(0).get(state)
                        - price * choices.costs().get(action)
                        + active.expect(state, values)
                        - passive.expect(state, values);
    }

    /** No policy gains more from this state, however far the iteration has come. Any g >= d with g >= P g is such a bound. */
    public double ceiling(int start, double accuracy) {
        if (spread <= accuracy) {
            return Arrays.stream(changes).max().orElseThrow();
        }
        double[] gains = byComponent();
        double lowered = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_LOWERINGS && lowered > accuracy / 100; round++) {
            lowered = 0;
            for (int state = 0; state < gains.length; state++) {
                double enough = changes[state];
                for (Transitions moves : arm.moves()) {
                    enough = Math.max(enough, moves.expect(state, gains));
                }
                lowered = Math.max(lowered, gains[state] - enough);
                gains[state] = Math.min(gains[state], enough);
            }
        }
        return gains[start];
    }

    /** Such a g that is constant among the states that can reach each other. */
    private double[] byComponent() {
        Components components = new Components(arm.anyAction());
        double[] gains = new double[values.length];
        boolean[] known = new boolean[values.length];
        for (int c = 0; c < components.count(); c++) {
            int[] members = components.members(c);
            double most = Double.NEGATIVE_INFINITY;
            for (int state : members) {
                most = Math.max(most, changes[state]);
                for (Transitions moves : arm.moves()) {
                    most = Math.max(most, onLeaving(moves, state, gains, known));
                }
            }
            for (int state : members) {
                gains[state] = most;
                known[state] = true;
            }
        }
        return gains;
    }

    private static double onLeaving(Transitions moves, int state, double[] gains, boolean[] known) {
        double chance = 0;
        double sum = 0;
        for (int k = moves.starts()[state]; k < moves.starts()[state + 1]; k++) {
            if (known[moves.targets()[k]]) {
                chance += moves.probabilities()[k];
                sum += moves.probabilities()[k] * gains[moves.targets()[k]];
            }
        }
        return chance > 0 ? sum / chance : Double.NEGATIVE_INFINITY;
    }
}
