package whittle.policy.learning;

import java.util.Arrays;
import java.util.List;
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
    private final List<Pool> pools;
    private final double discount;

    /** By pool, state and then action, with resting first. */
    private final double[] q;

    private final double[] visits;

    /** By pool, where its values begin. */
    private final int[] starts;

    // For each arm: its number, where its pool's values begin, and those of the state in which it was last ranked.
    private final int[] arms;
    private final int[] firsts;
    private final int[] before;

    QLearner(List<Pool> pools, double discount) {
        this.pools = pools;
        this.discount = discount;
        starts = new int[pools.size() + 1];
        for (int place = 0; place < pools.size(); place++) {
            starts[place + 1] = starts[place] + 2 * pools.get(place).mean().stateCount();
        }
        q = new double[starts[pools.size()]];
        visits = new double[q.length];
        arms = Pool.arms(pools);
        firsts = Pool.byArm(pools, place -> starts[place]);
        before = new int[arms.length];
    }

    @Override
    public List<Pool> pools() {
        return pools;
    }

    @Override
    public void rank(Knowledge known, double[] priorities) {
        if (known.epoch() == 0) {
            Arrays.fill(q, 0);
            Arrays.fill(visits, 0);
        }
        for (int k = 0; k < arms.length; k++) {
            before[k] = firsts[k] + 2 * known.state(arms[k]);
            priorities[arms[k]] = advantage(before[k]);
        }
    }

    private double advantage(int resting) {
        return q[resting + 1] - q[resting];
    }

    @Override
    public void learn(Knowledge known, Experience seen) {
        for (int k = 0; k < arms.length; k++) {
            int arm = arms[k];
            int cell = before[k] + known.lastAction(arm);
            int next = firsts[k] + 2 * seen.observation(arm);
            double target = seen.reward(arm) + discount * Math.max(q[next], q[next + 1]);
            visits[cell]++;
            q[cell] += (target - q[cell]) / (visits[cell] + 1);
        }
    }

    @Override
    public Optional<Arm> estimate(int place) {
        return Optional.empty();
    }

    @Override
    public double priorityAt(int place, double[] belief) {
        return Linear.dot(belief, Linear.vector(belief.length, state -> advantage(starts[place] + 2 * state)));
    }
}
