package whittle.index.pointbased;

import java.util.concurrent.atomic.AtomicLong;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Parallel;

/**
 * Reads the indices of a pass again, with more care: at the root itself, and with a {@link ResidualBackup}, which adds what the
 * alpha-vectors miss away from their points. It costs about as much as a pass.
 */
final class ResidualCorrection {
    // The acts that are simulated for the mean residual of an interval.
    private static final int FEWEST_ACTS = 256;
    private static final int MOST_ACTS = 1024;
    private static final int ACTS_PER_BELIEF = 16;

    private static final double LIKELY = 0.05;
    private static final double LARGE_SHIFT_LEFT = 0.2;

    private final Reading[] readings;
    private final AtomicLong work = new AtomicLong();

    /**
     * One belief's corrected index, with what its error is estimated from.
     *
     * @param shift how far the last deeper look moved the root
     * @param kink how far a {@link IndexSearch#polished} root did
     * @param tolerance the gain below which the plans beside the index were not improved
     */
    record Reading(double index, double shift, double kink, double meanResidual, double tolerance) {}

    /**
     * Reads next to the plain indices.
     *
     * @param members the beliefs whose index lies in each interval
     * @param largeShift a root that moves by more is looked at again, along the likelier histories
     */
    ResidualCorrection(
            TrueArm arm,
            SubsidySolution[] solutions,
            int steps,
            double[][] beliefs,
            double[] plain,
            int[][] members,
            double largeShift,
            Progress progress) {
        readings = new Reading[plain.length];
        Parallel.forEach(members.length, k -> {
            if (members[k].length == 0) {
                return;
            }
            progress.step((double) k / members.length, "Correcting the indices");
            SubsidyGrid grid = new SubsidyGrid(arm, solutions, steps);
            ResidualBackup backup = new ResidualBackup(arm);
            IndexSearch deep = new IndexSearch(arm, backup);
            IndexSearch shallow = new IndexSearch(arm);
            double mean = backup.findMean(grid, beliefs, plain, members[k], acts(members[k]));
            double tolerance = SubsidySolution.tolerance(arm, Math.max(solutions[k].level, solutions[k + 1].level));
            for (int i : members[k]) {
                progress.checkCancelled();
                shallow.suggested = Backup.NEVER;
                shallow.near(grid, beliefs[i], plain[i]);
                double polished = shallow.polished(grid, beliefs[i]);
                double chord = shallow.near(grid, beliefs[i], polished);
                double kink = polished - chord;
                deep.suggested = shallow.suggested;
                backup.followAbove(Double.POSITIVE_INFINITY);
                double root = deep.near(grid, beliefs[i], chord);
                double shift = Math.abs(root - chord);
                // A large shift shows that the plain index was poor, and says little of the new one.
                if (shift > largeShift) {
                    backup.followAbove(LIKELY);
                    double deeper = deep.near(grid, beliefs[i], root);
                    shift = Math.abs(deeper - root) + LARGE_SHIFT_LEFT * shift;
                    root = deeper;
                }
                readings[i] = new Reading(root + kink + mean, shift, Math.abs(kink), mean, tolerance);
            }
            work.addAndGet(backup.work + shallow.backup.work);
        });
    }

    private static int acts(int[] members) {
        return members.length == 0 ? 0 : Math.max(FEWEST_ACTS, Math.min(MOST_ACTS, ACTS_PER_BELIEF * members.length));
    }

    /** Roughly the multiplications that it would take. A root takes five acts, and a residual under three plain ones. */
    static double expectedWork(TrueArm arm, SubsidySolution[] solutions, int[][] members) {
        double feedbacks = arm.likelihood.length;
        double sum = 0;
        for (int k = 0; k < members.length; k++) {
            double residuals = 5 * feedbacks * members[k].length + acts(members[k]);
            sum += 2.5
                    * residuals
                    * feedbacks
                    * arm.states
                    * (solutions[k].values.size() + solutions[k + 1].values.size() + 16);
        }
        return sum;
    }

    Values indices() {
        return Values.of(readings.length, i -> readings[i].index);
    }

    Reading reading(int belief) {
        return readings[belief];
    }

    long work() {
        return work.get();
    }
}
