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

    /** A plan that gains less than this is not looked for. */
    static double tolerance(TrueArm arm, int level) {
        return Math.scalb(4e-3 * arm.rewardScale(), -2 * level);
    }

    /** Solves at the guide's subsidy, at points where the sources lead. The result depends on nothing else. */
    public static SubsidySolution solve(
            TrueArm arm, AlphaVectorSet guide, double[][] sources, int level, Backup backup, Progress progress) {
        return solve(arm, guide, sources, level, false, backup, progress);
    }

    /** A coarse solution, as for a race, leaves out the trials where they seldom help. */
    static SubsidySolution solve(
            TrueArm arm,
            AlphaVectorSet guide,
            double[][] sources,
            int level,
            boolean coarse,
            Backup backup,
            Progress progress) {
        double tolerance = tolerance(arm, level);
        int most = Math.min(8 << Math.min(level, FINEST), 4 * guide.size() + 16);
        long seed = 31 * Double.doubleToLongBits(guide.subsidy) + level;
        // Where acting changes nothing but what is known, long plans seldom hide.
        int acts = !arm.movesAlike ? most : coarse ? 0 : most / 4;
        AlphaVectorSet richer = guide.with(arm, Trials.run(arm, guide, sources, acts, tolerance, seed, backup));
        AlphaVector[] visited = BeliefSampler.from(arm, richer, sources, (level < 3 ? 4 : 8) * most, seed, backup);
        AlphaVectorSet start = new PointSelection(arm, richer, visited, backup).choose(most, tolerance);
        return new SubsidySolution(PointBasedIteration.solve(arm, start, tolerance, backup, progress), level, guide);
    }
}
