package whittle.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;

/** Step indices by their definition, from value iteration on an even grid of the beliefs about two or three states. */
final class BeliefGrid {
    private final Dynamics dynamics;
    private final double discount;
    private final int cells;
    private final List<Point> points = new ArrayList<>();
    private double[] values;

    /** A belief, with what each action earns and the grid's points that it leads to. */
    private final class Point {
        final int place;
        final double[] rewards = new double[dynamics.actions().size()];
        final int[][] targets = new int[rewards.length][];
        final double[][] chances = new double[rewards.length][];

        Point(int place, double[] belief) {
            this.place = place;
            for (int a = 0; a < rewards.length; a++) {
                ActionDynamics action = dynamics.action(a);
                rewards[a] = action.reward(belief);
                targets[a] = new int[3 * action.feedbacks()];
                chances[a] = new double[targets[a].length];
                for (int f = 0; f < action.feedbacks(); f++) {
                    double[] next = new double[belief.length];
                    double chance = action.update(belief, f, new double[belief.length], next);
                    share(next, chance, targets[a], chances[a], 3 * f);
                }
            }
        }

        double worth(int action, double price) {
            double later = 0;
            for (int k = 0; k < targets[action].length; k++) {
                later += chances[action][k] * values[targets[action][k]];
            }
            return rewards[action] - price * dynamics.action(action).cost() + discount * later;
        }
    }

    BeliefGrid(Dynamics dynamics, double discount, int cells) {
        this.dynamics = dynamics;
        this.discount = discount;
        this.cells = cells;
        boolean two = dynamics.states() == 2;
        for (int y = 0; y <= (two ? 0 : cells); y++) {
            for (int x = y; x <= cells; x++) {
                double[] belief = {1 - (double) x / cells, (double) (x - y) / cells, (double) y / cells};
                points.add(new Point(y * (cells + 1) + x, Arrays.copyOf(belief, dynamics.states())));
            }
        }
        values = new double[(two ? 2 : cells + 1) * (cells + 1)];
    }

    /** Among the corners of a triangle, in the coordinates x = 1 - w[0] and y = w[2]. */
    private void share(double[] belief, double chance, int[] targets, double[] chances, int at) {
        double x = Math.max(0, Math.min(cells - 1e-9, cells * (1 - belief[0])));
        double y = belief.length == 2 ? 0 : Math.min(x, cells * belief[2]);
        double right = x % 1;
        double up = y % 1;
        targets[at] = ((int) y) * (cells + 1) + (int) x;
        targets[at + 1] = targets[at] + (right >= up ? 1 : cells + 1);
        targets[at + 2] = targets[at] + cells + 2;
        chances[at] = chance * (1 - Math.max(right, up));
        chances[at + 1] = chance * Math.abs(right - up);
        chances[at + 2] = chance * Math.min(right, up);
    }

    private void solve(double price) {
        for (double span = 1; span > 1e-8; ) {
            double[] next = new double[values.length];
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (Point point : points) {
                double best = Double.NEGATIVE_INFINITY;
                for (int a = 0; a < point.rewards.length; a++) {
                    best = Math.max(best, point.worth(a, price));
                }
                next[point.place] = best;
                least = Math.min(least, best - values[point.place]);
                most = Math.max(most, best - values[point.place]);
            }
            values = next;
            span = most - least;
        }
    }

    /** Q of each action, up to a constant. */
    double[] worths(double[] belief, double price) {
        solve(price);
        Point point = new Point(0, belief);
        double[] worths = new double[point.rewards.length];
        Arrays.setAll(worths, a -> point.worth(a, price));
        return worths;
    }

    int best(double[] belief, double price) {
        double[] worths = worths(belief, price);
        int best = 0;
        for (int a = 1; a < worths.length; a++) {
            best = worths[a] > worths[best] ? a : best;
        }
        return best;
    }

    /** Whether an action that costs at least as much as this one is best. */
    boolean takes(double[] belief, int action, double price) {
        return dynamics.action(best(belief, price)).cost()
                >= dynamics.action(action).cost();
    }
}
