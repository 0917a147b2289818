package whittle.index.pointbased;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import whittle.index.truearm.TrueArm;

/** Draws the beliefs that a policy visits after those whose index is wanted, and backs up each. They are the candidates for points. */
final class BeliefSampler {
    /** A walk has 1, 2, 4, 8 or 16 feedbacks. */
    private static final int LENGTHS = 5;

    private final TrueArm arm;
    private final AlphaVectorSet guide;
    private final Backup backup;
    private final SplittableRandom random;
    private final List<AlphaVector> visited = new ArrayList<>();

    private BeliefSampler(TrueArm arm, AlphaVectorSet guide, Backup backup, long seed) {
        this.arm = arm;
        this.guide = guide;
        this.backup = backup;
        random = new SplittableRandom(seed);
    }

    /** At least the given number of visits. The same seed gives the same ones. */
    static AlphaVector[] from(
            TrueArm arm, AlphaVectorSet guide, double[][] sources, int count, long seed, Backup backup) {
        BeliefSampler walks = new BeliefSampler(arm, guide, backup, seed);
        // Acting leads among the rows of P, so the best and the worst prospects lie there.
        for (int i = 0; i < Math.min(arm.states, count / 4); i++) {
            double[] row = arm.dynamics.row(true, i);
            walks.visit(row);
            walks.lookPastRest(row);
        }
        walks.lookPastRest(sources[0]);
        while (walks.visited.size() < count) {
            walks.walk(sources[walks.random.nextInt(sources.length)]);
        }
        return walks.visited.toArray(new AlphaVector[0]);
    }

    /**
     * A passive chain of its own may lead where no walk goes, such as to a broken machine. A guide that rests for ever would
     * then never learn that acting pays there. If both actions move alike, every rest ends among the rows of P.
     */
    private void lookPastRest(double[] from) {
        if (!arm.dynamics.actingChangesChain()) {
            return;
        }
        double known = backup.rest(guide, from, true);
        int best = Backup.NEVER;
        double[] ahead = new double[arm.states];
        for (int stop : arm.rests.landmarks) {
            arm.rests.advance(from, stop, ahead);
            double worth = backup.act(guide, ahead);
            best = worth > known ? stop : best;
            known = Math.max(known, worth);
        }
        if (best != Backup.NEVER) {
            visit(arm.rested(from, best));
        }
    }

    /** The index weighs acting now against acting after a rest, so a walk begins with either. */
    private void walk(double[] source) {
        double[] belief = source;
        if (random.nextInt(3) == 0) {
            backup.rest(guide, source, false);
            belief = arm.rested(source, Math.max(0, backup.stop));
        }
        if (random.nextInt(4) == 0) {
            visit(belief);
        }
        for (int left = 1 << random.nextInt(LENGTHS); left > 0; left--) {
            // Rare feedbacks lead to beliefs of their own, so feedbacks are drawn by the root of their chance.
            belief = arm.observed(belief, true, random);
            if (visit(belief)) {
                continue;
            }
            if (backup.stop != Backup.NEVER) {
                belief = arm.rested(belief, backup.stop);
                visit(belief);
            } else if (random.nextInt(3) > 0) {
                // The other walks act against the guide, which may not know yet that it pays.
                return;
            }
        }
    }

    private boolean visit(double[] belief) {
        AlphaVector vector = backup.improve(guide, belief, false);
        visited.add(vector);
        return vector.acts;
    }
}
