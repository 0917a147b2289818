package whittle.index.sweep;

import java.util.Arrays;
import java.util.BitSet;
import whittle.belief.Components;
import whittle.belief.FiniteActions;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.model.Progress;
import whittle.numeric.BiCgStab;
import whittle.numeric.Linear;

/**
 * The subsidy problem at one subsidy, for chains that mix too slowly for value iteration. Each policy is evaluated by
 * {@link BiCgStab}, preconditioned by a Gauss-Seidel pass that follows the passive chain backwards.
 */
public final class PolicyIteration {
    private static final int MOST_POLICIES = 200;
    private static final int MOST_ITERATIONS = 500;
    private static final int MOST_CORRECTIONS = 8;
    private static final double WORK_ACCURACY = 1e-7;

    private final FiniteActions arm;
    private final double discount;
    private final int size;
    private final int[] order;

    /** By state, the moves of the current policy's action. */
    private final Transitions[] chosen;

    public PolicyIteration(FiniteArm arm, double discount) {
        this(FiniteActions.of(arm), discount);
    }

    public PolicyIteration(FiniteActions arm, double discount) {
        this.arm = arm;
        this.discount = discount;
        size = arm.size();
        order = new Components(arm.moves().get(0)).order;
        chosen = new Transitions[size];
    }

    /** Improves relative values in place, aiming for Bellman residuals within the given span. The caller checks them. */
    public void solve(double subsidy, double[] values, double residualSpan, Progress progress) {
        double[] residual = new double[size];
        for (int round = 0; round < MOST_POLICIES; round++) {
            progress.checkCancelled();
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            double largest = 0;
            for (int s = 0; s < size; s++) {
                double best = Double.NEGATIVE_INFINITY;
                double value = 0;
                for (int action = 0; action < arm.actions(); action++) {
                    Transitions moves = arm.moves().get(action);
                    value = arm.rewards().get(action).get(s)
                            + arm.subsidyFor(action, subsidy)
                            + discount * moves.expect(s, values);
                    if (action == 0 || value > best) {
                        best = value;
                        chosen[s] = moves;
                    }
                }
                residual[s] = best - values[s];
                least = Math.min(least, residual[s]);
                most = Math.max(most, residual[s]);
                largest = Math.max(largest, Math.max(Math.abs(value), Math.abs(values[s])));
            }
            double target = Math.max(residualSpan, 8 * Math.ulp(largest));
            if (most - least <= target) {
                return;
            }
            // A constant in the residual moves every value alike, and only costs digits.
            for (int s = 0; s < size; s++) {
                residual[s] -= (least + most) / 2;
            }
            double[] correction = correction(residual, Math.max(target / 4, 1e-3 * (1 - discount) * (most - least)));
            for (int s = 0; s < size; s++) {
                values[s] += correction[s] - correction[0];
            }
        }
    }

    /** The marginal work of a state, A = 1 + beta (P1 - P0) T, for the active time T of a policy; NaN if it is not found. */
    double marginalWork(int state, BitSet policy) {
        double[] time = new double[size];
        double[] residual = new double[size];
        for (int round = 0; round < MOST_CORRECTIONS; round++) {
            for (int s = 0; s < size; s++) {
                int action = policy.get(s) ? 1 : 0;
                chosen[s] = arm.moves().get(action);
                residual[s] = action + discount * chosen[s].expect(s, time) - time[s];
            }
            double target = Math.max(WORK_ACCURACY * (1 - discount), 16 * Math.ulp(Linear.norm(time)));
            if (Linear.norm(residual) <= target) {
                return 1
                        + discount
                                * (arm.moves().get(1).expect(state, time)
                                        - arm.moves().get(0).expect(state, time));
            }
            Linear.addMultiple(time, 1, correction(residual, target / 4));
        }
        return Double.NaN;
    }

    /** The best x found for (I - beta P) x = r, under the current policy. It overwrites r. */
    private double[] correction(double[] r, double target) {
        double[] x = new double[size];
        double[] y = new double[size];
        BiCgStab.improve((input, product) -> apply(input, y, product), x, r, target, MOST_ITERATIONS);
        return x;
    }

    /** y = one Gauss-Seidel pass from zero on the input, and product = (I - beta P) y. */
    private double[] apply(double[] input, double[] y, double[] product) {
        Arrays.fill(y, 0);
        for (int s : order) {
            Transitions moves = chosen[s];
            double stay = 0;
            for (int k = moves.starts()[s]; k < moves.starts()[s + 1]; k++) {
                stay += moves.targets()[k] == s ? moves.probabilities()[k] : 0;
            }
            y[s] = (input[s] + discount * moves.expect(s, y)) / (1 - discount * stay);
        }
        for (int s = 0; s < size; s++) {
            product[s] = y[s] - discount * chosen[s].expect(s, y);
        }
        return y;
    }
}
