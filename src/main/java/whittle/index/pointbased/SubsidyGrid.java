package whittle.index.pointbased;

import java.util.HashMap;
import java.util.Map;
import whittle.index.truearm.TrueArm;

/**
 * Envelopes at ascending subsidies, from one at which every belief is active to one at which none is. Each interval
 * between solved rungs has finer <em>steps</em>, which hold the plans of both its ends: a plan's value is linear in
 * the subsidy, so that is exact across a kink, where a chord is at its worst. Each thread needs its own ladder.
 */
final class SubsidyGrid {
    private static final int MOST_REMEMBERED = 512;

    private final TrueArm arm;
    private final SubsidySolution[] rungs;
    private final int steps;
    private final Map<Integer, AlphaVectorSet> between = new HashMap<>();

    /** With this many steps to an interval; 1 leaves only the rungs. */
    SubsidyGrid(TrueArm arm, SubsidySolution[] rungs, int steps) {
        this.arm = arm;
        this.rungs = rungs;
        this.steps = steps;
    }

    /** The number of the highest step. */
    int top() {
        return (rungs.length - 1) * steps;
    }

    AlphaVectorSet get(int step) {
        AlphaVectorSet below = rungs[step / steps].values;
        if (step % steps == 0) {
            return below;
        }
        AlphaVectorSet known = between.get(step);
        if (known == null) {
            if (between.size() == MOST_REMEMBERED) {
                between.clear();
            }
            AlphaVectorSet above = rungs[step / steps + 1].values;
            double subsidy = below.subsidy + (above.subsidy - below.subsidy) * (step % steps) / steps;
            known = AlphaVectorSet.joined(arm, below, above, subsidy);
            between.put(step, known);
        }
        return known;
    }

    /** The plans of the rungs on either side of any subsidy. */
    AlphaVectorSet at(double subsidy) {
        return rungAt(arm, rungs, subsidy).values;
    }

    /** The step just below a subsidy, and not the top one. */
    int stepBelow(double subsidy) {
        int rung = interval(rungs, subsidy);
        double low = rungs[rung].values.subsidy;
        double share = (subsidy - low) / (rungs[rung + 1].values.subsidy - low);
        return rung * steps + Math.max(0, Math.min(steps - 1, (int) (share * steps)));
    }

    /** The plans of the rungs on either side of a subsidy. */
    static SubsidySolution rungAt(TrueArm arm, SubsidySolution[] rungs, double subsidy) {
        int k = interval(rungs, subsidy);
        return new SubsidySolution(
                AlphaVectorSet.joined(arm, rungs[k].values, rungs[k + 1].values, subsidy),
                Math.max(rungs[k].level, rungs[k + 1].level));
    }

    /** The rung just below a subsidy, and not the top one. */
    static int interval(SubsidySolution[] rungs, double subsidy) {
        int below = 0;
        for (int above = rungs.length - 1; above - below > 1; ) {
            int middle = (below + above) >>> 1;
            if (rungs[middle].values.subsidy < subsidy) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return below;
    }
}
