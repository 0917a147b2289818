package whittle.index.pointbased.proof;

import whittle.model.Progress;

/** A proved bound on one side of a true advantage at one belief, which more work makes tighter. */
interface Bound {
    /** The bound at a subsidy, widened by what rounding may have cost. */
    double bound(double subsidy, Progress progress);

    /** Tightens the lower values at one subsidy and the upper at another, and returns false once memory allows no more. */
    boolean tighten(double subsidy, double upperSubsidy, Progress progress);

    /** Multiplications so far. */
    long work();
}
