package whittle.index.pointbased.proof;

import whittle.index.pointbased.AlphaVectorSet;
import whittle.index.pointbased.Effort;
import whittle.index.pointbased.IndexSearch;
import whittle.index.pointbased.PointBasedSolver;
import whittle.index.pointbased.SubsidySolution;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;

/**
 * A proved bound on the true advantage at one belief, on one side. With values U from above and L from below,
 *
 * <pre>Q1(L) - Q0(U) &lt;= advantage &lt;= Q1(U) - Q0(L)</pre>
 */
final class AdvantageBound implements Bound {

    private final TrueArm arm;
    private final double[] belief;
    private final boolean fromBelow;
    private final UpperValues upper;
    private final IndexSearch root;
    private final PointBasedSolver estimate;
    private SubsidySolution lower;

    /** From below it can prove the belief active, and from above passive. */
    AdvantageBound(TrueArm arm, double[] belief, boolean fromBelow, PointBasedSolver estimate) {
        this.arm = arm;
        this.belief = belief;
        this.fromBelow = fromBelow;
        upper = new UpperValues(arm, belief, fromBelow ? 0 : 1);
        root = new IndexSearch(arm);
        this.estimate = estimate;
        lower = estimate.solutionAt(estimate.indices().get(0));
    }

    @Override
    public double bound(double subsidy, Progress progress) {
        AlphaVectorSet below = lowerAt(subsidy);
        double acting = root.backup.act(below, belief);
        double above = upper.solve(subsidy, progress) + upper.rounding();
        return fromBelow ? acting - above : above - (acting - root.advantage(below, belief));
    }

    // Far from where they were solved, the fine plans are worse than the coarse ones of the grid.
    private AlphaVectorSet lowerAt(double subsidy) {
        return AlphaVectorSet.joined(arm, lower.values, estimate.solutionAt(subsidy).values, subsidy);
    }

    @Override
    public boolean tighten(double subsidy, double upperSubsidy, Progress progress) {
        if (upper.isFull()) {
            return false;
        }
        AlphaVectorSet below = lower.values.at(arm, subsidy);
        // An alpha-vector tightens the bound more than a point of the upper values does, and costs more.
        lower = lower.values.size() < 32 + upper.size() / 4
                ? SubsidySolution.solve(
                        arm, below, new double[][] {belief}, lower.level + 1, Effort.FULL, root.backup, progress)
                : new SubsidySolution(below, lower.level);
        upper.solve(upperSubsidy, progress);
        upper.grow((upperSubsidy == subsidy ? lower.values : lowerAt(upperSubsidy)).vectors, progress);
        return true;
    }

    @Override
    public long work() {
        return upper.work + root.backup.work;
    }
}
