package whittle.index.pointbased;

import java.util.Arrays;
import whittle.index.truearm.TrueArm;
import whittle.numeric.Linear;

/**
 * Chooses the points at which alpha-vectors are backed up, by clustering the visited beliefs. It takes, again and again, the belief
 * that the points so far serve worst, and then moves each point to the mean of the beliefs that it serves.
 *
 * <p>A point serves the belief w with the loss w.(w's own vector - the point's vector) + spread KL(w, the point). The second term keeps
 * apart beliefs that a coarse solution cannot yet tell apart.
 */
final class PointSelection {
    private static final double SPREAD = 0.01;
    private static final double LEAST_PROBABILITY = 1e-6;

    private final AlphaVectorSet guide;
    private final AlphaVector[] candidates;
    private final Backup backup;
    private final TrueArm arm;

    PointSelection(TrueArm arm, AlphaVectorSet guide, AlphaVector[] candidates, Backup backup) {
        this.arm = arm;
        this.guide = guide;
        this.candidates = candidates;
        this.backup = backup;
    }

    /** Up to a number of points, and fewer once no candidate loses more than the tolerance. */
    AlphaVectorSet choose(int most, double tolerance) {
        int m = arm.states;
        double[][] columns = new double[m][candidates.length];
        double[] own = new double[candidates.length];
        double[] services = new double[most * m];
        for (int c = 0; c < candidates.length; c++) {
            service(candidates[c], services, 0);
            own[c] = Linear.dot(candidates[c].point, services);
            for (int i = 0; i < m; i++) {
                columns[i][c] = candidates[c].point[i];
            }
        }
        double[] loss = new double[candidates.length];
        Arrays.fill(loss, Double.POSITIVE_INFINITY);
        double[] lossNow = new double[candidates.length];
        int[] server = new int[candidates.length];
        int count = 0;
        for (int worst = 0; count < most && loss[worst] > tolerance; worst = lower(loss, lossNow, server, count++)) {
            service(candidates[worst], services, count * m);
            System.arraycopy(own, 0, lossNow, 0, own.length);
            for (int i = 0; i < m; i++) {
                Linear.addMultiple(lossNow, -services[count * m + i], columns[i]);
            }
        }
        backup.work += (long) count * candidates.length * (m + 4);
        return centred(server, count);
    }

    /** The part of the loss that depends on the point is minus w times this. */
    private void service(AlphaVector vector, double[] out, int at) {
        for (int i = 0; i < vector.point.length; i++) {
            out[at + i] = vector.value[i] + SPREAD * arm.rewardScale() * Math.log(vector.point[i] + LEAST_PROBABILITY);
        }
    }

    /** Lowers the losses for a new point, and returns the candidate with the largest. */
    private static int lower(double[] loss, double[] lossNow, int[] server, int vector) {
        int worst = 0;
        double largest = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < loss.length; c++) {
            if (lossNow[c] < loss[c]) {
                loss[c] = lossNow[c];
                server[c] = vector;
            }
            if (loss[c] > largest) {
                largest = loss[c];
                worst = c;
            }
        }
        return worst;
    }

    private AlphaVectorSet centred(int[] server, int count) {
        double[][] sums = new double[count][arm.states];
        boolean[] used = new boolean[count];
        for (int c = 0; c < candidates.length; c++) {
            Linear.addMultiple(sums[server[c]], 1, candidates[c].point);
            used[server[c]] = true;
        }
        AlphaVector[] vectors = new AlphaVector[count + 1];
        vectors[0] = guide.vectors[0];
        int size = 1;
        for (int k = 0; k < count; k++) {
            if (used[k]) {
                vectors[size++] = backup.improve(guide, Linear.normalise(sums[k]), false);
            }
        }
        return new AlphaVectorSet(arm, guide.subsidy, Arrays.copyOf(vectors, size));
    }
}
