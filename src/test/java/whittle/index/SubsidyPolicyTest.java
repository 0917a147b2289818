package whittle.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import whittle.belief.Dynamics;
import whittle.fit.Logs;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;

class SubsidyPolicyTest {
    private static final Arm TREATED = Logs.TREATED.with(Part.PASSIVE_REWARD, Matrix.vector(0.1, 0.7));

    /** The Bellman recursion over every history, which at this discount and depth is within 4e-6. */
    private static double[] bruteForce(Dynamics dynamics, double[] belief, double subsidy, int depth) {
        if (depth == 0) {
            return new double[] {0, 0};
        }
        double[] next = new double[2];
        dynamics.rest(belief, next);
        double[] worth = {
            dynamics.reward(false, belief) + subsidy + 0.35 * best(bruteForce(dynamics, next, subsidy, depth - 1)),
            dynamics.reward(true, belief)
        };
        for (int feedback = 0; feedback < 2; feedback++) {
            double chance = dynamics.act(belief, feedback, new double[2], next);
            worth[1] += 0.35 * chance * best(bruteForce(dynamics, next, subsidy, depth - 1));
        }
        return worth;
    }

    private static double best(double[] worth) {
        return Math.max(worth[0], worth[1]);
    }

    @Test
    void aHiddenArmsValueIsTheBellmanEquations() {
        SubsidyPolicy policy = new SubsidyPolicy(TREATED, new Criterion(0.35), 0.17, Progress.NONE);
        Set<Boolean> actions = new HashSet<>();
        for (double p : new double[] {0, 0.2, 0.5, 0.8, 1}) {
            double[] belief = {1 - p, p};
            double[] worth = bruteForce(new Dynamics(TREATED), belief, 0.17, 13);
            assertThat(policy.value(belief)).isCloseTo(best(worth), within(1e-4));
            assertThat(policy.acts(belief)).isEqualTo(worth[1] > worth[0]);
            assertThat(policy.vector(belief).get(0))
                    .as("a plan is worth no more elsewhere than the best there")
                    .isLessThan(policy.value(new double[] {1, 0}) + 1e-4);
            actions.add(policy.acts(belief));
        }
        assertThat(actions).hasSize(2);
    }

    @Test
    void inTheLongRunNoSingleRewardMakesUpForAWorseTrap() {
        // Acting in the first state pays 1000 once and then nothing. Resting leads to 0.5 in every epoch.
        Arm arm = Arm.observed(
                Matrix.of(3, 3, (from, to) -> to == (from == 0 ? 1 : from) ? 1 : 0),
                Matrix.of(3, 3, (from, to) -> to == (from == 0 ? 2 : from) ? 1 : 0),
                Matrix.vector(1000, 0, 0),
                Matrix.vector(0, 0, 0.5));
        SubsidyPolicy policy = new SubsidyPolicy(arm, new Criterion(1), 0, Progress.NONE);
        assertThat(policy.acts(new double[] {1, 0, 0})).isFalse();
        assertThat(policy.value(new double[] {0, 1, 0})).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(policy.value(new double[] {0, 0, 1})).isCloseTo(0.5, within(1e-4));
    }

    /** The state never changes and one act shows it, so the long-run average is 0.5 + 0.5 times the chance of the good one. */
    @Test
    void aHiddenBeliefWithAnotherLongRunAverageHasAnInfiniteValue() {
        Arm arm = Arm.hidden(Matrix.identity(2), Matrix.identity(2), Matrix.of(2, 2, (state, seen) -> state))
                .with(Part.INITIAL_BELIEF, Matrix.vector(0.5, 0.5));
        Criterion average = new Criterion(1);
        SubsidyPolicy half = new SubsidyPolicy(arm, average, 0.5, Progress.NONE);
        ToDoubleFunction<double[]> values = half.limits(Progress.NONE);
        assertThat(values.applyAsDouble(new double[] {0.49, 0.51})).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(values.applyAsDouble(new double[] {1, 0})).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(values.applyAsDouble(new double[] {0.5, 0.5})).isCloseTo(0, within(1e-6));
        // A subsidy of 2 is taken for ever in both states.
        SubsidyPolicy resting = new SubsidyPolicy(arm, average, 2, Progress.NONE);
        assertThat(resting.limits(Progress.NONE).applyAsDouble(new double[] {0, 1}))
                .isCloseTo(0, within(1e-6));
    }

    @Test
    void anObservedArmsValueIsThatOfValueIteration() {
        Arm arm = Logs.SEEN;
        double[] values = new double[3];
        boolean[] acts = new boolean[3];
        for (int sweep = 0; sweep < 400; sweep++) {
            for (int i = 0; i < 3; i++) {
                double acting = arm.get(Part.REWARD).get(0, i);
                double resting = arm.get(Part.PASSIVE_REWARD).get(0, i) + 0.5;
                for (int j = 0; j < 3; j++) {
                    acting += 0.9 * arm.get(Part.TRANSITION).get(i, j) * values[j];
                    resting += 0.9 * arm.get(Part.PASSIVE_TRANSITION).get(i, j) * values[j];
                }
                values[i] = Math.max(acting, resting);
                acts[i] = acting > resting;
            }
        }
        SubsidyPolicy policy = new SubsidyPolicy(arm, new Criterion(0.9), 0.5, Progress.NONE);
        for (int i = 0; i < 3; i++) {
            assertThat(policy.value(Matrix.identity(3).row(i))).isCloseTo(values[i], within(1e-4));
            assertThat(policy.acts(Matrix.identity(3).row(i))).isEqualTo(acts[i]);
        }
    }
}
