package whittle.numeric;

import java.util.function.DoubleUnaryOperator;

/** The least value found of a convex function of one variable, and where. */
public record ConvexMinimum(double at, double value) {
    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    // Rounding in the function can hide the tolerance. By then the bracket has shrunk to nothing.
    private static final int MOST_SECTIONS = 80;

    /** An edge is placed to within the first step divided by this. */
    private static final int EDGE_PARTS = 100;

    /** Walks downhill from a guess in doubling steps, then cuts golden sections until the value is within the tolerance. */
    public static ConvexMinimum of(DoubleUnaryOperator function, double guess, double step, double tolerance) {
        ConvexMinimum behind = probe(function, guess + step);
        ConvexMinimum best = probe(function, guess);
        if (behind.value < best.value) {
            ConvexMinimum higher = best;
            best = behind;
            behind = higher;
        }
        ConvexMinimum ahead = probe(function, 2 * best.at - behind.at);
        while (ahead.value < best.value - tolerance / 4) {
            behind = best;
            best = ahead;
            ahead = probe(function, 3 * best.at - 2 * behind.at);
        }
        for (int i = 0;
                i < MOST_SECTIONS && Math.max(best.dip(behind, ahead), best.dip(ahead, behind)) > tolerance;
                i++) {
            boolean wideAhead = Math.abs(ahead.at - best.at) > Math.abs(behind.at - best.at);
            ConvexMinimum far = wideAhead ? ahead : behind;
            ConvexMinimum near = wideAhead ? behind : ahead;
            ConvexMinimum inner = probe(function, best.at + GOLDEN * (far.at - best.at));
            boolean lower = inner.value < best.value;
            behind = lower ? best : near;
            ahead = lower ? far : inner;
            best = lower ? inner : best;
        }
        return ahead.value < best.value ? ahead : best;
    }

    /**
     * The furthest point at which the function is still within the tolerance of this minimum, on the side of the step. It walks
     * out in doubling steps and then bisects, so the function must rise on that side in the end.
     */
    public double edge(DoubleUnaryOperator function, double step, double tolerance) {
        double inside = at;
        double stride = step;
        for (; function.applyAsDouble(inside + stride) <= value + tolerance; stride *= 2) {
            inside += stride;
        }
        while (Math.abs(stride) > Math.abs(step) / EDGE_PARTS) {
            stride /= 2;
            inside += function.applyAsDouble(inside + stride) <= value + tolerance ? stride : 0;
        }
        return inside;
    }

    private static ConvexMinimum probe(DoubleUnaryOperator function, double at) {
        return new ConvexMinimum(at, function.applyAsDouble(at));
    }

    /** How far the function can fall from here towards one neighbour, given its slope from the other. */
    private double dip(ConvexMinimum from, ConvexMinimum towards) {
        return (from.value - value) * (towards.at - at) / (at - from.at);
    }
}
