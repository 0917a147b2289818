package whittle.index.pointbased.proof;

import whittle.index.pointbased.PointBasedSolver;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.numeric.Parallel;

/**
 * Tries to prove that the true advantage of a belief rises from one subsidy to a higher one. Any rise means a negative
 * marginal work, and so refutes PCL. A rise through zero refutes indexability.
 */
public final class RiseProof {
    private static final double MOST_WORK = 1e9;
    private static final int MOST_ROUNDS = 25;

    private RiseProof() {}

    /** False if the proof does not succeed within about a second's work, which shows nothing. */
    public static boolean succeeds(
            TrueArm arm, double[] belief, double from, double to, boolean throughZero, Progress progress) {
        if (arm.isAverage()) {
            return false;
        }
        PointBasedSolver estimate = Certifier.estimate(arm, belief, progress);
        Bound[] proofs = {
            new AdvantageBound(arm, belief, false, estimate), new AdvantageBound(arm, belief, true, estimate)
        };
        return rises(proofs, from, to, throughZero, progress);
    }

    /** The same for a step to an action that is not taken at one price, and is at a higher one. */
    public static boolean reverses(
            ActionArm arm, double[] belief, int action, double from, double to, Progress progress) {
        Bound[] proofs = {new StepBound(arm, belief, action, false), new StepBound(arm, belief, action, true)};
        return !arm.isAverage() && rises(proofs, from, to, true, progress);
    }

    private static boolean rises(Bound[] proofs, double from, double to, boolean throughZero, Progress progress) {
        double[] subsidies = {from, to};
        double[] bounds = new double[2];
        for (int round = 0; round < MOST_ROUNDS && proofs[0].work() + proofs[1].work() < MOST_WORK; round++) {
            Parallel.forEach(2, end -> {
                proofs[end].tighten(subsidies[end], subsidies[end], progress);
                bounds[end] = proofs[end].bound(subsidies[end], progress);
            });
            if (throughZero ? bounds[0] < 0 && bounds[1] > 0 : bounds[0] < bounds[1]) {
                return true;
            }
        }
        return false;
    }
}
