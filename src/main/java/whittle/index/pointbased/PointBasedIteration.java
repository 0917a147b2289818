package whittle.index.pointbased;

import whittle.index.truearm.TrueArm;
import whittle.model.Progress;
import whittle.numeric.Linear;

/**
 * Point-based policy iteration on fixed nodes. A node keeps its plan unless its backup, or the controller of all
 * backups, beats it there; without that rule the iteration cycles. Every value lies below that of a real policy,
 * however early the iteration ends.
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

    /** Improves an envelope until its nodes rise by no more than the tolerance in a round, on average. */
    static AlphaVectorSet solve(TrueArm arm, AlphaVectorSet start, double tolerance, Backup backup, Progress progress) {
        PointBasedIteration iteration = new PointBasedIteration(arm, start.size(), tolerance, backup);
        AlphaVectorSet envelope = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            progress.checkCancelled();
            // The first round's values are still rough, so the second is the one to search all rests.
            AlphaVector[] nodes = iteration.backUp(envelope, round == 1);
            iteration.close(nodes, start.subsidy);
            double rise = 0;
            for (int k = 1; k < nodes.length; k++) {
                rise += (nodes[k].worth() - envelope.nodes[k].worth()) / nodes.length;
            }
            envelope = new AlphaVectorSet(arm, start.subsidy, nodes);
            if (round > 0 && rise <= tolerance) {
                break;
            }
        }
        return envelope;
    }

    private AlphaVector[] backUp(AlphaVectorSet envelope, boolean thorough) {
        int m = arm.states;
        AlphaVector[] nodes = envelope.nodes.clone();
        for (int k = 1; k < nodes.length; k++) {
            AlphaVector better = backup.improve(envelope, nodes[k].point, thorough);
            controller.plan(k, better.acts, backup);
            System.arraycopy(better.value, 0, values, k * m, m);
            System.arraycopy(better.time, 0, times, k * m, m);
            nodes[k] = better.worth() > nodes[k].worth() ? better : nodes[k];
        }
        return nodes;
    }

    /** Replaces the nodes that the controller beats. */
    private void close(AlphaVector[] nodes, double subsidy) {
        int m = arm.states;
        double[] reward = new double[m];
        double[] unit = new double[m];
        for (int i = 0; i < m; i++) {
            reward[i] = arm.gain[i] - subsidy;
            unit[i] = 1;
        }
        double error = controller.evaluate(reward, values, tolerance / 3, backup);
        double timeError = -1;
        for (int k = 1; k < nodes.length; k++) {
            if (Linear.dot(nodes[k].point, values, k * m) - error > nodes[k].worth()) {
                if (timeError < 0) {
                    // A time counts only times the distance to the next rung.
                    timeError = controller.evaluate(unit, times, 6 * tolerance / arm.rewardScale(), backup);
                }
                nodes[k] = new AlphaVector(
                        nodes[k].point, part(values, k, error), part(times, k, 0), timeError, controller.acts(k));
            }
        }
    }

    private double[] part(double[] totals, int node, double less) {
        double[] part = new double[arm.states];
        for (int i = 0; i < part.length; i++) {
            part[i] = totals[node * part.length + i] - less;
        }
        return part;
    }
}
