package whittle.index.greedy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import whittle.index.StepIndices;
import whittle.index.StepIndices.ActionSwitch;
import whittle.model.Values;

/** Turns the lasting policies of a {@link PricePath} into step indices, their errors, and switches. */
final class StepRecord {
    private final Values costs;
    private final List<List<ActionSwitch>> switches = new ArrayList<>();
    private final int[] best;

    /** By action and state; NaN until known. The last is the highest price at which rounding may have hidden the step. */
    private final double[][] indices;

    private final double[][] errors;
    private final double[][] suspected;

    /** The marginal work at the index of the first step. */
    private final double[] work;

    /** The first pivot of each state since the last policy that lasted; NaN if it has had none. */
    private final double[] pivotPrice;

    private final double[] pivotWork;

    /** The largest error of those pivots. */
    private double tieError;

    StepRecord(int size, Values costs) {
        this.costs = costs;
        best = new int[size];
        indices = new double[costs.size()][size];
        errors = new double[costs.size()][size];
        suspected = new double[costs.size()][size];
        work = new double[size];
        pivotPrice = new double[size];
        pivotWork = new double[size];
        Arrays.fill(pivotPrice, Double.NaN);
        for (int action = 0; action < costs.size(); action++) {
            Arrays.fill(indices[action], costs.get(action) == 0 ? Double.POSITIVE_INFINITY : Double.NaN);
            Arrays.fill(suspected[action], Double.NaN);
        }
        for (int state = 0; state < size; state++) {
            switches.add(new ArrayList<>());
        }
    }

    void pivot(int state, double price, double error, double marginalWork) {
        tieError = Math.max(tieError, error);
        if (Double.isNaN(pivotPrice[state])) {
            pivotPrice[state] = price;
            pivotWork[state] = marginalWork;
        }
    }

    /** Notes that an action may be the best of a state at a price, for all that rounding can tell. */
    void mayReach(int state, int action, double price) {
        for (int step = 1; step < costs.size() && costs.get(step) <= costs.get(action); step++) {
            if (Double.isNaN(indices[step][state]) && Double.isNaN(suspected[step][state])) {
                suspected[step][state] = price;
            }
        }
    }

    /** Takes the best actions on a range of prices below the given one. */
    void settle(int[] actions, double price, double error) {
        for (int state = 0; state < best.length; state++) {
            if (actions[state] != best[state]) {
                boolean pivoted = !Double.isNaN(pivotPrice[state]);
                double at = pivoted ? pivotPrice[state] : price;
                best[state] = actions[state];
                switches.get(state).add(new ActionSwitch(at, best[state]));
                reach(state, at, Math.abs(at - price) + Math.max(error, tieError), pivoted ? pivotWork[state] : 0);
            }
        }
        Arrays.fill(pivotPrice, Double.NaN);
        tieError = 0;
    }

    private void reach(int state, double price, double error, double marginalWork) {
        for (int step = 1; step < costs.size() && costs.get(step) <= costs.get(best[state]); step++) {
            if (Double.isNaN(indices[step][state])) {
                double hidden = Double.isNaN(suspected[step][state]) ? 0 : Math.abs(suspected[step][state] - price);
                indices[step][state] = price;
                errors[step][state] = Math.min(Double.MAX_VALUE, error + hidden + 0x1p-52 * Math.abs(price));
                work[state] = step == 1 ? marginalWork : work[state];
            }
        }
    }

    Values work() {
        return Values.of(work);
    }

    StepIndices steps() {
        return new StepIndices(afterRest(indices), afterRest(errors), switches);
    }

    private static List<Values> afterRest(double[][] byAction) {
        return Arrays.stream(byAction).skip(1).map(Values::of).toList();
    }
}
