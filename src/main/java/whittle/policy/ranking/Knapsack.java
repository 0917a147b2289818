package whittle.policy.ranking;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import whittle.numeric.IndexHeap;
import whittle.simulation.Budget;
import whittle.simulation.RestSchedule;

/**
 * The multiple-choice knapsack, solved exactly: one action for each arm, with the largest total score that the budget allows. A
 * score is what an action gains over resting.
 *
 * <p>Steps are taken by falling gain per unit of cost, until one does not fit. With that step's ratio as a price, every change
 * to this choice has a <em>loss</em>: the price of its cost, less its gain. A better choice must lose less than the price of the
 * unspent budget, so only the few changes of least loss can matter, and {@link CoreSearch} tries their combinations (the core
 * method of Pisinger, 1995).
 */
final class Knapsack extends Allocation {
    /** With more units than this in the dearest action, whole units are of no help. */
    private static final int MOST_UNITS = 1000;

    private final IndexHeap heap;
    private final CoreSearch core = new CoreSearch();
    private final int widest;
    private final boolean[] tried;

    /** Every cost is a multiple of this; 0 if there is no such unit. */
    private final double unit;

    /** By the units that a change adds or saves, how many such changes have been tried. */
    private final int[] triedOfSize;

    private final int mostUnits;

    Knapsack(Budget budget, double[][] costs) {
        super(budget, costs);
        widest = Arrays.stream(costs).mapToInt(own -> own.length).max().orElseThrow();
        heap = new IndexHeap(costs.length * widest);
        tried = new boolean[costs.length];
        double[] distinct = Arrays.stream(costs)
                .flatMapToDouble(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        unit = unit(distinct);
        mostUnits = unit == 0 ? 0 : (int) Math.round(distinct[distinct.length - 1] / unit);
        triedOfSize = new int[2 * mostUnits + 1];
    }

    private static double unit(double[] ascending) {
        double dearest = ascending[ascending.length - 1];
        for (int units = 1; units <= MOST_UNITS && dearest > 0; units++) {
            double unit = dearest / units;
            if (Arrays.stream(ascending).allMatch(cost -> Math.abs(cost / unit - Math.rint(cost / unit)) < 1e-12)) {
                return unit;
            }
        }
        return 0;
    }

    @Override
    void spend(double available, @Nullable RestSchedule schedule, int[] actions) {
        heap.clear();
        for (int arm = 0; arm < actions.length; arm++) {
            scores[arm][0] = 0;
            int next = schedule != null && schedule.mustRest(arm) ? -1 : bestStep(arm, actions[arm]);
            if (next >= 0) {
                heap.add(arm, ratio(arm, actions[arm], next));
            }
        }
        heap.order();
        double left = available;
        while (!heap.isEmpty()) {
            int arm = heap.top();
            int next = bestStep(arm, actions[arm]);
            double cost = costs[arm][next] - costs[arm][actions[arm]];
            if (cost > left) {
                improve(heap.topKey(), left, schedule, actions);
                return;
            }
            left -= cost;
            actions[arm] = next;
            int after = bestStep(arm, next);
            if (after < 0) {
                heap.pop();
            } else {
                heap.rekeyTop(ratio(arm, next, after));
            }
        }
    }

    /** The dearer action that gains most for each unit of further cost, or -1 if none gains. */
    private int bestStep(int arm, int from) {
        int best = -1;
        double most = 0;
        for (int action = from + 1; action < costs[arm].length; action++) {
            double ratio = ratio(arm, from, action);
            if (ratio > most) {
                most = ratio;
                best = action;
            }
        }
        return best;
    }

    private double ratio(int arm, int from, int to) {
        return (scores[arm][to] - scores[arm][from]) / (costs[arm][to] - costs[arm][from]);
    }

    private void improve(double price, double left, @Nullable RestSchedule schedule, int[] actions) {
        double usable = unit == 0 ? left : Math.floor(left / unit) * unit;
        if (usable == 0) {
            return;
        }
        core.begin(price, left, usable);
        heap.clear();
        for (int arm = 0; arm < actions.length; arm++) {
            tried[arm] = schedule != null && schedule.mustRest(arm);
            for (int action = least(schedule, arm); action < costs[arm].length && !tried[arm]; action++) {
                double loss = price * (costs[arm][action] - costs[arm][actions[arm]])
                        - (scores[arm][action] - scores[arm][actions[arm]]);
                if (action != actions[arm] && core.mayAfford(loss)) {
                    heap.add(arm * widest + action, -loss);
                }
            }
        }
        heap.order();
        Arrays.fill(triedOfSize, 0);
        while (!heap.isEmpty() && core.mayAfford(-heap.topKey())) {
            int change = heap.pop();
            int arm = change / widest;
            if (isAmongFirst(costs[arm][change % widest] - costs[arm][actions[arm]]) && !tried[arm]) {
                tried[arm] = true;
                core.tryArm(arm, least(schedule, arm), actions[arm], costs[arm], scores[arm]);
            }
        }
        core.applyBest(actions);
    }

    /**
     * Among more than 2 U changes of at most U units each, some cancel in cost and can be undone without loss. So only the first
     * 2 U of each size need be tried, which spares the many ties among copies.
     */
    private boolean isAmongFirst(double extraCost) {
        return unit == 0 || triedOfSize[mostUnits + (int) Math.round(extraCost / unit)]++ < 2 * mostUnits;
    }

    private static int least(@Nullable RestSchedule schedule, int arm) {
        return schedule != null && schedule.mustAct(arm) ? 1 : 0;
    }
}
