package whittle.index.pointbased.steps;

import java.util.Arrays;
import whittle.index.pointbased.AlphaVector;
import whittle.index.pointbased.steps.Lookahead.Choice;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.Move;
import whittle.numeric.BiCgStab;
import whittle.numeric.Linear;

/** The choices at all points, linked into one policy. One linear solve finds the values that many backups would creep up to. */
final class Controller implements BiCgStab.Chain {
    private final ActionArm arm;
    private final Choice[] nodes;
    private final Lookahead lookahead;
    private final int m;
    private final double[] later;

    Controller(ActionArm arm, Choice[] nodes, Lookahead lookahead) {
        this.arm = arm;
        this.nodes = nodes;
        this.lookahead = lookahead;
        m = arm.states();
        later = new double[m];
    }

    /** Replaces the vectors that it beats at their points by more than the tolerance, and tells whether there were any. */
    boolean raise(AlphaVector[] vectors, double price, double tolerance) {
        double[] values = new double[nodes.length * m];
        double[] costs = new double[values.length];
        double[] reward = new double[values.length];
        double[] charge = new double[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            Move move = nodes[cell / m].move();
            values[cell] = vectors[cell / m].value[cell % m];
            costs[cell] = vectors[cell / m].time[cell % m];
            reward[cell] = move.gain[cell % m] - price * move.cost;
            charge[cell] = move.cost;
        }
        double error = evaluate(reward, values, tolerance);
        boolean raises = false;
        for (int k = 0; k < nodes.length; k++) {
            raises |= Linear.dot(vectors[k].point, values, k * m) - error > vectors[k].worth() + tolerance;
        }
        if (!raises) {
            return false;
        }
        // An error in a cost is multiplied by the short way to the next price, so it may be larger.
        double costError = evaluate(charge, costs, 10 * tolerance / arm.priceScale);
        for (int k = 0; k < nodes.length; k++) {
            int at = k * m;
            AlphaVector vector = new AlphaVector(
                    vectors[k].point,
                    Linear.vector(m, i -> values[at + i] - error),
                    Arrays.copyOfRange(costs, at, at + m),
                    costError,
                    nodes[k].move().action > 0);
            vectors[k] = vector.worth() > vectors[k].worth() ? vector : vectors[k];
        }
        return true;
    }

    private double evaluate(double[] rewards, double[] totals, double accuracy) {
        double leak = 1 - arm.discount();
        BiCgStab.fixedPoint(this, rewards, totals, Math.max(accuracy * leak, 1e-15 * Linear.norm(totals)));
        return BiCgStab.residual(this, rewards, totals) / leak;
    }

    @Override
    public void apply(double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < nodes.length; k++) {
            int[] links = nodes[k].links();
            for (int f = 0; f < links.length; f++) {
                System.arraycopy(x, links[f] * m, later, 0, m);
                lookahead.addBranch(nodes[k].move(), f, later, out, k * m);
            }
            lookahead.work += 4L * links.length * m * (m + 4);
        }
    }
}
