package whittle.index.pointbased;

import whittle.numeric.Linear;

/**
 * A belief with the plan that is best there. By hidden state, the plan is worth {@code value} at its envelope's
 * subsidy, and acts for the discounted {@code time}, which is how much less it is worth for each unit of subsidy more.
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

    /** The value at the node's own belief. */
    double worth() {
        return Linear.dot(point, value);
    }
}
