package whittle.index.pointbased.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import whittle.index.truearm.Accuracy;
import whittle.index.truearm.ActionArm;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.Parallel;

/** The step indices of some beliefs, in passes that go on until the estimated errors are within an accuracy. */
public final class StepSolver {
    /** What the first pass aims for, relative to the scale of rewards or prices. */
    private static final double FIRST_TOLERANCE = 4e-3;

    private static final double[] SPLITS = {0.5, 0.46, 0.53};
    private static final int FIRST_PLANS = 48;
    private static final int MOST_PASSES = 12;

    /** No pass follows one that took so many multiplications, since each takes about four times those of the last. */
    private static final double MOST_WORK = 2e10;

    private static final double LITTLE_WORK = 3e8;

    private final ActionArm arm;
    private final double[][] beliefs;
    private final Accuracy accuracy;
    private final boolean thorough;

    /** By action and then belief. */
    private final double[][] errors;

    private PriceTree tree;
    private Changes[] changes;
    private int pass;
    private boolean reached;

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
        changes = read(progress);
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

    private List<PriceTree.Hint> hints() {
        List<PriceTree.Hint> hints = new ArrayList<>();
        for (int a = 1; a < errors.length; a++) {
            for (int k = 0; k < beliefs.length; k++) {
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

    private Changes[] read(Progress progress) {
        Changes[] found = new Changes[beliefs.length];
        Parallel.forEach(found.length, k -> {
            progress.checkCancelled();
            found[k] = tree.changes(beliefs[k], pass > 0);
        });
        progress.step(1 - Math.pow(0.7, pass + 1), "Sharpening the step indices");
        return found;
    }

    /** Makes one more pass, unless the accuracy is reached or the work is used up. It tells whether it did. */
    public boolean advance(Progress progress) {
        // The first two passes can miss the same small plan, so a third is made wherever it is cheap.
        boolean cheap = thorough && pass < 2 && tree.work() < LITTLE_WORK;
        if ((reached && !cheap) || pass + 1 == MOST_PASSES || tree.work() > MOST_WORK) {
            return false;
        }
        pass++;
        tree = plant(hints(), progress);
        Changes[] before = changes;
        changes = read(progress);
        reached = true;
        for (int a = 1; a < errors.length; a++) {
            if (arm.cost(a) == 0) {
                continue;
            }
            int action = a;
            double[] moved = Linear.vector(
                    beliefs.length,
                    k -> Math.abs(changes[k].step(action).price()
                            - before[k].step(action).price()));
            // Two passes can agree at one belief by chance.
            double usual = Arrays.stream(moved).sorted().toArray()[moved.length / 2];
            double worst = 0;
            double sum = 0;
            for (int k = 0; k < beliefs.length; k++) {
                double index = changes[k].step(a).price();
                errors[a][k] = Math.max(moved[k], usual) + changes[k].error(a) + arm.leastError();
                worst = Math.max(worst, errors[a][k] / arm.slack(index));
                sum += errors[a][k] / arm.slack(index);
            }
            reached &= accuracy.isReached(worst, sum / beliefs.length);
        }
        return true;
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
