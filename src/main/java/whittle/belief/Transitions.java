package whittle.belief;

import java.util.Arrays;
import java.util.List;
import whittle.model.Matrix;

/** A sparse transition matrix in compressed rows. Its arrays are shared with the kernels, and must not be written. */
public final class Transitions {
    private final int[] starts;
    private final int[] targets;
    private final double[] probabilities;

    /** Keeps the arrays. A row may name a target twice, and need not sum to 1. */
    public Transitions(int[] starts, int[] targets, double[] probabilities) {
        this.starts = starts;
        this.targets = targets;
        this.probabilities = probabilities;
    }

    /** The nonzero cells of a matrix, each row scaled to sum to 1. */
    public static Transitions of(Matrix matrix) {
        int n = matrix.rows();
        int[] starts = new int[n + 1];
        double[] sums = new double[n];
        for (int i = 0; i < n; i++) {
            int count = 0;
            double sum = 0;
            for (int j = 0; j < n; j++) {
                count += matrix.get(i, j) > 0 ? 1 : 0;
                sum += matrix.get(i, j);
            }
            starts[i + 1] = starts[i] + count;
            sums[i] = sum;
        }
        int[] targets = new int[starts[n]];
        double[] probabilities = new double[starts[n]];
        for (int i = 0; i < n; i++) {
            for (int j = 0, at = starts[i]; j < n; j++) {
                if (matrix.get(i, j) > 0) {
                    targets[at] = j;
                    probabilities[at++] = matrix.get(i, j) / sums[i];
                }
            }
        }
        return new Transitions(starts, targets, probabilities);
    }

    /** Half of each of two matrices. */
    static Transitions mean(Transitions one, Transitions other) {
        int[] starts = new int[one.starts.length];
        int[] targets = new int[one.entries() + other.entries()];
        double[] probabilities = new double[targets.length];
        for (int row = 0, at = 0; row < one.rows(); row++) {
            for (Transitions part : List.of(one, other)) {
                for (int k = part.starts[row]; k < part.starts[row + 1]; k++) {
                    targets[at] = part.targets[k];
                    probabilities[at++] = part.probabilities[k] / 2;
                }
            }
            starts[row + 1] = at;
        }
        return new Transitions(starts, targets, probabilities);
    }

    /** The rows of the given matrices, one below the other. */
    static Transitions stack(List<Transitions> parts) {
        int[] starts = new int[parts.stream().mapToInt(Transitions::rows).sum() + 1];
        int[] targets = new int[parts.stream().mapToInt(Transitions::entries).sum()];
        double[] probabilities = new double[targets.length];
        int row = 0;
        for (Transitions part : parts) {
            int offset = starts[row];
            System.arraycopy(part.targets, 0, targets, offset, part.entries());
            System.arraycopy(part.probabilities, 0, probabilities, offset, part.entries());
            for (int i = 1; i <= part.rows(); i++) {
                starts[++row] = offset + part.starts[i];
            }
        }
        return new Transitions(starts, targets, probabilities);
    }

    /** Each row from the matrix that is picked for it. */
    static Transitions picked(List<Transitions> parts, int[] picks) {
        int[] starts = new int[picks.length + 1];
        for (int row = 0; row < picks.length; row++) {
            int[] own = parts.get(picks[row]).starts;
            starts[row + 1] = starts[row] + own[row + 1] - own[row];
        }
        int[] targets = new int[starts[picks.length]];
        double[] probabilities = new double[targets.length];
        for (int row = 0; row < picks.length; row++) {
            Transitions part = parts.get(picks[row]);
            int count = starts[row + 1] - starts[row];
            System.arraycopy(part.targets, part.starts[row], targets, starts[row], count);
            System.arraycopy(part.probabilities, part.starts[row], probabilities, starts[row], count);
        }
        return new Transitions(starts, targets, probabilities);
    }

    public int rows() {
        return starts.length - 1;
    }

    public int entries() {
        return starts[rows()];
    }

    /** Where each row begins in the other two arrays, with the end of the last row after them. */
    public int[] starts() {
        return starts;
    }

    public int[] targets() {
        return targets;
    }

    public double[] probabilities() {
        return probabilities;
    }

    /** The expected value after one step from a row. */
    public double expect(int row, double[] values) {
        double sum = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            sum += probabilities[k] * values[targets[k]];
        }
        return sum;
    }

    /** The same from every row. */
    public void expectAll(double[] values, double[] out) {
        for (int row = 0; row < out.length; row++) {
            out[row] = expect(row, values);
        }
    }

    /** Writes the masses one step later. */
    public void spreadAll(double[] masses, double[] out) {
        Arrays.fill(out, 0);
        for (int row = 0; row < out.length; row++) {
            spread(row, masses[row], out);
        }
    }

    /** Adds to each state its part of a mass that takes one step from a row. */
    public void spread(int row, double mass, double[] masses) {
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            masses[targets[k]] += mass * probabilities[k];
        }
    }

    /** Collects rows in order, merging the entries of a row that have the same target. */
    static final class Builder {
        private final int[] starts;
        private int[] targets = new int[64];
        private double[] probabilities = new double[64];
        private int row;
        private int size;

        Builder(int rows) {
            starts = new int[rows + 1];
        }

        void add(int target, double probability) {
            for (int k = starts[row]; k < size; k++) {
                if (targets[k] == target) {
                    probabilities[k] += probability;
                    return;
                }
            }
            if (size == targets.length) {
                targets = Arrays.copyOf(targets, 2 * size);
                probabilities = Arrays.copyOf(probabilities, 2 * size);
            }
            if (probability > 0) {
                targets[size] = target;
                probabilities[size++] = probability;
            }
        }

        void endRow() {
            starts[++row] = size;
        }

        Transitions build() {
            return new Transitions(starts, Arrays.copyOf(targets, size), Arrays.copyOf(probabilities, size));
        }
    }
}
