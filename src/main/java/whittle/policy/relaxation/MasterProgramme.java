package whittle.policy.relaxation;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import whittle.numeric.Linear;

/**
 * The master programme of a Dantzig-Wolfe decomposition: the mixture of plans that earns most and keeps the budgets. The
 * revised simplex method solves it, and goes on from its last basis when a plan is added.
 */
final class MasterProgramme {
    /** How far below zero a step may take a weight, in return for a larger pivot. */
    private static final double FEASIBLE = 1e-11;

    /** A reduced reward counts as zero below this share of the numbers that it came from. */
    private static final double OPTIMAL = 1e-12;

    /** Only rounding could make a solve this long. */
    private static final int MOST_PIVOTS_PER_ROW = 100_000;

    /** The column holds the share of the arms that act in each epoch, and then 1. A slack has a unit column. */
    @SuppressWarnings("ArrayRecordComponent") // Plans are never compared.
    record Plan(double[] column, double reward, double[] firstStep) {}

    private final List<Plan> plans;
    private final Plan[] basis;
    private final double[] weights;
    private final int rows;
    private final DMatrixRMaj matrix;
    private final DMatrixRMaj inverse;
    private double[] prices = {};
    private double priceSize;
    private int pivots;

    /** The first plans, one for each weight, are a feasible basis. */
    MasterProgramme(List<Plan> first, double[] weights) {
        rows = weights.length;
        plans = new ArrayList<>(first);
        basis = first.subList(0, rows).toArray(Plan[]::new);
        this.weights = weights;
        matrix = new DMatrixRMaj(rows, rows);
        inverse = new DMatrixRMaj(rows, rows);
        for (int i = 0; i < rows; i++) {
            put(basis[i], i);
        }
        reprice();
    }

    /** The dual price of each row. */
    double[] prices() {
        return prices;
    }

    /** Keeps a plan only if it would improve the mixture, and returns whether it would. */
    boolean offer(Plan plan) {
        return gain(plan) > 0 && plans.add(plan);
    }

    /** Finds the best mixture of the plans so far. */
    void optimise(Runnable checkpoint) {
        for (Plan entering = entering(); gain(entering) > 0; entering = entering()) {
            checkpoint.run();
            pivot(entering);
        }
    }

    /** The mixture's first step. */
    double[] firstStep(int states) {
        double[] acting = new double[states];
        for (int i = 0; i < rows; i++) {
            Linear.addMultiple(acting, weights[i], basis[i].firstStep());
        }
        return acting;
    }

    private double gain(Plan plan) {
        return plan.reward() - Linear.dot(prices, plan.column()) - OPTIMAL * (priceSize + Math.abs(plan.reward()));
    }

    private Plan entering() {
        Plan best = basis[0];
        double most = 0;
        for (Plan plan : plans) {
            double gain = gain(plan);
            if (gain > most) {
                best = plan;
                most = gain;
            }
        }
        return best;
    }

    private void pivot(Plan entering) {
        double[] direction = solve(entering.column(), false);
        int leaving = 0;
        for (int i = 1; i < rows; i++) {
            if (direction[i] * (weights[leaving] + FEASIBLE) > direction[leaving] * (weights[i] + FEASIBLE)) {
                leaving = i;
            }
        }
        double step = weights[leaving] / direction[leaving];
        double[] row = CommonOps_DDRM.extractRow(inverse, leaving, null).data;
        for (int i = 0; i < rows; i++) {
            weights[i] = i == leaving ? step : Math.max(0, weights[i] - step * direction[i]);
            double factor = (direction[i] - (i == leaving ? 1 : 0)) / direction[leaving];
            for (int j = 0; j < rows; j++) {
                inverse.data[i * rows + j] -= factor * row[j];
            }
        }
        put(entering, leaving);
        reprice();
    }

    private void put(Plan plan, int place) {
        basis[place] = plan;
        for (int i = 0; i < rows; i++) {
            matrix.set(i, place, plan.column()[i]);
        }
    }

    private void reprice() {
        // Updates of the inverse gather rounding, so it is made anew now and then.
        if (pivots++ % rows == 0 && !CommonOps_DDRM.invert(matrix, inverse)) {
            throw OccupancyLp.unsolved("singular");
        }
        prices = solve(Linear.vector(rows, i -> basis[i].reward()), true);
        priceSize = rows * Linear.norm(prices);
        if (!Double.isFinite(priceSize) || pivots > MOST_PIVOTS_PER_ROW * rows) {
            throw OccupancyLp.unsolved("unfinished");
        }
    }

    /** With one step of iterative refinement, since the plans near the optimum differ little. */
    private double[] solve(double[] right, boolean transposed) {
        double[] solution = times(inverse, right, transposed);
        double[] excess = times(matrix, solution, transposed);
        Linear.addMultiple(excess, -1, right);
        Linear.addMultiple(solution, -1, times(inverse, excess, transposed));
        return solution;
    }

    private double[] times(DMatrixRMaj square, double[] vector, boolean transposed) {
        double[] product = new double[rows];
        if (transposed) {
            Linear.rowTimes(vector, square.data, product);
        } else {
            Linear.times(square.data, vector, product, 0);
        }
        return product;
    }
}
