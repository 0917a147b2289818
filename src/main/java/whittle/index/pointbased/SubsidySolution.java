package whittle.index.pointbased;

import whittle.index.truearm.TrueArm;
import whittle.model.Progress;

/** The alpha-vectors for one subsidy, with the level of detail at which they were solved. Each level doubles the points allowed. */
public final class SubsidySolution {
    /** With 4,096 vectors. */
    private static final int FINEST = 9;

    public final AlphaVectorSet values;
    public final int level;

    /** What it was before its last solution. */
    final AlphaVectorSet guide;

    public SubsidySolution(AlphaVectorSet values, int level) {
        this(values, level, values);
    }

    private SubsidySolution(AlphaVectorSet values, int level, AlphaVectorSet guide) {
        this.guide = guide;
        this.values = values;
        this.level = level;
    }

    /** Before the first level. */
    static SubsidySolution crude(TrueArm arm, double subsidy) {
        return new SubsidySolution(AlphaVectorSet.crude(arm, subsidy), -1);
    }

    /** A plan that gains less than this is not looked for. */
    static double tolerance(TrueArm arm, int level) {
        return Math.scalb(4e-3 * arm.rewardScale(), -2 * level);
    }

    /** Level by level up to this one. */
    SubsidySolution sharpenedTo(int finest, TrueArm arm, double[][] sources, Progress progress) {
        Backup backup = new Backup(arm);
        SubsidySolution solution = this;
        while (solution.level < finest) {
            solution = solve(arm, solution.values, sources, solution.level + 1, Effort.FULL, backup, progress);
        }
        return solution;
    }

    /** Solves at the guide's subsidy, at points where the sources lead. The result depends on nothing else. */
    public static SubsidySolution solve(
            TrueArm arm,
            AlphaVectorSet guide,
            double[][] sources,
            int level,
            Effort effort,
            Backup backup,
            Progress progress) {
        double tolerance = tolerance(arm, level);
        int most = Math.min(8 << Math.min(level, FINEST), 4 * guide.size() + 16);
        long seed = 31 * Double.doubleToLongBits(guide.subsidy) + level;
        int acts = arm.dynamics.actingChangesChain() ? most : (int) (effort.trialActs * most);
        AlphaVectorSet richer = guide.with(arm, Trials.run(arm, guide, sources, acts, tolerance, seed, backup));
        AlphaVector[] visited = BeliefSampler.from(arm, richer, sources, (level < 3 ? 4 : 8) * most, seed, backup);
        AlphaVectorSet start = new PointSelection(arm, richer, visited, backup).choose(most, tolerance);
        return new SubsidySolution(PointBasedIteration.solve(arm, start, tolerance, backup, progress), level, guide);
    }
}
