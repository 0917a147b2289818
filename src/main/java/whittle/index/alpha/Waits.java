package whittle.index.alpha;

import java.util.ArrayList;
import java.util.List;
import whittle.belief.Products;

/**
 * The lengths of rest that a plan may choose, each with its matrix (beta P0)^k. They are every length up to 256 and
 * then under 1% apart, until the chain has settled or the discount leaves nothing. A <em>stop</em> is a place in that
 * list; stop 0 is one epoch.
 */
final class Waits {
    private static final double NEGLIGIBLE = 1e-7;

    /** The stops that a search tries first, about half as far again each time. */
    final int[] landmarks;

    private final double[][] matrices;
    private final double[][] transposes;

    Waits(double[] passive, int m, double discount) {
        // Large matrices are too costly to keep by the hundred.
        int perDoubling = m <= 32 ? 128 : 2;
        List<double[]> found = new ArrayList<>();
        List<Integer> marks = new ArrayList<>();
        double[] stride = passive.clone();
        for (int i = 0; i < stride.length; i++) {
            stride[i] *= discount;
        }
        double[] power = stride;
        long length = 1;
        for (long step = 1, nextMark = 1; ; length += step) {
            boolean last = settled(power, passive, m);
            if (length >= nextMark || last) {
                marks.add(found.size());
                nextMark = Math.max(length + 1, length * 8 / 5);
            }
            found.add(power);
            if (last) {
                break;
            }
            if (length == 2L * perDoubling * step) {
                stride = Linear.product(stride, stride, m);
                step *= 2;
            }
            power = Linear.product(power, stride, m);
        }
        matrices = found.toArray(new double[0][]);
        transposes = new double[matrices.length][];
        for (int stop = 0; stop < matrices.length; stop++) {
            transposes[stop] = Products.transposed(matrices[stop], m);
        }
        landmarks = new int[marks.size()];
        for (int k = 0; k < landmarks.length; k++) {
            landmarks[k] = marks.get(k);
        }
    }

    /** Whether one more epoch of rest would only discount. */
    private static boolean settled(double[] power, double[] passive, int m) {
        double[] next = Linear.product(power, passive, m);
        for (int i = 0; i < next.length; i++) {
            if (Math.abs(next[i] - power[i]) > NEGLIGIBLE) {
                return false;
            }
        }
        return true;
    }

    int stops() {
        return matrices.length;
    }

    /** Writes the belief after a rest, scaled by its discount. */
    void advance(double[] belief, int stop, double[] out) {
        Linear.times(transposes[stop], belief, out, 0);
    }

    /** Writes what a vector is worth when it is put off by a rest. */
    void delay(double[] vector, int stop, double[] out) {
        Linear.times(matrices[stop], vector, out, 0);
    }
}
