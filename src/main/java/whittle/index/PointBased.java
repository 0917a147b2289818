package whittle.index;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import whittle.belief.Dynamics;
import whittle.index.pointbased.PointBasedSolver;
import whittle.index.pointbased.StoppingRule;
import whittle.index.truearm.RaceBeliefs;
import whittle.index.truearm.TrueArm;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Progress;

/** The true arm's index as a function on the whole simplex, for pictures. It comes without an error estimate. */
public final class PointBased {
    static final int DEFAULT_POINTS = 250;

    private final PointBasedSolver solver;

    private PointBased(PointBasedSolver solver) {
        this.solver = solver;
    }

    /** Sharpens the index at so many beliefs: half of them where the arm spends its time, and half anywhere. */
    public static PointBased solve(Dynamics dynamics, double discount, int points, Progress progress) {
        TrueArm arm = new TrueArm(dynamics, discount);
        double[][] beliefs = RaceBeliefs.spread(arm, Math.max(1, points));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 1; i < beliefs.length; i += 2) {
            beliefs[i] = Matrix.of(1, dynamics.states(), (row, state) -> -Math.log1p(-random.nextDouble()))
                    .normalised()
                    .row(0);
        }
        return new PointBased(
                new StoppingRule(arm, beliefs, IndexSettings.DEFAULT.accuracy(), progress).finish(progress).solver);
    }

    /** The index as a function of the belief, for one thread. */
    public ToDoubleFunction<double[]> index() {
        return solver.reader(8)::index;
    }
}
