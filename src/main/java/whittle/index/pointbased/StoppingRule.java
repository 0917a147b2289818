package whittle.index.pointbased;

import whittle.index.truearm.Accuracy;
import whittle.index.truearm.TrueArm;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Values;

/** Decides how far a {@link PointBasedSolver} goes, to reach an {@link Accuracy}. */
public final class StoppingRule {
    // Work is counted in multiplications, of which two cores do about 1e10 in a second.
    private static final double CHEAP = 3e8;
    private static final double ALWAYS_WORTH_TRYING = 5e9;
    private static final double COSTLY = 3e10;
    private static final double BUDGET = 1e12;
    private static final int FEWEST_PASSES = 3;
    private static final int MOST_PASSES = 20;

    public final PointBasedSolver solver;
    private final Accuracy accuracy;
    private final double budget;
    private long lastPass;

    /** With a first answer, for an accuracy relative to the reward scale. */
    public StoppingRule(TrueArm arm, double[][] beliefs, double relativeAccuracy, Progress progress) {
        solver = new PointBasedSolver(arm, beliefs, progress.stage(0, 0));
        accuracy = new Accuracy(relativeAccuracy * arm.rewardScale());
        budget = BUDGET * Math.max(1, Math.min(10, IndexSettings.DEFAULT.accuracy() / relativeAccuracy));
    }

    public StoppingRule finish(Progress progress) {
        boolean more = true;
        while (more) {
            more = advance(progress);
        }
        return this;
    }

    /** Makes one more pass or corrects the last, unless neither is needed or could help. */
    public boolean advance(Progress progress) {
        int passes = solver.passes();
        long before = solver.work();
        // An estimate can miss a rare large error, so the aim is lower, and far lower while that costs nothing.
        double aim = passes < FEWEST_PASSES ? 0 : before < CHEAP ? accuracy.worst() / 10 : accuracy.worst();
        boolean spent = passes == MOST_PASSES || (passes >= FEWEST_PASSES && !affordable());
        boolean costly = passes >= FEWEST_PASSES && before > COSTLY;
        Progress part = progress.stage(passes / (passes + 4.0), (passes + 1) / (passes + 5.0));
        if ((spent || costly || reaches(new Accuracy(aim))) && mayCorrect()) {
            solver.correct(Math.max(accuracy.mean(), solver.meanError()), part);
            return true;
        }
        boolean wellWithin = solver.worstError() <= aim / 2 && solver.meanError() <= aim / 5;
        if (spent || wellWithin || (costly && solver.isCorrected() && reached())) {
            return false;
        }
        solver.sharpen(aim / 2, aim / 5, part);
        lastPass = solver.work() - before;
        return true;
    }

    // With dozens of feedbacks, a correction would take far longer than all the passes.
    private boolean mayCorrect() {
        return !solver.isCorrected() && solver.correctionWork() <= ALWAYS_WORTH_TRYING + 3.0 * solver.work();
    }

    // Halving the mean error takes four times the work, which shows early that an accuracy is out of reach.
    private boolean affordable() {
        double work = solver.work();
        double needed = work * Math.pow(solver.meanError() / accuracy.mean(), 2);
        return work < ALWAYS_WORTH_TRYING
                || (work + 3.0 * lastPass <= (reached() ? budget / 10 : budget) && needed <= 2 * budget);
    }

    /** The estimates suppose that a pass halves the error. Where the accuracy is not reached that is in doubt, so they are doubled. */
    public Values errors() {
        Values errors = solver.errors();
        return reached() ? errors : Values.of(errors.size(), i -> 2 * errors.get(i));
    }

    public boolean reached() {
        return reaches(accuracy);
    }

    private boolean reaches(Accuracy aim) {
        return aim.isReached(solver.worstError(), solver.meanError());
    }
}
