package whittle.index.pointbased;

import whittle.numeric.Linear;

/**
 * The value of one plan in each hidden state, with the belief at which that plan was found. The plan acts for the discounted
 * {@code time}, so its value falls by that much for each unit by which the subsidy rises.
 */
public final class AlphaVector {
    final double[] point;
    final double[] value;
    final double[] time;

    /** How far the time may be off. */
    final double timeError;

    /** Whether the plan begins by acting. */
    public final boolean acts;

    AlphaVector(double[] point, double[] value, double[] time, double timeError, boolean acts) {
        this.point = point;
        this.value = value;
        this.time = time;
        this.timeError = timeError;
        this.acts = acts;
    }

    /** The value at its own point. */
    double worth() {
        return Linear.dot(point, value);
    }
}
