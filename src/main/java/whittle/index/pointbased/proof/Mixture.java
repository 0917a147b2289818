package whittle.index.pointbased.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import whittle.numeric.Linear;

/**
 * A successor belief, scaled by its chance and the discount, as a sum of points with weights that are not negative.
 * Values are convex, so the same sum of the points' values bounds its value from above.
 */
final class Mixture {
    final double[] target;
    final int[] points;
    final double[] weights;

    /** How far the sum is from the target, over all states, through rounding. */
    double miss;

    /** A new point often gains nothing until its own successors are points too, so it must not be given up. */
    boolean pinned;

    /** Of the corners, which must be the first points. */
    Mixture(double[] target) {
        this.target = target;
        points = IntStream.range(0, target.length).toArray();
        weights = target.clone();
    }

    /** Puts all weight on a point that is the target itself, scaled to a belief, and returns that point. */
    double[] pin(int point) {
        double[] belief = Linear.normalise(target.clone());
        Arrays.fill(points, point);
        Arrays.fill(weights, 0);
        weights[0] = Arrays.stream(target).sum();
        miss = target.length * Math.ulp(1.0);
        pinned = true;
        return belief;
    }

    /** After the weights have changed. A proof rests on their adding up to the target. */
    void measureMiss(List<double[]> beliefs) {
        double[] left = target.clone();
        for (int k = 0; k < points.length; k++) {
            Linear.addMultiple(left, -weights[k], beliefs.get(points[k]));
        }
        miss = Arrays.stream(left).map(Math::abs).sum();
    }

    /** Whether a point at the target would be nothing new. */
    boolean isOnePoint() {
        return Linear.norm(weights) >= (1 - 1e-12) * Arrays.stream(weights).sum();
    }

    /** A hash of the points, in any order. */
    int cell() {
        return Arrays.hashCode(Arrays.stream(points).sorted().toArray());
    }

    double of(double[] values) {
        double sum = 0;
        for (int k = 0; k < points.length; k++) {
            sum += weights[k] * values[points[k]];
        }
        return sum;
    }
}
