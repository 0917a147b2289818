package whittle.index.pointbased;

import java.util.Arrays;
import whittle.index.truearm.TrueArm;
import whittle.numeric.BiCgStab;
import whittle.numeric.Linear;

/**
 * The plans of a set of alpha-vectors, linked into a controller with one node for each. That is a real policy, so its values are
 * lower bounds, and one linear solve finds what hundreds of backups would creep up to.
 */
final class FiniteStateController implements BiCgStab.Chain {
    private final TrueArm arm;
    private final int m;
    private final int size;
    private final boolean[] acts;
    private final int[][] links;
    private final int[] stops;
    private final int[] targets;
    private final double[] moved;
    private final double[] vector;
    private final double[] result;

    FiniteStateController(TrueArm arm, int size) {
        this.arm = arm;
        this.size = size;
        m = arm.states;
        acts = new boolean[size];
        links = new int[size][arm.likelihood.length];
        stops = new int[size];
        targets = new int[size];
        moved = new double[size * m];
        vector = new double[m];
        result = new double[m];
    }

    /** Gives a node the plan that a backup has just found. */
    void plan(int node, boolean acting, Backup backup) {
        acts[node] = acting;
        System.arraycopy(backup.links, 0, links[node], 0, backup.links.length);
        stops[node] = Math.max(0, backup.stop);
        targets[node] = backup.target;
    }

    boolean acts(int node) {
        return acts[node];
    }

    /**
     * Turns a guess of the nodes' totals, one after another, into the solution.
     *
     * @param reward what acting earns in each state
     * @return how far the totals may still be off
     */
    double evaluate(double[] reward, double[] totals, double accuracy, Backup counter) {
        double[] rewards = new double[size * m];
        for (int node = 1; node < size; node++) {
            System.arraycopy(reward, 0, rewards, node * m, acts[node] ? m : 0);
        }
        long passes = BiCgStab.fixedPoint(
                this, rewards, totals, Math.max(accuracy * (1 - arm.discount), 1e-15 * Linear.norm(totals)));
        counter.work += 4 * passes * size * m * (m + arm.likelihood.length);
        return BiCgStab.residual(this, rewards, totals) / (1 - arm.discount);
    }

    @Override
    public void apply(double[] x, double[] out) {
        for (int node = 1; node < size; node++) {
            System.arraycopy(x, node * m, vector, 0, m);
            Linear.times(arm.move, vector, moved, node * m);
        }
        Arrays.fill(out, 0, m, 0);
        for (int node = 1; node < size; node++) {
            follow(node, x);
            System.arraycopy(result, 0, out, node * m, m);
        }
    }

    private void follow(int node, double[] x) {
        if (acts[node]) {
            Arrays.fill(result, 0);
            Backup.addContinuations(arm, links[node], moved, result);
        } else {
            System.arraycopy(x, targets[node] * m, vector, 0, m);
            arm.rests.delay(vector, stops[node], result);
        }
    }
}
