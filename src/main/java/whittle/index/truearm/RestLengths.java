package whittle.index.truearm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.numeric.Linear;
import whittle.numeric.Products;

/**
 * The lengths of rest that a plan may choose, each with its matrix (beta P0)^k. They are every length up to 256 and then under 1%
 * apart (fewer beyond 32 states), until the chain has settled or the discount leaves nothing. A <em>stop</em> is a place in that list; stop
 * 0 is a rest of one epoch.
 */
public final class RestLengths {
    private static final double NEGLIGIBLE = 1e-7;
    private static final double LEAST_DISCOUNT = 0.02;

    /** A chain is not smooth if this much of some state's mass moves from one of the usual landmarks to the next. */
    private static final double FAR = 0.25;

    /** Such a chain gets a landmark whenever this much has moved. */
    private static final double NEAR = 0.03;

    /** Within so many epochs a cycle has shown all its phases. */
    private static final int LONGEST_CYCLE = 128;

    /** The stops that a search tries first: about half as far again each time, and closer where the chain moves fast. */
    public final int[] landmarks;

    /** Whether the chain needs no closer landmarks, so that the worth of a rest seldom has two peaks. */
    public final boolean smooth;

    private final double[][] matrices;
    private final double[][] transposes;

    RestLengths(Dynamics dynamics, double discount) {
        int m = dynamics.states();
        double[] passive = dynamics.matrix(false, 1);
        // Large matrices are too costly to keep by the hundred.
        int perDoubling = Integer.highestOneBit(Math.max(2, Math.min(128, (1 << 17) / m / m)));
        List<double[]> found = new ArrayList<>();
        List<Integer> marks = new ArrayList<>();
        double[] stride = dynamics.matrix(false, discount);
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
        int[] usual = marks.stream().mapToInt(Integer::intValue).toArray();
        smooth = closer(usual, FAR, m).length == usual.length;
        landmarks = smooth ? usual : closer(usual, NEAR, m);
    }

    /** The landmarks, and every stop at which the chain has moved by a distance since the one before. */
    private int[] closer(int[] usual, double distance, int m) {
        IntStream.Builder stops = IntStream.builder().add(0);
        for (int stop = 1, last = 0; stop < matrices.length; stop++) {
            if (Arrays.binarySearch(usual, stop) >= 0
                    || (stop < LONGEST_CYCLE && moved(matrices[last], matrices[stop], m) > distance)) {
                stops.add(stop);
                last = stop;
            }
        }
        return stops.build().toArray();
    }

    /** Whether one more epoch of rest would only discount. */
    private static boolean settled(double[] power, double[] passive, int m) {
        double[] next = Linear.product(power, passive, m);
        Linear.addMultiple(next, -1, power);
        return Linear.norm(next) <= NEGLIGIBLE;
    }

    /** The largest total variation between two discounted powers' rows, each scaled to a belief; 0 once little is left. */
    private static double moved(double[] earlier, double[] later, int m) {
        double before = Linear.sum(earlier) / m;
        double after = Linear.sum(later) / m;
        double largest = 0;
        for (int i = 0; i < m && after > LEAST_DISCOUNT; i++) {
            double sum = 0;
            for (int cell = i * m; cell < (i + 1) * m; cell++) {
                sum += Math.abs(earlier[cell] / before - later[cell] / after);
            }
            largest = Math.max(largest, sum / 2);
        }
        return largest;
    }

    public int stops() {
        return matrices.length;
    }

    /** Writes the belief after a rest, scaled by its discount. */
    public void advance(double[] belief, int stop, double[] out) {
        Linear.times(transposes[stop], belief, out, 0);
    }

    /** Writes what a vector is worth when it is put off by a rest. */
    public void delay(double[] vector, int stop, double[] out) {
        Linear.times(matrices[stop], vector, out, 0);
    }
}
