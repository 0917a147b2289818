package whittle.policy.lookahead;

import whittle.belief.Dynamics;
import whittle.simulation.ArmType;
import whittle.simulation.Beliefs;
import whittle.simulation.Environment;
import whittle.simulation.Population;

/**
 * A control variate for simulated futures: how much better than expected the feedback of the activated arms was.
 *
 * <p>With h(d) = g + beta P h(d - 1) the myopic gains of keeping an arm active for d epochs, an activation that takes the
 * belief from w to w' has the variate beta (w' - w P) . h(d). By Bayes' rule its mean is 0 under any policy.
 */
final class ControlVariate {
    // Any h keeps the mean at 0, and later epochs would remove little more variance.
    private static final int MOST_EPOCHS = 32;

    private final Population population;

    /** By type, d and state: beta h(d), and beta P h(d). An observed arm has no states here, and adds nothing. */
    private final double[][][] afterMove;

    private final double[][][] beforeMove;

    ControlVariate(Population population) {
        this.population = population;
        int types = population.types().size();
        int depth = Math.min(MOST_EPOCHS, population.project().simulation().rolloutDepth());
        afterMove = new double[types][][];
        beforeMove = new double[types][][];
        int type = 0;
        for (ArmType arm : population.types()) {
            Dynamics dynamics = arm.dynamics();
            afterMove[type] = new double[depth + 1][dynamics == null ? 0 : dynamics.states()];
            beforeMove[type] = new double[depth + 1][dynamics == null ? 0 : dynamics.states()];
            if (dynamics != null) {
                fill(dynamics, afterMove[type], beforeMove[type]);
            }
            type++;
        }
    }

    private void fill(Dynamics dynamics, double[][] after, double[][] before) {
        for (int d = 1; d < after.length; d++) {
            for (int j = 0; j < dynamics.states(); j++) {
                double gain = dynamics.reward(true, j) - dynamics.reward(false, j);
                after[d][j] = population.project().discount() * (gain + before[d - 1][j]);
                for (int i = 0; i < dynamics.states(); i++) {
                    before[d][i] += dynamics.transition(true, i, j) * after[d][j];
                }
            }
        }
    }

    /** The sum of beta w P . h over these arms, to be asked before they are activated. */
    double expected(Beliefs known, int[] arms, int epochsLeft) {
        return weightedSum(beforeMove, known, arms, epochsLeft);
    }

    /** The sum of beta w' . h, to be asked just after. The variate is the difference of the two. */
    double realised(Beliefs known, int[] arms, int epochsLeft) {
        return weightedSum(afterMove, known, arms, epochsLeft);
    }

    private double weightedSum(double[][][] table, Beliefs known, int[] arms, int epochsLeft) {
        double sum = 0;
        for (int k = 0, count = Environment.count(arms); k < count; k++) {
            int arm = arms[k];
            double[] worth = table[population.typeOf(arm)][Math.min(MOST_EPOCHS, epochsLeft)];
            double[] belief = known.belief(arm);
            for (int i = 0; i < worth.length; i++) {
                sum += belief[i] * worth[i];
            }
        }
        return sum;
    }
}
