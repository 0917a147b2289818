package whittle.index.pointbased;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import whittle.index.truearm.TrueArm;
import whittle.numeric.Linear;
import whittle.numeric.PackedVectors;

/**
 * The value function at one subsidy: a belief is worth its largest product with one of these alpha-vectors. That never exceeds the
 * true value. Vector 0 is the plan that rests for ever, and is worth 0.
 */
public final class AlphaVectorSet {
    final double subsidy;
    public final AlphaVector[] vectors;

    /** beta P times each vector's value. */
    final PackedVectors afterActing;

    /** beta P times each vector's time. */
    final double[] timesAfterActing;

    /** The values of the vectors that act at once, which are all that a rest can end in. */
    final PackedVectors afterResting;

    final int[] placesAfterResting;

    /** Keeps the array. */
    AlphaVectorSet(TrueArm arm, double subsidy, AlphaVector[] vectors) {
        this.subsidy = subsidy;
        this.vectors = vectors;
        int m = arm.states;
        double[] moved = new double[vectors.length * m];
        timesAfterActing = new double[vectors.length * m];
        double[] acting = new double[vectors.length * m];
        int[] places = new int[vectors.length];
        int count = 0;
        for (int k = 1; k < vectors.length; k++) {
            Linear.times(arm.move, vectors[k].value, moved, k * m);
            Linear.times(arm.move, vectors[k].time, timesAfterActing, k * m);
            if (vectors[k].acts) {
                System.arraycopy(vectors[k].value, 0, acting, count * m, m);
                places[count++] = k;
            }
        }
        afterActing = new PackedVectors(moved, m, vectors.length);
        afterResting = new PackedVectors(acting, m, count);
        placesAfterResting = Arrays.copyOf(places, count);
    }

    /** The better of resting for ever and acting for ever. */
    static AlphaVectorSet crude(TrueArm arm, double subsidy) {
        int m = arm.states;
        double[] centre = new double[m];
        double[] time = new double[m];
        Arrays.fill(centre, 1.0 / m);
        Arrays.fill(time, 1 / (1 - arm.discount));
        AlphaVector[] vectors = {
            new AlphaVector(centre, new double[m], new double[m], 0, false),
            new AlphaVector(centre, arm.alwaysActing, time, 0, true)
        };
        return new AlphaVectorSet(arm, 0, vectors).at(arm, subsidy);
    }

    /** The same plans at another subsidy. */
    public AlphaVectorSet at(TrueArm arm, double other) {
        return new AlphaVectorSet(arm, other, shifted(other));
    }

    /** The plans of two sets together, at any subsidy. */
    public static AlphaVectorSet joined(TrueArm arm, AlphaVectorSet one, AlphaVectorSet other, double subsidy) {
        AlphaVector[] vectors = Arrays.copyOf(one.shifted(subsidy), one.size() + other.size() - 1);
        System.arraycopy(other.shifted(subsidy), 1, vectors, one.size(), other.size() - 1);
        return new AlphaVectorSet(arm, subsidy, vectors);
    }

    /** With more plans, of the same subsidy. */
    AlphaVectorSet with(TrueArm arm, List<AlphaVector> more) {
        return more.isEmpty()
                ? this
                : new AlphaVectorSet(
                        arm,
                        subsidy,
                        Stream.concat(Arrays.stream(vectors), more.stream()).toArray(AlphaVector[]::new));
    }

    private AlphaVector[] shifted(double other) {
        double rise = other - subsidy;
        AlphaVector[] shifted = vectors.clone();
        for (int k = 1; k < vectors.length; k++) {
            shifted[k] = vectors[k].shifted(rise);
        }
        return shifted;
    }

    /** The values of all vectors. */
    public PackedVectors pieces() {
        return AlphaVector.packed(vectors);
    }

    public int size() {
        return vectors.length;
    }
}
