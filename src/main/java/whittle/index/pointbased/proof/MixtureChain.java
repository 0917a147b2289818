package whittle.index.pointbased.proof;

import java.util.Arrays;

/** The discounted chain on interpolation points that some mixtures make, in compressed rows. */
final class MixtureChain {
    private final int[] starts;
    private final int[] targets;
    private final double[] weights;

    /** From the successors of each point. */
    MixtureChain(Mixture[][] rows, int states) {
        starts = new int[rows.length + 1];
        for (int p = 0; p < rows.length; p++) {
            starts[p + 1] = starts[p] + rows[p].length * states;
        }
        targets = new int[starts[rows.length]];
        weights = new double[targets.length];
        int at = 0;
        for (Mixture[] row : rows) {
            for (Mixture mixture : row) {
                System.arraycopy(mixture.points, 0, targets, at, states);
                System.arraycopy(mixture.weights, 0, weights, at, states);
                at += states;
            }
        }
    }

    int entries() {
        return weights.length;
    }

    /** Writes the values one step earlier. */
    void expect(double[] values, double[] out) {
        for (int p = 0; p < out.length; p++) {
            double sum = 0;
            for (int k = starts[p]; k < starts[p + 1]; k++) {
                sum += weights[k] * values[targets[k]];
            }
            out[p] = sum;
        }
    }

    /** Writes the visits one step later. */
    void spread(double[] visits, double[] out) {
        Arrays.fill(out, 0);
        for (int p = 0; p < out.length; p++) {
            for (int k = starts[p]; k < starts[p + 1]; k++) {
                out[targets[k]] += weights[k] * visits[p];
            }
        }
    }
}
