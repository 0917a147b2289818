package whittle.index.pointbased.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import whittle.index.truearm.Accuracy;
import whittle.index.truearm.ActionArm;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Parallel;

/** The step indices of some beliefs, in passes that go on until the estimated errors are within an accuracy. */
public final class StepSolver {
    /** What the first pass aims for, relative to the scale of rewards or prices. */
    private static final double FIRST_TOLERANCE = 4e-3;

    private static final double[] SPLITS = {0.5, 0.46, 0.53};
    private static final int FIRST_PLANS = 48;
    private static final int MOST_PASSES = 12;

    /** Beliefs are not read again once they took so many multiplications, since each pass takes about four times those of the last. */
    private static final double MOST_WORK = 2e10;

    private static final double LITTLE_WORK = 3e8;

    private final ActionArm arm;
    private final double[][] beliefs;
    private final Accuracy accuracy;
    private final boolean thorough;

    /** By action and then belief. */
    private final double[][] errors;

    /** How far each index moved when it was last read, in the same order. */
    private final double[][] moved;

    private final Changes[] changes;
    private PriceTree tree;
    private int pass;
    private boolean reached;

    /** Whether the mean error is reached but for the doubtful beliefs, which the next pass then reads alone. */
    private boolean othersSettled;

    /**
     * Makes the first pass, whose errors are only a guess.
     *
     * @param accuracy relative to the arm's price scale
     * @param thorough whether to look at enough prices for a verdict
     */
    public StepSolver(ActionArm arm, double[][] beliefs, double accuracy, boolean thorough, Progress progress) {
        this.arm = arm;
        this.beliefs = beliefs;
        this.accuracy = new Accuracy(accuracy * arm.priceScale);
        this.thorough = thorough;
        errors = new double[arm.actions()][beliefs.length];
        tree = plant(List.of(), progress);
        moved = new double[arm.actions()][beliefs.length];
        changes = new Changes[beliefs.length];
        read(IntStream.range(0, beliefs.length).toArray(), progress);
        for (int a = 1; a < errors.length; a++) {
            for (int k = 0; k < beliefs.length; k++) {
                errors[a][k] = changes[k].error(a);
            }
        }
    }

    static PlanSearch.Goal goal(ActionArm arm, int pass) {
        double residual = Math.scalb(FIRST_TOLERANCE, -2 * pass) * arm.rewardScale() / (4 * arm.memory);
        return new PlanSearch.Goal(residual, FIRST_PLANS << pass, false);
    }

    private List<PriceTree.Hint> hints(int[] open) {
        List<PriceTree.Hint> hints = new ArrayList<>();
        for (int a = 1; a < errors.length; a++) {
            for (int k : open) {
                if (arm.cost(a) > 0
                        && (a == 1
                                || changes[k].step(a).price()
                                        < changes[k].step(a - 1).price())) {
                    hints.add(new PriceTree.Hint(beliefs[k], changes[k].step(a).price(), errors[a][k]));
                }
            }
        }
        return hints;
    }

    private PriceTree plant(List<PriceTree.Hint> hints, Progress progress) {
        double bend = Math.max(accuracy.worst() / 12, Math.scalb(FIRST_TOLERANCE, -2 * pass) * arm.priceScale / 4);
        // Past the passes that most arms need, what is left to gain may lie between the prices.
        bend = Math.scalb(bend, -Math.max(0, Math.min(2, pass - 2)));
        return new PriceTree(
                arm,
                beliefs,
                hints,
                new PriceTree.Fineness(
                        goal(arm, pass), thorough && pass > 0 ? 5 : 3, bend, SPLITS[pass % SPLITS.length]),
                Progress.until(progress::cancelled));
    }

    private void read(int[] open, Progress progress) {
        Progress own = progress.stage(1 - Math.pow(0.7, pass), 1 - Math.pow(0.7, pass + 1));
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(open.length, k -> {
            changes[open[k]] = tree.changes(beliefs[open[k]], pass > 0);
            synchronized (done) {
                // The first beliefs pay for most of the prices.
                own.step(Math.cbrt((double) done.incrementAndGet() / open.length), "Sharpening the step indices");
            }
        });
    }

    /** Makes one more pass, unless the accuracy is reached or the work is used up. It tells whether it did. */
    public boolean advance(Progress progress) {
        // The first two passes can miss the same small plan, so a third is made wherever it is cheap.
        boolean cheap = thorough && pass < 2 && tree.work() < LITTLE_WORK;
        int[] open = IntStream.range(0, beliefs.length)
                .filter(k -> cheap || !othersSettled || isDoubtful(k))
                .toArray();
        // A belief needs about three prices of its own, beside those that all share.
        double share = othersSettled ? Math.min(1, 0.25 + 3.0 * open.length / tree.prices()) : 1;
        if ((reached && !cheap) || pass + 1 == MOST_PASSES || share * tree.work() > MOST_WORK) {
            return false;
        }
        pass++;
        tree = plant(hints(open), progress);
        Changes[] before = changes.clone();
        read(open, progress);
        reached = true;
        othersSettled = true;
        for (int a = 1; a < errors.length; a++) {
            if (arm.cost(a) > 0) {
                judge(a, open, before);
            }
        }
        return true;
    }

    private void judge(int action, int[] open, Changes[] before) {
        for (int k : open) {
            moved[action][k] = Math.abs(
                    changes[k].step(action).price() - before[k].step(action).price());
        }
        // Two passes can agree at one belief by chance.
        double usual = Arrays.stream(moved[action]).sorted().toArray()[beliefs.length / 2];
        for (int k : open) {
            errors[action][k] = Math.max(moved[action][k], usual) + changes[k].error(action) + arm.leastError();
        }
        DoubleSummaryStatistics all = IntStream.range(0, beliefs.length)
                .mapToDouble(k -> countedError(action, k))
                .summaryStatistics();
        reached &= accuracy.isReached(all.getMax(), all.getAverage());
        othersSettled &= IntStream.range(0, beliefs.length)
                        .mapToDouble(k -> countedError(action, k))
                        .filter(error -> error <= accuracy.worst())
                        .average()
                        .orElse(Double.POSITIVE_INFINITY)
                <= accuracy.mean();
    }

    private double countedError(int action, int belief) {
        return errors[action][belief] / arm.slack(changes[belief].step(action).price());
    }

    private boolean isDoubtful(int belief) {
        return IntStream.range(1, errors.length).anyMatch(a -> countedError(a, belief) > accuracy.worst());
    }

    /** Makes all the passes that are left. */
    public StepSolver finish(Progress progress) {
        while (advance(progress)) {
            progress.checkCancelled();
        }
        return this;
    }

    public boolean reached() {
        return reached;
    }

    /** The last pass, which can be asked about any belief. */
    public PriceTree tree() {
        return tree;
    }

    public Changes changes(int belief) {
        return changes[belief];
    }

    public Values indices(int action) {
        return Values.of(beliefs.length, k -> changes[k].step(action).price());
    }

    public Values errors(int action) {
        return Values.of(errors[action]);
    }

    /** The mean error of the step that has the largest. */
    public double meanError() {
        return Arrays.stream(errors)
                .mapToDouble(own -> Arrays.stream(own).average().orElseThrow())
                .max()
                .orElseThrow();
    }
}
