package whittle.policy.learning;

import java.util.Arrays;
import whittle.belief.Dynamics;

/**
 * Indexes hidden models on the beliefs whose probabilities are multiples of 1 / resolution. Any other belief is a mixture
 * of the corners of its cell in Freudenthal's triangulation (Lovejoy, 1991). Unlike a belief space, the lattice serves
 * every model of its size, so nothing is built for a new one.
 *
 * <p>A point is held as its <em>tails</em>: for each state, the resolution times the probability of it or a later one.
 */
final class BeliefLattice {
    /** The default resolution is the finest with at most so many points, within the limits below. */
    private static final int USUAL_POINTS = 100;

    private static final int COARSEST = 2;
    private static final int FINEST = 32;

    private final int states;
    private final int resolution;
    private final double[][] points;

    /** By state and tail, what that adds to the number of a point, in the combinatorial number system. */
    private final int[][] numbers;

    private final SmallGreedy greedy;
    private final double[] chains;
    private final double[] activeReward;
    private final double[] passiveReward;
    private final double[] posterior;
    private final double[] next;

    // The cell that was last located: its corners with their weights, and the work arrays that find them.
    private final int[] corners;
    private final double[] weights;
    private final int[] tails;
    private final double[] fractions;
    private final int[] order;

    BeliefLattice(int states, int resolution, double discount) {
        this.states = states;
        this.resolution = resolution;
        int size = (int) size(states, resolution);
        numbers = new int[states][resolution + 1];
        for (int state = 1; state < states; state++) {
            for (int tail = 1; tail <= resolution; tail++) {
                numbers[state][tail] = (int) size(states - state + 1, tail - 1);
            }
        }
        greedy = new SmallGreedy(size, discount, false);
        chains = new double[2 * size * size];
        activeReward = new double[size];
        passiveReward = new double[size];
        posterior = new double[states];
        next = new double[states];
        corners = new int[states];
        weights = new double[states];
        tails = new int[states + 1];
        fractions = new double[states];
        order = new int[states];
        points = new double[size][states];
        tails[0] = resolution;
        list(1, 0);
    }

    /** The number of points, which is a binomial coefficient. */
    static double size(int states, int resolution) {
        double size = 1;
        for (int k = 1; k < states; k++) {
            size = size * (resolution + k) / k;
        }
        return size;
    }

    static int usualResolution(int states) {
        int resolution = FINEST;
        while (resolution > COARSEST && size(states, resolution) > USUAL_POINTS) {
            resolution--;
        }
        return resolution;
    }

    private void list(int state, int number) {
        if (state == states) {
            Arrays.setAll(points[number], i -> (double) (tails[i] - tails[i + 1]) / resolution);
            return;
        }
        for (int tail = 0; tail <= tails[state - 1]; tail++) {
            tails[state] = tail;
            list(state + 1, number + numbers[state][tail]);
        }
    }

    int size() {
        return points.length;
    }

    /** Writes the index of each point. */
    void solve(Dynamics model, double[] indices) {
        Arrays.fill(chains, 0);
        int size = points.length;
        for (int point = 0; point < size; point++) {
            double[] belief = points[point];
            for (int feedback = 0; feedback < model.feedbacks(); feedback++) {
                double chance = model.act(belief, feedback, posterior, next);
                if (chance > 0) {
                    addMove(point * size, chance);
                }
            }
            model.rest(belief, next);
            addMove((size + point) * size, 1);
            activeReward[point] = model.reward(true, belief);
            passiveReward[point] = model.reward(false, belief);
        }
        greedy.solve(chains, activeReward, passiveReward, indices);
    }

    private void addMove(int row, double chance) {
        locate(next);
        for (int k = 0; k < states; k++) {
            chains[row + corners[k]] += chance * weights[k];
        }
    }

    /** The value at a belief of what is known at the points. */
    double interpolate(double[] atPoints, double[] belief) {
        locate(belief);
        double value = 0;
        for (int k = 0; k < states; k++) {
            value += weights[k] * atPoints[corners[k]];
        }
        return value;
    }

    /** The first corner has every tail rounded down. Each next one rounds another up, the largest fraction first. */
    private void locate(double[] belief) {
        double sum = 0;
        int number = 0;
        for (int state = states - 1; state > 0; state--) {
            sum += belief[state];
            double tail = Math.min(1, sum) * resolution;
            tails[state] = Math.min((int) tail, resolution - 1);
            fractions[state] = tail - tails[state];
            number += numbers[state][tails[state]];
            int place = state;
            for (; place + 1 < states && fractions[order[place + 1]] > fractions[state]; place++) {
                order[place] = order[place + 1];
            }
            order[place] = state;
        }
        corners[0] = number;
        double left = 1;
        for (int k = 1; k < states; k++) {
            int state = order[k];
            weights[k - 1] = left - fractions[state];
            left = fractions[state];
            corners[k] = corners[k - 1] + numbers[state][tails[state] + 1] - numbers[state][tails[state]];
        }
        weights[states - 1] = left;
    }
}
