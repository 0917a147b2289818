package whittle.index.pointbased.map;

import java.util.Optional;
import whittle.index.IndexResult;
import whittle.index.Witness;
import whittle.index.truearm.TrueArm;
import whittle.index.truearm.TwoStateGrid;
import whittle.model.Progress;

/** The index of a two-state arm, interpolated between evenly spaced beliefs. It keeps their order, as a tree may not. */
final class IndexLine extends IndexMap {
    private static final int MOST_INTERVALS = 4096;

    private final double first;
    private final double knotsPerUnit;
    private final double[] indices;

    private IndexLine(TrueArm arm, double[][] knots, double[] indices) {
        first = knots[0][1];
        knotsPerUnit = (knots.length - 1) / (knots[knots.length - 1][1] - first);
        this.indices = indices;
        for (int k = 0; k < knots.length; k++) {
            double excess = indices[k] - arm.dynamics.gain(knots[k]);
            leastExcess = Math.min(leastExcess, excess);
            largestExcess = Math.max(largestExcess, excess);
        }
        // The slack covers rounding in the sums that are compared with these.
        leastExcess -= 1e-9 * (Math.abs(leastExcess) + arm.rewardScale());
        largestExcess += 1e-9 * (Math.abs(largestExcess) + arm.rewardScale());
        // Half as many knots would miss the middle of each interval by this, and twice as many miss by about a third of
        // it.
        double sum = 0;
        for (int k = 1; k < indices.length - 1; k++) {
            sum += Math.abs(indices[k] - (indices[k - 1] + indices[k + 1]) / 2);
        }
        misfit = sum / (indices.length - 2) / 3;
    }

    /** For a mean error in reward units. Empty if the {@link TwoStateGrid} does not apply. */
    static Optional<IndexMap> fit(TrueArm arm, double aim, Progress progress) {
        for (int intervals = 64; ; intervals *= 4) {
            double[][] knots = knots(arm, intervals);
            // A grid stops at a mean error of a quarter of its accuracy.
            IndexResult found = TwoStateGrid.solve(arm, knots, 4 * aim / arm.rewardScale(), draft -> {}, progress)
                    .orElse(null);
            if (found == null) {
                return Optional.empty();
            }
            IndexLine line = new IndexLine(arm, knots, found.indices().toArray());
            // Knots are cheap, so they take only a small share of the error.
            if (line.misfit <= aim / 8 || intervals == MOST_INTERVALS) {
                Witness turning = found.indexabilityWitness();
                return Optional.of(line.judged(
                        arm.neverForgets(),
                        aim,
                        found.tolerances().stream().average().orElseThrow(),
                        turning != null && turning.value() < -2 * aim));
            }
        }
    }

    /** They span the initial belief and the rows of P and P0, between which every later belief lies. */
    private static double[][] knots(TrueArm arm, int intervals) {
        double low = arm.dynamics.initial(1);
        double high = low;
        for (double[] row : arm.dynamics.rows()) {
            low = Math.min(low, row[1]);
            high = Math.max(high, row[1]);
        }
        low = Math.max(0, low - 1e-6);
        high = Math.min(1, high + 1e-6);
        double[][] knots = new double[intervals + 1][];
        for (int k = 0; k < knots.length; k++) {
            double second = low + (high - low) * k / (knots.length - 1);
            knots[k] = new double[] {Math.max(0, 1 - second), second};
        }
        return knots;
    }

    @Override
    public double at(double[] belief, double myopic) {
        double place = (belief[1] - first) * knotsPerUnit;
        int k = Math.max(0, Math.min(indices.length - 2, (int) place));
        return indices[k] + (place - k) * (indices[k + 1] - indices[k]);
    }
}
