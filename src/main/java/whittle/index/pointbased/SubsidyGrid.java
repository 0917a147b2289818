package whittle.index.pointbased;

import java.util.HashMap;
import java.util.Map;
import whittle.index.truearm.TrueArm;

/**
 * Solutions at ascending subsidies, from one at which every belief is active to one at which none is. Each interval between two
 * solutions is divided into finer <em>steps</em>, which use the alpha-vectors of both its ends. A plan's value is linear in the subsidy,
 * so that follows a kink of the value function exactly, where interpolating would be at its worst. Each thread needs its own grid.
 */
final class SubsidyGrid {
    private static final int MOST_REMEMBERED = 512;

    private final TrueArm arm;
    private final SubsidySolution[] solutions;
    private final int steps;
    private final Map<Integer, AlphaVectorSet> between = new HashMap<>();

    /** With this many steps to an interval; 1 leaves only the solutions. */
    SubsidyGrid(TrueArm arm, SubsidySolution[] solutions, int steps) {
        this.arm = arm;
        this.solutions = solutions;
        this.steps = steps;
    }

    /** The number of the highest step. */
    int top() {
        return (solutions.length - 1) * steps;
    }

    AlphaVectorSet get(int step) {
        AlphaVectorSet below = solutions[step / steps].values;
        if (step % steps == 0) {
            return below;
        }
        AlphaVectorSet known = between.get(step);
        if (known == null) {
            if (between.size() == MOST_REMEMBERED) {
                between.clear();
            }
            AlphaVectorSet above = solutions[step / steps + 1].values;
            double subsidy = below.subsidy + (above.subsidy - below.subsidy) * (step % steps) / steps;
            known = AlphaVectorSet.joined(arm, below, above, subsidy);
            between.put(step, known);
        }
        return known;
    }

    /** The plans of the solutions on either side of any subsidy. */
    AlphaVectorSet at(double subsidy) {
        return solutionAt(arm, solutions, subsidy).values;
    }

    /** The step just below a subsidy, and not the top one. */
    int stepBelow(double subsidy) {
        int interval = interval(solutions, subsidy);
        double low = solutions[interval].values.subsidy;
        double share = (subsidy - low) / (solutions[interval + 1].values.subsidy - low);
        return interval * steps + Math.max(0, Math.min(steps - 1, (int) (share * steps)));
    }

    /** The plans of the solutions on either side of a subsidy. */
    static SubsidySolution solutionAt(TrueArm arm, SubsidySolution[] solutions, double subsidy) {
        int k = interval(solutions, subsidy);
        return new SubsidySolution(
                AlphaVectorSet.joined(arm, solutions[k].values, solutions[k + 1].values, subsidy),
                Math.max(solutions[k].level, solutions[k + 1].level));
    }

    /** The solution just below a subsidy, and not the top one. */
    static int interval(SubsidySolution[] solutions, double subsidy) {
        int below = 0;
        for (int above = solutions.length - 1; above - below > 1; ) {
            int middle = (below + above) >>> 1;
            if (solutions[middle].values.subsidy < subsidy) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return below;
    }
}
