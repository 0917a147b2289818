package whittle.numeric;

import java.util.Arrays;

/**
 * Beliefs with a cost each, and the cheapest mixture of them that has a given mean: minimise the sum of w[j] cost[j]
 * subject to the sum of w[j] x[j] being the target, for w at least 0.
 *
 * <p>A revised primal simplex method. The first M beliefs are the corners of the simplex, so it starts feasible and may
 * stop at any pivot. Each pivot costs M times the number of beliefs.
 */
public final class LowerHull {
    private static final double PIVOT = 1e-7;
    private static final int PIVOTS_PER_STATE = 6;

    private final int states;

    /** By state and then belief, so that the loops over all beliefs are contiguous. */
    private final double[][] components;

    private final double[] costs;
    private final double[] scores;
    private final double[] inverse;
    private final double[] prices;
    private final double[] column;
    private final double[] weights;
    private final int[] basis;
    private int size;

    public LowerHull(int states, int capacity) {
        this.states = states;
        components = new double[states][capacity];
        costs = new double[capacity];
        scores = new double[capacity];
        inverse = new double[states * states];
        prices = new double[states];
        column = new double[states];
        weights = new double[states];
        basis = new int[states];
    }

    public void add(double[] belief) {
        for (int i = 0; i < states; i++) {
            components[i][size] = belief[i];
        }
        size++;
    }

    public void setCost(int belief, double cost) {
        costs[belief] = cost;
    }

    /** The Euclidean distance to the closest belief. */
    public double distance(double[] target) {
        Arrays.fill(scores, 0, size, 0);
        for (int i = 0; i < states; i++) {
            addSquares(components[i], target[i]);
        }
        return Math.sqrt(scores[leastScore()]);
    }

    /**
     * Replaces a mixture whose mean is the target by a cheaper one, if there is one that saves more than the tolerance.
     * The mixture takes M places in the two arrays, from the given one on.
     */
    public void improve(double[] target, int[] members, double[] shares, int at, double tolerance) {
        startFromCorners(target);
        double saving = 0;
        // The old members are likely to stay, and bringing them in needs no search.
        for (int place = at; place < at + states; place++) {
            saving += shares[place] * costs[members[place]];
            double reducedCost = reducedCost(members[place]);
            if (shares[place] > 0 && reducedCost < -tolerance) {
                enter(members[place], reducedCost);
            }
        }
        for (int pivots = 0; pivots < PIVOTS_PER_STATE * states; pivots++) {
            int best = mostPromising();
            if (scores[best] >= -tolerance || !enter(best, scores[best])) {
                break;
            }
        }
        for (int place = 0; place < states; place++) {
            saving -= weights[place] * costs[basis[place]];
        }
        if (saving > 0 && hasMean(target)) {
            System.arraycopy(basis, 0, members, at, states);
            System.arraycopy(weights, 0, shares, at, states);
        }
    }

    private void startFromCorners(double[] target) {
        Arrays.fill(inverse, 0);
        for (int i = 0; i < states; i++) {
            inverse[i * states + i] = 1;
            basis[i] = i;
            weights[i] = target[i];
            prices[i] = costs[i];
        }
    }

    private double reducedCost(int belief) {
        double cost = costs[belief];
        for (int i = 0; i < states; i++) {
            cost -= prices[i] * components[i][belief];
        }
        return cost;
    }

    private int mostPromising() {
        System.arraycopy(costs, 0, scores, 0, size);
        for (int i = 0; i < states; i++) {
            PlainKernels.addOne(components[i], -prices[i], scores, 0, size);
        }
        return leastScore();
    }

    private void addSquares(double[] component, double centre) {
        for (int j = 0; j < size; j++) {
            scores[j] += (component[j] - centre) * (component[j] - centre);
        }
    }

    private int leastScore() {
        int best = 0;
        double least = scores[0];
        for (int j = 1; j < size; j++) {
            if (scores[j] < least) {
                least = scores[j];
                best = j;
            }
        }
        return best;
    }

    private boolean enter(int belief, double reducedCost) {
        int leaving = -1;
        for (int i = 0; i < states; i++) {
            column[i] = coordinate(i, belief);
            if (column[i] > PIVOT && (leaving < 0 || weights[i] * column[leaving] < weights[leaving] * column[i])) {
                leaving = i;
            }
        }
        if (leaving < 0) {
            return false;
        }
        double scale = 1 / column[leaving];
        double step = weights[leaving] * scale;
        addRow(leaving, reducedCost * scale, prices, 0);
        for (int i = 0; i < states; i++) {
            if (i != leaving) {
                addRow(leaving, -column[i] * scale, inverse, i * states);
                weights[i] = Math.max(0, weights[i] - step * column[i]);
            }
        }
        addRow(leaving, scale - 1, inverse, leaving * states);
        weights[leaving] = step;
        basis[leaving] = belief;
        return true;
    }

    private double coordinate(int place, int belief) {
        double sum = 0;
        for (int i = 0; i < states; i++) {
            sum += inverse[place * states + i] * components[i][belief];
        }
        return sum;
    }

    private void addRow(int row, double factor, double[] target, int at) {
        for (int i = 0; i < states; i++) {
            target[at + i] += factor * inverse[row * states + i];
        }
    }

    // A nearly flat basis can lose the mean to rounding, and a bound would be lost with it.
    private boolean hasMean(double[] target) {
        for (int i = 0; i < states; i++) {
            double mean = 0;
            for (int place = 0; place < states; place++) {
                mean += weights[place] * components[i][basis[place]];
            }
            if (!(Math.abs(mean - target[i]) < 1e-12)) {
                return false;
            }
        }
        return true;
    }
}
