package whittle.policy.ranking;

import org.jspecify.annotations.Nullable;
import whittle.numeric.IndexHeap;
import whittle.simulation.Budget;
import whittle.simulation.RestSchedule;

/**
 * Grants steps by falling score, while they are positive and fit the budget. A step takes an arm to a dearer action, and ties
 * go to the lower arm. An action on the way to a dearer one of at least its score is passed over, unless only it fits. Under
 * exactly K a score need not be positive.
 */
public final class StepGrant extends Allocation {
    private final IndexHeap heap;
    private final double leastScore;

    /** Once less than this is left, nothing more can fit. */
    private final double smallestStep;

    /** For arms whose actions have these costs. */
    public StepGrant(Budget budget, double[][] costs) {
        super(budget, costs);
        heap = new IndexHeap(costs.length);
        leastScore = budget.leastPriority();
        double smallest = Double.POSITIVE_INFINITY;
        for (double[] own : costs) {
            for (int action = 1; action < own.length; action++) {
                smallest = Math.min(smallest, own[action] - own[action - 1]);
            }
        }
        smallestStep = smallest;
    }

    @Override
    void spend(double available, @Nullable RestSchedule schedule, int[] actions) {
        heap.clear();
        for (int arm = 0; arm < actions.length; arm++) {
            double score = bestAfter(arm, actions[arm]);
            if (score >= leastScore
                    && actions[arm] + 1 < costs[arm].length
                    && (schedule == null || !schedule.mustRest(arm))) {
                heap.add(arm, score);
            }
        }
        heap.order();
        for (double left = available; left >= smallestStep && !heap.isEmpty(); ) {
            int arm = heap.top();
            double[] own = scores[arm];
            double spent = costs[arm][actions[arm]];
            int wanted = own.length - 1;
            while (own[wanted] != heap.topKey()) {
                wanted--;
            }
            int granted = wanted;
            while (granted > actions[arm] && !(costs[arm][granted] - spent <= left && own[granted] >= leastScore)) {
                granted--;
            }
            left -= costs[arm][granted] - spent;
            actions[arm] = granted;
            double next = bestAfter(arm, granted);
            if (granted == wanted && granted + 1 < own.length && next >= leastScore) {
                heap.rekeyTop(next);
            } else {
                heap.pop();
            }
        }
    }
}
