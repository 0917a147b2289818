package whittle.index;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import whittle.belief.Dynamics;
import whittle.model.Matrix;
import whittle.model.Values;

/**
 * The beliefs at which values are backed up. They come from simulated histories, so that they lie where the arm spends its
 * time, along passive paths included. The seed is fixed, and the same arm always gets the same points.
 */
final class BackupPoints {
    private static final double[] ACTIVE_SHARES = {0.9, 0.05, 0.5, 0.15};
    private static final int HISTORY = 20;

    private final List<double[]> points = new ArrayList<>();

    private BackupPoints() {}

    /** The initial belief first, and the corners last: they carry the extreme indices, reachable or not. */
    static double[][] of(Dynamics dynamics, int wanted) {
        int m = dynamics.states();
        BackupPoints kept = new BackupPoints();
        double[] initial = Values.of(m, dynamics::initial).toArray();
        kept.points.add(initial);
        UniformRandomProvider random = new SplitMix64(1L);
        for (double spacing = 0.08; spacing > 1e-4; spacing /= 1.5) {
            double[] belief = initial;
            for (int step = 0; step < 3 * wanted && kept.points.size() < wanted; step++) {
                belief = next(
                        dynamics,
                        step % HISTORY == 0 ? start(initial, random) : belief,
                        ACTIVE_SHARES[step / HISTORY % ACTIVE_SHARES.length],
                        random);
                kept.offer(belief, spacing);
            }
        }
        kept.points.addAll(List.of(Matrix.identity(m).toArray()));
        return kept.points.toArray(double[][]::new);
    }

    // Half of the histories begin anywhere, since an index may be asked for anywhere.
    private static double[] start(double[] initial, UniformRandomProvider random) {
        return random.nextBoolean()
                ? initial
                : Matrix.of(1, initial.length, (i, j) -> -Math.log1p(-random.nextDouble()))
                        .normalised()
                        .row(0);
    }

    private static double[] next(Dynamics dynamics, double[] belief, double activeShare, UniformRandomProvider random) {
        double[] next = new double[belief.length];
        dynamics.rest(belief, next);
        if (random.nextDouble() < activeShare) {
            double left = random.nextDouble();
            for (int feedback = 0; feedback < dynamics.feedbacks() && left >= 0; feedback++) {
                left -= dynamics.act(belief, feedback, new double[belief.length], next);
            }
        }
        return next;
    }

    private void offer(double[] belief, double spacing) {
        for (double[] point : points) {
            double squared = 0;
            for (int i = 0; i < belief.length; i++) {
                squared += (point[i] - belief[i]) * (point[i] - belief[i]);
            }
            if (squared <= spacing * spacing) {
                return;
            }
        }
        points.add(belief);
    }
}
