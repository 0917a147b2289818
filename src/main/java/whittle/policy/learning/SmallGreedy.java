package whittle.policy.learning;

import java.util.Arrays;
import whittle.numeric.Linear;

/**
 * Adaptive greedy for the millions of small models that learners index. It is the elimination of {@code index.greedy}
 * without its verdicts and rounding bounds, and allocates nothing. A model that is not indexable gets greedy's priorities.
 *
 * <p>It pivots on X = beta (P1 - P0) B^-1, where B is I - beta P0 with 1 added to its last column. That addition only
 * shifts all values by a constant, which P1 - P0 ignores, and it keeps B regular as beta reaches 1.
 */
final class SmallGreedy {
    /** Stands for 1. It changes the indices of a unichain model in the ninth digit, and keeps any other's finite. */
    static final double MOST_DISCOUNT = 1 - 1e-9;

    private final int n;
    private final double beta;

    /** The columns of B and of X. If values are wanted, each column of X goes on with that of B^-1. */
    private final double[][] left;

    private final double[][] right;

    /** A and W by state. If values are wanted, they go on with the states' active times and rewards. */
    private final double[] work;

    private final double[] reward;
    private final boolean[] isActive;
    private final double[][] values;

    /** For models of this many states. Keeping {@link #values} doubles the work. */
    SmallGreedy(int states, double discount, boolean keepsValues) {
        n = states;
        beta = Math.min(discount, MOST_DISCOUNT);
        int width = keepsValues ? 2 * n : n;
        left = new double[n][n];
        right = new double[n][width];
        work = new double[width];
        reward = new double[width];
        isActive = new boolean[n];
        values = new double[keepsValues ? n : 0][n];
    }

    /** Up to a constant, the value of each state of the last model, at the subsidy that is one state's index. */
    double[] values(int state) {
        return values[state];
    }

    /** The chains are P1 and then P0, by rows. A single matrix is both. */
    void solve(double[] chains, double[] activeReward, double[] passiveReward, double[] indices) {
        fill(chains);
        eliminate();
        for (int i = 0; i < work.length; i++) {
            work[i] = i < n ? 1 : 0;
            reward[i] = i < n ? activeReward[i] - passiveReward[i] : 0;
        }
        for (int j = 0; j < n; j++) {
            Linear.addMultiple(reward, passiveReward[j], right[j]);
        }
        Arrays.fill(isActive, false);
        for (int step = 0; step < n; step++) {
            int state = next();
            indices[state] = reward[state] / work[state];
            for (int j = 0; j < values.length; j++) {
                values[state][j] = reward[n + j] - indices[state] * work[n + j];
            }
            pivot(state);
        }
    }

    private void fill(double[] chains) {
        int passive = chains.length - n * n;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                double resting = chains[passive + i * n + j];
                left[j][i] = (i == j ? 1 : 0) - beta * resting + (j == n - 1 ? 1 : 0);
                right[j][i] = beta * (chains[i * n + j] - resting);
            }
            for (int i = n; i < work.length; i++) {
                right[j][i] = i - n == j ? 1 : 0;
            }
        }
    }

    /** Gauss-Jordan with partial pivoting, which turns the right side into X. */
    private void eliminate() {
        for (int k = 0; k < n; k++) {
            int largest = k;
            for (int j = k + 1; j < n; j++) {
                largest = Math.abs(left[j][k]) > Math.abs(left[largest][k]) ? j : largest;
            }
            swap(left, k, largest);
            swap(right, k, largest);
            double share = 1 / left[k][k];
            scale(left[k], share);
            scale(right[k], share);
            for (int j = 0; j < n; j++) {
                double factor = -left[j][k];
                if (j != k && factor != 0) {
                    Linear.addMultiple(left[j], factor, left[k]);
                    Linear.addMultiple(right[j], factor, right[k]);
                }
            }
        }
    }

    /** The passive state of largest W / A with A > 0. There is one, since acting everywhere takes more active time. */
    private int next() {
        int best = -1;
        double most = Double.NEGATIVE_INFINITY;
        for (int state = 0; state < n; state++) {
            if (!isActive[state]) {
                double ratio = work[state] > 0 ? reward[state] / work[state] : Double.NEGATIVE_INFINITY;
                if (best < 0 || ratio > most) {
                    best = state;
                    most = ratio;
                }
            }
        }
        return best;
    }

    private void pivot(int state) {
        isActive[state] = true;
        double[] column = right[state];
        scale(column, 1 / (1 - column[state]));
        Linear.addMultiple(work, work[state], column);
        Linear.addMultiple(reward, reward[state], column);
        for (int j = 0; j < n; j++) {
            if (!isActive[j]) {
                Linear.addMultiple(right[j], right[j][state], column);
            }
        }
    }

    private static void scale(double[] x, double factor) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= factor;
        }
    }

    private static void swap(double[][] columns, int a, int b) {
        double[] kept = columns[a];
        columns[a] = columns[b];
        columns[b] = kept;
    }
}
