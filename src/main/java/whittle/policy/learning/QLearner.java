package whittle.policy.learning;

import java.util.Arrays;
import java.util.Optional;
import whittle.model.Arm;
import whittle.numeric.Linear;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;

/**
 * Q-learning of observed arms with no subsidy, which ranks by Q(s, active) - Q(s, passive). The n-th visit to a state and
 * action moves its Q by 1 / (n + 1) of the way to the reward plus the discounted best Q of the next state.
 */
final class QLearner implements ArmLearner {
    private final Pool pool;
    private final double discount;

    /** By state and then action, with resting first. */
    private final double[] q;

    private final double[] visits;

    /** By arm of the pool, its state when it was last ranked. */
    private final int[] before;

    QLearner(Pool pool, double discount) {
        this.pool = pool;
        this.discount = discount;
        q = new double[2 * pool.mean().stateCount()];
        visits = new double[q.length];
        before = new int[pool.size()];
    }

    @Override
    public void rank(Knowledge known, double[] priorities) {
        if (known.epoch() == 0) {
            Arrays.fill(q, 0);
            Arrays.fill(visits, 0);
        }
        for (int k = 0; k < before.length; k++) {
            before[k] = known.state(pool.first() + k);
            priorities[pool.first() + k] = advantage(before[k]);
        }
    }

    private double advantage(int state) {
        return q[2 * state + 1] - q[2 * state];
    }

    @Override
    public void learn(Knowledge known, Experience seen) {
        for (int k = 0; k < before.length; k++) {
            int arm = pool.first() + k;
            int cell = 2 * before[k] + (known.wasActive(arm) ? 1 : 0);
            int next = 2 * seen.observation(arm);
            double target = seen.reward(arm) + discount * Math.max(q[next], q[next + 1]);
            visits[cell]++;
            q[cell] += (target - q[cell]) / (visits[cell] + 1);
        }
    }

    @Override
    public Optional<Arm> estimate() {
        return Optional.empty();
    }

    @Override
    public double priorityAt(double[] belief) {
        return Linear.dot(belief, Linear.vector(belief.length, this::advantage));
    }
}
