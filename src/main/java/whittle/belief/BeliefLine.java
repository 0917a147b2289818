package whittle.belief;

import java.util.Arrays;
import whittle.model.Values;

/**
 * Points on the line that holds a two-state arm's beliefs. Each is the chance of the second state. A belief between two
 * points counts as the mixture of them that has the same mean.
 */
public final class BeliefLine {
    /** Points closer than this are one point. */
    private static final double SAME = 1e-12;

    private final double[] points;

    /** From at least one point, in any order. */
    public BeliefLine(double[] chances) {
        double[] sorted = chances.clone();
        Arrays.sort(sorted);
        int count = 1;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] - sorted[count - 1] > SAME) {
                sorted[count++] = sorted[i];
            }
        }
        points = Arrays.copyOf(sorted, count);
    }

    public int size() {
        return points.length;
    }

    /** In ascending order. */
    public double point(int place) {
        return points[place];
    }

    /** The place of the closest point. */
    public int nearest(double chance) {
        int below = below(chance);
        return share(below, chance) > 0.5 ? below + 1 : below;
    }

    public boolean contains(double chance) {
        return Math.abs(points[nearest(chance)] - chance) <= SAME;
    }

    /** A function that is given at the points, and is linear between them. */
    public double interpolate(Values values, double chance) {
        int below = below(chance);
        double share = share(below, chance);
        return share == 0 ? values.get(below) : (1 - share) * values.get(below) + share * values.get(below + 1);
    }

    private int below(double chance) {
        int found = Arrays.binarySearch(points, chance);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** The weight of the next point up. */
    private double share(int below, double chance) {
        if (below + 1 == points.length || chance - points[below] <= SAME) {
            return 0;
        }
        return points[below + 1] - chance <= SAME ? 1 : (chance - points[below]) / (points[below + 1] - points[below]);
    }

    /** The arm with one state for each point. The points must span the rows of P and P0. */
    public FiniteArm project(Dynamics dynamics) {
        FiniteArm.Builder arm = new FiniteArm.Builder(dynamics, points.length);
        for (double point : points) {
            arm.addState(
                    new double[] {1 - point, point},
                    (next, before, acting, chance, row) -> spread(next[1], chance, row));
        }
        return arm.build();
    }

    private void spread(double chance, double probability, Transitions.Builder row) {
        int below = below(chance);
        double share = share(below, chance);
        row.add(below, probability * (1 - share));
        row.add(below + 1, probability * share);
    }
}
