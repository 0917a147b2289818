package whittle.policy.ranking;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whittle.simulation.Budget;
import whittle.simulation.RestSchedule;

/** Turns a score for each action of each arm into one action for each arm, within a budget and the rules. It serves one thread. */
public abstract sealed class Allocation permits StepGrant, Knapsack {
    final Budget budget;

    /** By arm and action. */
    final double[][] costs;

    final double[][] scores;
    private final double[] priorities;

    Allocation(Budget budget, double[][] costs) {
        this.budget = budget;
        this.costs = costs;
        scores = new double[costs.length][];
        Arrays.setAll(scores, arm -> new double[costs[arm].length]);
        priorities = new double[costs.length];
    }

    /** The scores of an arm's actions, to be filled in before each allocation. That of the rest is not read. */
    public final double[] scores(int arm) {
        return scores[arm];
    }

    /** The highest score of an arm's activations. */
    public final double priority(int arm) {
        return bestAfter(arm, 0);
    }

    final double bestAfter(int arm, int action) {
        double[] own = scores[arm];
        double best = Double.NEGATIVE_INFINITY;
        for (int dearer = action + 1; dearer < own.length; dearer++) {
            best = own[dearer] > best ? own[dearer] : best;
        }
        return best;
    }

    /** Writes each arm's action, where there are no rules. */
    public final void allocate(int[] actions) {
        Arrays.fill(actions, 0);
        spend(budget.room(), null, actions);
    }

    /** The same under rules. It returns what {@link RestSchedule#schedule} does. */
    public final boolean allocate(RestSchedule schedule, RestSchedule.Rests rests, int[] actions) {
        if (schedule.survey(rests)) {
            for (int arm = 0; arm < actions.length; arm++) {
                priorities[arm] = priority(arm);
            }
        }
        boolean inTime = schedule.schedule(priorities);
        double left = budget.room();
        for (int arm = 0; arm < actions.length; arm++) {
            actions[arm] = schedule.mustAct(arm) ? bestOfCheapest(arm) : 0;
            left -= costs[arm][actions[arm]];
        }
        spend(Math.max(0, left), schedule, actions);
        return inTime;
    }

    private int bestOfCheapest(int arm) {
        int best = 1;
        for (int action = 2; action < costs[arm].length && costs[arm][action] == costs[arm][1]; action++) {
            best = scores[arm][action] > scores[arm][best] ? action : best;
        }
        return best;
    }

    /** Raises the actions, which are the least that the rules allow, for what is left of the budget. */
    abstract void spend(double available, @Nullable RestSchedule schedule, int[] actions);
}
