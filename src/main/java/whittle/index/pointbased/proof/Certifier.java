package whittle.index.pointbased.proof;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import whittle.index.Bracket;
import whittle.index.pointbased.PointBasedSolver;
import whittle.index.pointbased.steps.Changes.Change;
import whittle.index.pointbased.steps.StepSolver;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.TrueArm;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.numeric.Parallel;

/**
 * Narrows a proved bracket around the true arm's index at one belief: a subsidy at which acting is surely better, and
 * one at which resting is. A switch lies between them, and it is the index if the arm is indexable.
 */
public final class Certifier {
    private static final int FEWEST_TRIALS = 4;
    private static final int MOST_TRIALS = 10;

    /** So many rounds in a row that each gain less than a hundredth mean that no more is to be had. */
    private static final int MOST_IDLE_ROUNDS = 40;

    private final Bracket widest;
    private final Function<Progress, Side[]> start;
    private Side[] sides = {};

    /** One end of the bracket. Its margin at a subsidy is positive where that subsidy is proved. */
    private static final class Side {
        final Bound proof;

        /** 1 for the end that is active, which moves up, and -1 for the other. */
        final int sign;

        /** Roughly how fast the margin falls as the end moves. */
        final double slope;

        /** Where the end is heading. */
        double goal;

        /** The subsidy nearest to the proved one that failed last. */
        double failed;

        /** How far short of the goal the margin would vanish, if the bounds were as tight there. */
        double shortfall = Double.POSITIVE_INFINITY;

        int rounds;
        volatile double proved;
        boolean canGrow = true;

        Side(Bound proof, int sign, double proved, double goal, double slope) {
            this.proof = proof;
            this.sign = sign;
            this.proved = proved;
            this.goal = goal;
            this.slope = slope;
        }

        void advance(Progress progress) {
            tighten(progress);
            double atFailed = margin(goal, progress);
            for (double reach = 2; atFailed > 0; reach *= 2) {
                goal += sign * reach * atFailed / slope;
                atFailed = margin(goal, progress);
            }
            shortfall = -atFailed / slope;
            // False position, aiming short of where the margin would vanish, and the shorter after each failure.
            failed = goal;
            double atProved = slope * Math.abs(failed - proved);
            double leastBack = 1e-3;
            double before = proved;
            for (int k = 0; k < (proved == before ? MOST_TRIALS : FEWEST_TRIALS) && failed != proved; k++) {
                double back = Math.min(0.9, Math.max(leastBack, 1.1 * atFailed / (atFailed - atProved)));
                double trial = failed + (proved - failed) * back;
                double margin = margin(trial, progress);
                if (margin > 0) {
                    atProved = margin;
                } else {
                    failed = trial;
                    atFailed = margin;
                    leastBack = Math.min(0.5, 8 * back);
                }
            }
        }

        /** Other points may matter short of the goal than at it, so every other round goes to those. */
        private void tighten(Progress progress) {
            boolean atGoal = rounds++ % 2 == 0;
            // A flat advantage can be proved only well short of the goal, where the goal's own plans are too loose.
            double near = goal - sign * 4 * shortfall;
            if (!atGoal && Math.abs(goal - near) < Math.abs(goal - proved) / 2) {
                canGrow = proof.tighten(near, near, progress);
                margin(near, progress);
            } else {
                canGrow = proof.tighten(goal, atGoal ? goal : (goal + failed) / 2, progress);
            }
        }

        private double margin(double subsidy, Progress progress) {
            double margin = sign * proof.bound(subsidy, progress);
            if (margin > 0) {
                proved = subsidy;
            }
            return margin;
        }
    }

    /** It begins with the subsidies at which every belief is active, and none. */
    public Certifier(TrueArm arm, double[] belief) {
        widest = new Bracket(arm.lowest, arm.highest);
        start = progress -> sides(arm, belief, progress);
    }

    /** For the step to an action: at the low end one that costs at least as much is surely best, and at the high end a cheaper one. */
    public Certifier(ActionArm arm, double[] belief, int action) {
        widest = arm.cost(action) == 0
                ? new Bracket(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
                : new Bracket(arm.lowest, arm.highest);
        start = progress -> {
            Change step = new StepSolver(
                            arm, new double[][] {belief}, 4 * IndexSettings.DEFAULT.accuracy(), true, progress)
                    .finish(progress)
                    .changes(0)
                    .step(action);
            double slope =
                    Math.max(step.slope(), (1 - arm.discount()) * (arm.cost(step.action()) - arm.cost(step.from())));
            return new Side[] {
                new Side(new StepBound(arm, belief, action, true), 1, arm.lowest, step.price(), slope),
                new Side(new StepBound(arm, belief, action, false), -1, arm.highest, step.price(), slope)
            };
        };
    }

    /** Narrows until the bracket has the width, has stopped narrowing, or is cancelled. */
    public Bracket run(double width, Progress progress, Consumer<Bracket> listener) {
        Bracket bracket = bracket();
        double first = bracket.width();
        Progress quiet = Progress.until(progress::cancelled);
        boolean more = true;
        for (int idle = 0; more && idle < MOST_IDLE_ROUNDS && bracket.width() > width; ) {
            progress.report(width > 0 ? Math.log(first / bracket.width()) / Math.log(first / width) : 0, "Certifying");
            try {
                more = narrow(quiet);
            } catch (CancellationException e) {
                more = false;
            }
            Bracket narrower = bracket();
            idle = narrower.width() > 0.99 * bracket.width() ? idle + 1 : 0;
            if (narrower.width() < bracket.width()) {
                bracket = narrower;
                listener.accept(bracket);
            }
        }
        return bracket;
    }

    private static Side[] sides(TrueArm arm, double[] belief, Progress progress) {
        PointBasedSolver estimate = estimate(arm, belief, progress);
        double index = estimate.indices().get(0);
        double slope = Math.max(estimate.marginalWork().get(0), 1 - arm.discount);
        return new Side[] {
            new Side(new AdvantageBound(arm, belief, true, estimate), 1, arm.lowest, index, slope),
            new Side(new AdvantageBound(arm, belief, false, estimate), -1, arm.highest, index, slope)
        };
    }

    /** Where to look, and plans at every subsidy to start from. */
    static PointBasedSolver estimate(TrueArm arm, double[] belief, Progress progress) {
        PointBasedSolver estimate = new PointBasedSolver(arm, new double[][] {belief}, progress);
        for (int pass = 0; pass < 3; pass++) {
            estimate.sharpen(progress);
        }
        estimate.scan(1e-4 * arm.rewardScale(), progress);
        do {
            estimate.sharpen(progress);
        } while (estimate.crossesAgain() && estimate.passes() < 7);
        return estimate;
    }

    /** One more round, on both ends at once. It returns false once no further one can help. */
    public boolean narrow(Progress progress) {
        if (sides.length == 0) {
            sides = start.apply(progress);
        }
        for (Side side : sides) {
            side.goal = Math.max(sides[0].proved, Math.min(sides[1].proved, side.goal));
        }
        Parallel.forEach(2, side -> sides[side].advance(progress));
        return sides[0].canGrow || sides[1].canGrow;
    }

    /** What is proved so far. */
    public Bracket bracket() {
        return sides.length == 0 ? widest : new Bracket(sides[0].proved, sides[1].proved);
    }
}
