package whittle.index.pointbased;

import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.numeric.Parallel;

/** What acting earns over resting at one belief of the true arm, over a range of subsidies. */
public final class AdvantageCurve {
    private static final int RESTS = 5;

    private final TrueArm arm;
    private final double[][] sources;
    private final SubsidySolution[] solutions;

    /** With evenly spaced subsidies, and no points yet. They will lie where the sources lead. */
    public AdvantageCurve(TrueArm arm, double[][] sources, double from, double to, int intervals) {
        this.arm = arm;
        this.sources = sources;
        solutions = new SubsidySolution[intervals + 1];
        // A range of no width still needs subsidies that differ.
        double width = Math.max(to - from, 1e-6 * arm.rewardScale());
        for (int k = 0; k <= intervals; k++) {
            solutions[k] = SubsidySolution.crude(arm, from + width * k / intervals);
        }
    }

    /** A belief, and where ever longer rests take it. Far above its index it would rest for ever, and never find the act that ends a rest. */
    public static double[][] withRests(TrueArm arm, double[] belief) {
        double[][] sources = new double[RESTS + 1][];
        double[] rested = belief.clone();
        sources[0] = belief;
        for (int k = 0; k < RESTS; k++) {
            for (int epoch = 0; epoch < 1 << (2 * k); epoch++) {
                arm.dynamics.restInPlace(rested, new double[rested.length]);
            }
            sources[k + 1] = rested.clone();
        }
        return sources;
    }

    /** Doubles the points at every subsidy until it may have 8 times 2 to the power of the level. */
    public void sharpenTo(int level, Progress progress) {
        Parallel.forEach(solutions.length, k -> {
            progress.step((double) k / solutions.length, "Solving the subsidy problem");
            solutions[k] = solutions[k].sharpenedTo(level, arm, sources, progress);
        });
    }

    /** At evenly spaced subsidies within the range, for a source or a belief close to one. */
    public double[] at(double[] near, double first, double spacing, int count) {
        IndexSearch root = new IndexSearch(arm);
        double[] advantages = new double[count];
        for (int i = 0; i < count; i++) {
            advantages[i] = root.advantage(SubsidyGrid.solutionAt(arm, solutions, first + i * spacing).values, near);
        }
        return advantages;
    }
}
