package whittle.numeric;

import java.util.Arrays;

/**
 * The tightest convex combination of candidate points with a given mean: minimise the sum of w[j] cost[j] subject to the
 * sum of w[j] (x[j] - target) being 0, for weights w that are a probability vector. With squared distances as costs the
 * answer is the Delaunay simplex around the target.
 *
 * <p>A dual simplex method on a dense tableau. It starts from artificial variables fixed at zero, and those that stay
 * absorb the missing rank when the points lie in a flat. Solvers in libraries allocate per call, and this one runs
 * millions of times.
 */
public final class ConvexWeights {
    private static final int ARTIFICIAL = -1;
    private static final double FEASIBLE = 1e-13;
    private static final double PIVOT = 1e-10;

    private final int rows;
    private final double[][] tableau;
    private final double[] reducedCost;
    private final double[] weights;
    private final int[] basis;
    private int columns;

    public ConvexWeights(int dimension, int mostCandidates) {
        rows = dimension;
        tableau = new double[rows][mostCandidates + rows];
        reducedCost = new double[mostCandidates + rows];
        weights = new double[rows];
        basis = new int[rows];
    }

    /** Forgets the candidates. The first columns belong to the artificial variables, and so track the inverse basis. */
    public void clear() {
        for (int i = 0; i < rows; i++) {
            Arrays.fill(tableau[i], 0, rows, 0);
            tableau[i][i] = 1;
            reducedCost[i] = 0;
            weights[i] = i == rows - 1 ? 1 : 0;
            basis[i] = ARTIFICIAL;
        }
        columns = rows;
    }

    /** Beliefs sum to 1, so the last coordinate is redundant and its row makes the weights sum to 1 instead. */
    public void addCandidate(double[] points, int at, double[] target, double cost) {
        for (int i = 0; i < rows - 1; i++) {
            tableau[i][columns] = points[at + i] - target[i];
        }
        tableau[rows - 1][columns] = 1;
        reducedCost[columns++] = cost;
    }

    /** Returns false if the target is outside the hull of the candidates. */
    public boolean solve() {
        for (int pivots = 0; pivots < 30 * rows; pivots++) {
            int leaving = -1;
            double worst = FEASIBLE;
            for (int i = 0; i < rows; i++) {
                double violation = basis[i] == ARTIFICIAL ? Math.abs(weights[i]) : -weights[i];
                if (violation > worst) {
                    worst = violation;
                    leaving = i;
                }
            }
            if (leaving < 0) {
                return true;
            }
            int entering = entering(tableau[leaving], Math.signum(weights[leaving]));
            if (entering < 0) {
                return worst < 100 * FEASIBLE;
            }
            pivot(leaving, entering);
        }
        return false;
    }

    private int entering(double[] row, double sign) {
        int best = -1;
        double bestCost = 1;
        double bestEntry = 0;
        for (int j = rows; j < columns; j++) {
            double entry = sign * row[j];
            // The rarely true test comes first, so that the branch predicts well.
            if (Math.abs(reducedCost[j]) * bestEntry < bestCost * entry && entry > PIVOT) {
                best = j;
                bestCost = Math.abs(reducedCost[j]);
                bestEntry = entry;
            }
        }
        return best;
    }

    private void pivot(int leaving, int entering) {
        double[] row = tableau[leaving];
        double inverse = 1 / row[entering];
        for (int j = 0; j < columns; j++) {
            row[j] *= inverse;
        }
        row[entering] = 1;
        weights[leaving] *= inverse;
        for (int i = 0; i < rows; i++) {
            if (i != leaving) {
                weights[i] -= tableau[i][entering] * weights[leaving];
                subtract(tableau[i], tableau[i][entering], row);
            }
        }
        subtract(reducedCost, reducedCost[entering], row);
        basis[leaving] = entering - rows;
    }

    private void subtract(double[] target, double factor, double[] row) {
        for (int j = 0; j < columns; j++) {
            target[j] -= factor * row[j];
        }
    }

    /** The candidate in one of the places of the answer, or a negative number if the place is unused. */
    public int candidate(int place) {
        return weights[place] > 0 ? basis[place] : ARTIFICIAL;
    }

    public double weight(int place) {
        return weights[place];
    }

    /** The dual price of a constraint. The last is the least total cost. */
    public double price(int row) {
        return -reducedCost[row];
    }
}
