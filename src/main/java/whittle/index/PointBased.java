package whittle.index;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import whittle.belief.Dynamics;
import whittle.index.pointbased.PointBasedSolver;
import whittle.index.pointbased.StoppingRule;
import whittle.index.pointbased.steps.PriceTree;
import whittle.index.pointbased.steps.StepSolver;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.RaceBeliefs;
import whittle.index.truearm.TrueArm;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Progress;

/** The true arm's index as a function on the whole simplex, for pictures. It comes without an error estimate. */
public final class PointBased {
    static final int DEFAULT_POINTS = 250;

    private final Supplier<ToDoubleFunction<double[]>> readers;

    private PointBased(Supplier<ToDoubleFunction<double[]>> readers) {
        this.readers = readers;
    }

    /** Sharpens the index at so many beliefs: half of them where the arm spends its time, and half anywhere. */
    public static PointBased solve(Dynamics dynamics, double discount, int points, Progress progress) {
        if (!dynamics.isPlain()) {
            return ofFirstStep(new ActionArm(dynamics, discount), points, progress);
        }
        TrueArm arm = new TrueArm(dynamics, discount);
        double[][] beliefs = scattered(RaceBeliefs.spread(arm, Math.max(1, points)));
        PointBasedSolver solver =
                new StoppingRule(arm, beliefs, IndexSettings.DEFAULT.accuracy(), progress).finish(progress).solver;
        return new PointBased(() -> solver.reader(8)::index);
    }

    private static PointBased ofFirstStep(ActionArm arm, int points, Progress progress) {
        double[][] beliefs = scattered(RaceBeliefs.of(arm, Math.max(1, points)));
        PriceTree tree = new StepSolver(arm, beliefs, 4 * IndexSettings.DEFAULT.accuracy(), false, progress)
                .finish(progress)
                .tree()
                .uncancelled();
        return new PointBased(() -> belief -> tree.changes(belief).step(1).price());
    }

    /** Moves every other belief anywhere. */
    private static double[][] scattered(double[][] beliefs) {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 1; i < beliefs.length; i += 2) {
            beliefs[i] = Matrix.of(1, beliefs[i].length, (row, state) -> -Math.log1p(-random.nextDouble()))
                    .normalised()
                    .row(0);
        }
        return beliefs;
    }

    /** The index as a function of the belief, for one thread. */
    public ToDoubleFunction<double[]> index() {
        return readers.get();
    }
}
