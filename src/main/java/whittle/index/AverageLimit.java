package whittle.index;

import java.util.OptionalDouble;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * The true arm's indices as they are reported. For the long-run average of an arm that never forgets its start, they are
 * compared with those of a discount ten times as far from 1. An index that has grown about tenfold is infinite, and
 * for the others the difference joins the error.
 */
record AverageLimit(Values indices, Values errors, boolean reached) {
    /** Without the comparison. */
    static AverageLimit of(IndexResult found) {
        return new AverageLimit(found.indices(), found.tolerances(), found.converged());
    }

    IndexEstimate estimate(int belief, Values crossings) {
        return new IndexEstimate(indices.get(belief), OptionalDouble.of(errors.get(belief)), reached, crossings);
    }

    /** With the comparison, if the arm needs it. The accuracy is relative to the reward scale. */
    static AverageLimit of(TrueArm arm, double[][] beliefs, IndexResult found, double accuracy, Progress progress) {
        if (!arm.neverForgets()) {
            return of(found);
        }
        Values far = TrueIndices.of(arm.fartherFromOne(), beliefs, accuracy, progress)
                .indices();
        return of(found).comparedWith(far, arm.rewardScale(), accuracy);
    }

    /** A number at the nearer discount, or infinity if it has grown over fivefold from the farther one. */
    static double limit(double near, double far, double scale) {
        return Math.abs(near) > 5 * Math.max(Math.abs(far), scale) ? near * Double.POSITIVE_INFINITY : near;
    }

    /** The comparison itself, with the indices of the farther discount. */
    AverageLimit comparedWith(Values far, double scale, double accuracy) {
        Values limits = Values.of(far.size(), i -> limit(indices.get(i), far.get(i), scale));
        Values wider = Values.of(
                far.size(),
                i -> Double.isInfinite(limits.get(i)) ? 0 : errors.get(i) + Math.abs(indices.get(i) - far.get(i)) / 2);
        return new AverageLimit(limits, wider, wider.stream().allMatch(error -> error <= accuracy * scale));
    }
}
