package whittle.policy.lookahead;

import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.model.Matrix;
import whittle.numeric.Linear;
import whittle.numeric.Places;
import whittle.simulation.ArmType;

/**
 * What an activation of one type of arm adds to a simulated future, as vectors over its states. Here d is the number of
 * epochs that follow it, and g = r - r0.
 *
 * <p><b>Only activations are counted.</b> Resting to the end earns R(d) = r0 + beta P0 R(d - 1). An activation adds r +
 * beta P R(d - 1) - R(d) to that in expectation. So two futures differ by the sums of these, whatever the resting arms earn.
 *
 * <p><b>Luck is taken out.</b> Staying active gains h(d) = g + beta P h(d - 1). Feedback that takes a belief from w to w'
 * was lucky by beta (w' - w P) . h(d - 1). By Bayes' rule this has mean 0 under any policy, so it is a control variate.
 */
final class ActivationValues {
    // The control variate assumes that an arm stays active. It does after good feedback and not after bad, so only a
    // part of the variate shows in the reward.
    private static final double CONTROL_COEFFICIENT = 0.4;

    // Any h keeps the mean at 0, and later epochs would remove little more variance.
    private static final int MOST_EPOCHS = 32;

    /** The share of a myopic value by which rounding may move it. */
    private static final double ROUNDING = 1e-9;

    final ArmType type;
    final double[] gain;

    /** By d. An activation counts as w . before[d] - w' . after[d]. For an observed arm, the second is 0. */
    final double[][] before;

    final double[][] after;

    /** By d. After resting for 1 to d epochs, a belief w has a myopic value of at most w . ceiling[d]. */
    final double[][] ceiling;

    /** A hidden arm's feedbacks from the worst news to the best, so that equal draws bring different arms like news. */
    final int[] feedbacks;

    /** By place in that order and then state, the chance of that feedback or a worse one. */
    final double[][] cumulative;

    ActivationValues(ArmType type, double discount, int depth) {
        this.type = type;
        Dynamics dynamics = type.dynamics();
        int states = type.arm().stateCount();
        Matrix acting = Dynamics.chain(type.arm(), true).normalised();
        Matrix resting = Dynamics.chain(type.arm(), false).normalised();
        gain = Linear.vector(states, i -> type.reward(true, i) - type.reward(false, i));
        before = new double[depth + 1][states];
        after = new double[depth + 1][states];
        ceiling = new double[depth + 1][states];
        double[] rested = gain;
        double[] idling = new double[states];
        double[] staying = new double[states];
        for (int d = 0; d <= depth; d++) {
            double[] idlingAfterAct = times(discount, acting, idling);
            double[] idlingAfterRest = times(discount, resting, idling);
            double[] stayingAfterAct = times(discount, acting, staying);
            double control = dynamics == null ? 0 : CONTROL_COEFFICIENT;
            for (int i = 0; i < states; i++) {
                before[d][i] = gain[i] + (idlingAfterAct[i] - idlingAfterRest[i]) + control * stayingAfterAct[i];
                after[d][i] = control * discount * staying[i];
                idling[i] = type.reward(false, i) + idlingAfterRest[i];
                staying[i] = d < MOST_EPOCHS ? gain[i] + stayingAfterAct[i] : staying[i];
                double highest = rested[i] + ROUNDING * Math.abs(rested[i]);
                ceiling[d][i] = d <= 1 ? highest : Math.max(ceiling[d - 1][i], highest);
            }
            rested = times(1, resting, rested);
        }
        feedbacks = dynamics == null ? new int[0] : worstFirst(dynamics, times(1, acting, staying));
        cumulative = new double[feedbacks.length][states];
        for (int k = 0; dynamics != null && k < feedbacks.length; k++) {
            for (int i = 0; i < states; i++) {
                cumulative[k][i] = (k == 0 ? 0 : cumulative[k - 1][i]) + dynamics.likelihood(i, feedbacks[k]);
            }
        }
    }

    private static int[] worstFirst(Dynamics dynamics, double[] worth) {
        double[] news = new double[dynamics.feedbacks()];
        for (int feedback = 0; feedback < news.length; feedback++) {
            double total = 0;
            for (int i = 0; i < worth.length; i++) {
                news[feedback] += dynamics.likelihood(i, feedback) * worth[i];
                total += dynamics.likelihood(i, feedback);
            }
            news[feedback] /= total;
        }
        return Places.sorted(IntStream.range(0, news.length), feedback -> news[feedback]);
    }

    private static double[] times(double factor, Matrix chain, double[] values) {
        double[] product = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j < values.length; j++) {
                product[i] += factor * chain.get(i, j) * values[j];
            }
        }
        return product;
    }
}
