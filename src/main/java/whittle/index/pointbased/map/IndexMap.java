package whittle.index.pointbased.map;

import whittle.index.pointbased.Effort;
import whittle.index.pointbased.PointBasedSolver;
import whittle.index.truearm.RaceBeliefs;
import whittle.index.truearm.TrueArm;
import whittle.model.Progress;

/**
 * The true arm's index, made coarse enough to be looked up in nanoseconds, for races. A coarser index costs reward only
 * where it swaps two arms that are nearly equal, so the loss goes with the square of the error.
 */
public abstract class IndexMap {
    /** The mean error aimed for, as a multiple of the accuracy. */
    static final double COARSER = 1.5;

    /** How many multiplications the solutions may take, and as many again the fit. */
    static final double MOST_WORK = 2e9;

    private static final int MOST_PASSES = 8;

    /** The range of the index less the myopic value, which a subclass finds as it is built. */
    double leastExcess = Double.POSITIVE_INFINITY;

    double largestExcess = Double.NEGATIVE_INFINITY;

    /** The mean distance from the indices that it was fitted to, as estimated. */
    double misfit;

    /** Whether the misfit was measured at fresh beliefs, as for step indices. */
    boolean measured;

    private double error;
    private double aim;
    private boolean heuristic;
    private boolean limitUnchecked;

    IndexMap() {}

    /** For an accuracy relative to the reward scale. The same arguments give the same digits. */
    public static IndexMap of(TrueArm arm, double accuracy, Progress progress) {
        double aim = COARSER * accuracy * arm.rewardScale();
        return arm.states == 2
                ? IndexLine.fit(arm, aim, progress).orElseGet(() -> tree(arm, aim, progress))
                : tree(arm, aim, progress);
    }

    private static IndexMap tree(TrueArm arm, double aim, Progress progress) {
        PointBasedSolver solver = new PointBasedSolver(arm, RaceBeliefs.spread(arm, 64), Effort.RACE, progress);
        double solving;
        do {
            solver.sharpen(progress);
            // The estimates are bounds, and about three times the errors.
            solving = solver.meanError() / 3;
        } while (solving > aim && solver.passes() < MOST_PASSES && solver.work() < MOST_WORK);
        // Without passive dynamics of its own, an arm's further roots have been too shallow to matter.
        if (arm.dynamics.actingChangesChain()) {
            solver.scan(2 * aim, progress);
        }
        IndexCell.Source source = IndexCell.Source.of(arm, solver.reader(Effort.RACE.steps));
        return IndexTree.fit(source, RaceBeliefs.of(arm, IndexTree.beliefs(arm.states)), aim, progress)
                .judged(arm.neverForgets(), aim, solving, solver.crossesAgain());
    }

    /** Completes a map with the mean error of the indices that it was fitted to, and whether they change action twice. */
    IndexMap judged(boolean neverForgets, double aimedAt, double solvingError, boolean notIndexable) {
        // A measured misfit has no safety margin to cover the solving error, so the larger of the two is raised by
        // half.
        error = (measured ? 1.5 : 1) * Math.max(misfit, solvingError);
        aim = aimedAt;
        limitUnchecked = neverForgets;
        heuristic = notIndexable;
        return this;
    }

    /** The index of a belief whose myopic value is given. */
    public abstract double at(double[] belief, double myopic);

    /** No index exceeds its myopic value by less. */
    public double leastExcess() {
        return leastExcess;
    }

    /** No index exceeds its myopic value by more. */
    public double largestExcess() {
        return largestExcess;
    }

    /** The estimated mean distance from the true arm's index, in reward units. */
    public double error() {
        return error;
    }

    /** Whether the arm was seen not to be indexable. */
    public boolean heuristic() {
        return heuristic;
    }

    /** Whether it stands for the long-run average of an arm that never forgets its start, which its error leaves out. */
    public boolean limitUnchecked() {
        return limitUnchecked;
    }

    /** Whether the error is as small as was aimed for. */
    public boolean reached() {
        return error <= aim;
    }
}
