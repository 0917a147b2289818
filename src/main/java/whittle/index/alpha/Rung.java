package whittle.index.alpha;

import whittle.model.Progress;

/** An envelope with the level of detail at which it was solved. Each level doubles the nodes allowed. */
final class Rung {
    /** With 4,096 nodes. */
    private static final int FINEST = 9;

    final Envelope values;
    final int level;

    /** What it was before its last solution. */
    final Envelope guide;

    Rung(Envelope values, int level) {
        this(values, level, values);
    }

    private Rung(Envelope values, int level, Envelope guide) {
        this.guide = guide;
        this.values = values;
        this.level = level;
    }

    /** A plan that gains less than this is not looked for. */
    static double tolerance(HiddenArm arm, int level) {
        return Math.scalb(4e-3 * arm.rewardScale(), -2 * level);
    }

    /** Solves at the guide's subsidy, on nodes where the sources lead. The result depends on nothing else. */
    static Rung solve(HiddenArm arm, Envelope guide, double[][] sources, int level, Backup backup, Progress progress) {
        double tolerance = tolerance(arm, level);
        int most = Math.min(8 << Math.min(level, FINEST), 4 * guide.size() + 16);
        long seed = 31 * Double.doubleToLongBits(guide.subsidy) + level;
        // Where acting changes nothing but what is known, long plans seldom hide.
        int acts = arm.movesAlike ? most / 4 : most;
        Envelope richer = guide.with(arm, Trials.run(arm, guide, sources, acts, tolerance, seed, backup));
        Node[] visited = Walks.from(arm, richer, sources, (level < 3 ? 4 : 8) * most, seed, backup);
        Envelope start = new NodeChoice(arm, richer, visited, backup).choose(most, tolerance);
        return new Rung(PointIteration.solve(arm, start, tolerance, backup, progress), level, guide);
    }
}
