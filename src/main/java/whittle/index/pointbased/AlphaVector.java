package whittle.index.pointbased;

import whittle.numeric.Linear;
import whittle.numeric.PackedVectors;

/**
 * The value of one plan in each hidden state, with the belief at which that plan was found. The plan acts for the discounted
 * {@code time}, so its value falls by that much for each unit by which the subsidy rises.
 */
public final class AlphaVector {
    public final double[] point;
    public final double[] value;
    public final double[] time;

    /** How far the time may be off. */
    public final double timeError;

    /** Whether the plan begins by acting. */
    public final boolean acts;

    public AlphaVector(double[] point, double[] value, double[] time, double timeError, boolean acts) {
        this.point = point;
        this.value = value;
        this.time = time;
        this.timeError = timeError;
        this.acts = acts;
    }

    /** The value at its own point. */
    public double worth() {
        return Linear.dot(point, value);
    }

    /** The same plan at a subsidy that is higher by so much. */
    public AlphaVector shifted(double rise) {
        double[] shifted = new double[value.length];
        for (int i = 0; i < value.length; i++) {
            shifted[i] = value[i] - rise * time[i] - Math.abs(rise) * timeError;
        }
        return new AlphaVector(point, shifted, time, timeError, acts);
    }

    /** The values of some vectors. */
    public static PackedVectors packed(AlphaVector[] vectors) {
        int m = vectors[0].value.length;
        double[] rows = new double[vectors.length * m];
        for (int k = 0; k < vectors.length; k++) {
            System.arraycopy(vectors[k].value, 0, rows, k * m, m);
        }
        return new PackedVectors(rows, m, vectors.length);
    }
}
