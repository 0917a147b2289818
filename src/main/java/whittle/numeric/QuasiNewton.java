package whittle.numeric;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Minimises a smooth convex function by limited-memory BFGS (Nocedal and Wright, 2006, algorithm 7.4). */
public final class QuasiNewton {
    private static final int MEMORY = 20;

    private final Smooth function;
    private final Deque<Pair> pairs = new ArrayDeque<>();
    private double[] point;
    private double[] gradient;
    private double value;
    private int evaluationsLeft;

    /** Returns the value at a point, and writes the gradient. */
    @FunctionalInterface
    public interface Smooth {
        double at(double[] point, double[] gradient);
    }

    @SuppressWarnings("ArrayRecordComponent") // Pairs are never compared or shared.
    private record Pair(double[] step, double[] turn, double curvature) {}

    private QuasiNewton(Smooth function, double[] start, int evaluations) {
        this.function = function;
        point = start;
        gradient = new double[start.length];
        value = function.at(start, gradient);
        evaluationsLeft = evaluations;
    }

    /**
     * The best point found within so many evaluations, or once a step promises less than the tolerance.
     *
     * @param stride roughly the inverse of the curvature
     */
    public static double[] minimise(Smooth function, double[] start, double stride, double tolerance, int evaluations) {
        QuasiNewton search = new QuasiNewton(function, start, evaluations);
        boolean moving = true;
        while (moving) {
            double[] direction = search.direction(stride);
            double slope = Linear.dot(direction, search.gradient);
            moving = slope < (search.pairs.size() < 3 ? 0 : -tolerance) && search.advance(direction, slope);
        }
        return search.point;
    }

    private double[] direction(double stride) {
        double[] direction = Arrays.stream(gradient).map(part -> -part).toArray();
        List<Pair> newestFirst = List.copyOf(pairs);
        double[] shares = new double[newestFirst.size()];
        for (int k = 0; k < shares.length; k++) {
            Pair pair = newestFirst.get(k);
            shares[k] = Linear.dot(pair.step, direction) / pair.curvature;
            Linear.addMultiple(direction, -shares[k], pair.turn);
        }
        double size = pairs.isEmpty()
                ? stride
                : pairs.element().curvature / Linear.dot(pairs.element().turn, pairs.element().turn);
        Arrays.setAll(direction, i -> size * direction[i]);
        for (int k = shares.length - 1; k >= 0; k--) {
            Pair pair = newestFirst.get(k);
            Linear.addMultiple(direction, shares[k] - Linear.dot(pair.turn, direction) / pair.curvature, pair.step);
        }
        return direction;
    }

    /** Doubles or halves the step until it meets the weak Wolfe conditions. */
    private boolean advance(double[] direction, double slope) {
        double tooShort = 0;
        double tooLong = Double.POSITIVE_INFINITY;
        for (double length = 1; evaluationsLeft-- > 0 && length > 1e-12; ) {
            double[] next = point.clone();
            Linear.addMultiple(next, length, direction);
            double[] nextGradient = new double[next.length];
            double nextValue = function.at(next, nextGradient);
            if (!(nextValue <= value + 1e-4 * length * slope)) {
                tooLong = length;
            } else if (Linear.dot(direction, nextGradient) < 0.9 * slope) {
                tooShort = length;
            } else {
                remember(next, nextGradient);
                point = next;
                gradient = nextGradient;
                value = nextValue;
                return true;
            }
            length = Double.isInfinite(tooLong) ? 4 * length : (tooShort + tooLong) / 2;
        }
        return false;
    }

    private void remember(double[] next, double[] nextGradient) {
        double[] step = Linear.vector(next.length, i -> next[i] - point[i]);
        double[] turn = Linear.vector(next.length, i -> nextGradient[i] - gradient[i]);
        pairs.addFirst(new Pair(step, turn, Linear.dot(step, turn)));
        if (pairs.size() > MEMORY) {
            pairs.removeLast();
        }
    }
}
