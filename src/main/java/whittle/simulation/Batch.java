package whittle.simulation;

import java.util.Arrays;

/** The statistics of some consecutive runs of one policy. */
final class Batch {
    /** The three curves end to end, in the order of {@link Measure}. */
    final Moments curves;

    final long[] activations;
    double averageSum;
    double discountedSum;
    double seconds;
    long impossibleFeedback;

    Batch(int horizon, int arms) {
        curves = new Moments(3 * horizon);
        activations = new long[arms];
    }

    static double bytes(int horizon, int arms) {
        return 48.0 * horizon + 8.0 * arms;
    }

    void clear() {
        curves.clear();
        Arrays.fill(activations, 0);
        averageSum = 0;
        discountedSum = 0;
        seconds = 0;
        impossibleFeedback = 0;
    }

    void add(Batch other) {
        curves.add(other.curves);
        for (int arm = 0; arm < activations.length; arm++) {
            activations[arm] += other.activations[arm];
        }
        seconds += other.seconds;
        impossibleFeedback += other.impossibleFeedback;
    }
}
