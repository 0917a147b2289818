package whittle.index.pointbased;

import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.numeric.Linear;

/**
 * Policy iteration at fixed points and one subsidy. Each round backs up every point, and evaluates the backups together as a
 * {@link FiniteStateController}. A point keeps its vector unless one of the two beats it there; without that rule the iteration cycles.
 * Every value lies below that of a real policy, however early the iteration ends.
 */
final class PointBasedIteration {
    private static final int MOST_ROUNDS = 6;

    private final TrueArm arm;
    private final double tolerance;
    private final Backup backup;
    private final FiniteStateController controller;
    private final double[] values;
    private final double[] times;

    private PointBasedIteration(TrueArm arm, int size, double tolerance, Backup backup) {
        this.arm = arm;
        this.tolerance = tolerance;
        this.backup = backup;
        controller = new FiniteStateController(arm, size);
        values = new double[size * arm.states];
        times = new double[size * arm.states];
    }

    /** Improves a set until its vectors rise by no more than the tolerance in a round, on average. */
    static AlphaVectorSet solve(TrueArm arm, AlphaVectorSet start, double tolerance, Backup backup, Progress progress) {
        PointBasedIteration iteration = new PointBasedIteration(arm, start.size(), tolerance, backup);
        AlphaVectorSet set = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            progress.checkCancelled();
            // The first round's values are still rough, so the second is the one to search all rests.
            AlphaVector[] vectors = iteration.backUp(set, round == 1);
            iteration.close(vectors, start.subsidy);
            double rise = 0;
            for (int k = 1; k < vectors.length; k++) {
                rise += (vectors[k].worth() - set.vectors[k].worth()) / vectors.length;
            }
            set = new AlphaVectorSet(arm, start.subsidy, vectors);
            if (round > 0 && rise <= tolerance) {
                break;
            }
        }
        return set;
    }

    private AlphaVector[] backUp(AlphaVectorSet set, boolean thorough) {
        int m = arm.states;
        AlphaVector[] vectors = set.vectors.clone();
        for (int k = 1; k < vectors.length; k++) {
            AlphaVector better = backup.improve(set, vectors[k].point, thorough);
            controller.plan(k, better.acts, backup);
            System.arraycopy(better.value, 0, values, k * m, m);
            System.arraycopy(better.time, 0, times, k * m, m);
            vectors[k] = better.worth() > vectors[k].worth() ? better : vectors[k];
        }
        return vectors;
    }

    /** Replaces the vectors that the controller beats. */
    private void close(AlphaVector[] vectors, double subsidy) {
        int m = arm.states;
        double[] reward = new double[m];
        double[] unit = new double[m];
        for (int i = 0; i < m; i++) {
            reward[i] = arm.gain[i] - subsidy;
            unit[i] = 1;
        }
        double error = controller.evaluate(reward, values, tolerance / 3, backup);
        double timeError = -1;
        for (int k = 1; k < vectors.length; k++) {
            if (Linear.dot(vectors[k].point, values, k * m) - error > vectors[k].worth()) {
                if (timeError < 0) {
                    // An error in a time is multiplied by the short way to the next subsidy, so it may be larger.
                    timeError = controller.evaluate(unit, times, 6 * tolerance / arm.rewardScale(), backup);
                }
                vectors[k] = new AlphaVector(
                        vectors[k].point, part(values, k, error), part(times, k, 0), timeError, controller.acts(k));
            }
        }
    }

    private double[] part(double[] totals, int vector, double less) {
        double[] part = new double[arm.states];
        for (int i = 0; i < part.length; i++) {
            part[i] = totals[vector * part.length + i] - less;
        }
        return part;
    }
}
