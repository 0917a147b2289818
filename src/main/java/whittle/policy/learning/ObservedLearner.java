package whittle.policy.learning;

import java.util.List;
import java.util.Optional;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.numeric.Linear;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;

/** Counts the moves of observed arms, and ranks them by the indices of a model that it takes from the posterior. */
final class ObservedLearner implements ArmLearner {
    /** Above this size, one model takes longer to solve than a checkpoint does. */
    private static final int QUICK_STATES = 8;

    private final Pool pool;
    private final Workspace workspace;
    private final Workspace.Options options;
    private final int states;
    private final DirichletRows posterior;
    private final Episodes episodes;
    private final SmallGreedy greedy;
    private final double[] activeReward;
    private final double[] passiveReward;
    private final double[] model;
    private final double[] indices;

    /** By arm of the pool, its state when it was last ranked. */
    private final int[] before;

    ObservedLearner(Pool pool, Workspace workspace) {
        this.pool = pool;
        this.workspace = workspace;
        options = workspace.options;
        Arm arm = pool.mean();
        states = arm.stateCount();
        posterior = new DirichletRows(
                arm, Prior.chains(arm), workspace.project.learning().trust());
        episodes = new Episodes(posterior.rows);
        greedy = workspace.solver(states);
        activeReward = arm.get(Part.REWARD).row(0);
        passiveReward = arm.find(Part.PASSIVE_REWARD).map(r -> r.row(0)).orElse(new double[states]);
        model = posterior.newModel();
        indices = new double[states];
        before = new int[pool.size()];
    }

    @Override
    public List<Pool> pools() {
        return List.of(pool);
    }

    @Override
    public void rank(Knowledge known, double[] priorities) {
        if (known.epoch() == 0) {
            posterior.forget();
        }
        if (!options.episodes() || episodes.beginsAt(known.epoch())) {
            plan(known.epoch());
        }
        for (int k = 0; k < before.length; k++) {
            before[k] = known.state(pool.first() + k);
            priorities[pool.first() + k] = indices[before[k]];
        }
    }

    private void plan(int epoch) {
        if (states > QUICK_STATES) {
            workspace.checkpoint.run();
        }
        if (options.choice() == ModelChoice.DRAW) {
            posterior.draw(workspace.random, model);
        } else {
            posterior.mean(model);
        }
        greedy.solve(model, activeReward, passiveReward, indices);
        // With one chain, no model favours acting more than another.
        if (options.choice() == ModelChoice.OPTIMISTIC && posterior.rows > states) {
            favourActing(epoch);
            greedy.solve(model, activeReward, passiveReward, indices);
        }
    }

    /**
     * A state's index rises as its active row leads to states of higher value, and its passive row to states of lower. The
     * values are those of the mean model at that index.
     */
    private void favourActing(int epoch) {
        double reach = workspace.reach(epoch);
        for (int state = 0; state < states; state++) {
            double[] values = greedy.values(state);
            double acted = Math.max(1, posterior.observations(state));
            tilt(state, values, 1, reach / Math.sqrt(acted));
            // Acting teaches nothing of the passive row, so its radius must shrink too, or the arm might never rest
            // again.
            tilt(
                    states + state,
                    values,
                    -1,
                    reach / Math.sqrt(Math.max(acted, posterior.observations(states + state))));
        }
    }

    /** Moves as much probability as the radius to the state of highest signed value, from those of lowest. */
    private void tilt(int row, double[] values, int sign, double radius) {
        int first = row * states;
        int best = 0;
        for (int j = 1; j < states; j++) {
            best = sign * values[j] > sign * values[best] ? j : best;
        }
        double left = radius;
        while (left > 0) {
            int worst = best;
            for (int j = 0; j < states; j++) {
                worst = model[first + j] > 0 && sign * values[j] < sign * values[worst] ? j : worst;
            }
            if (worst == best) {
                return;
            }
            double moved = left < model[first + worst] ? left : model[first + worst];
            model[first + worst] -= moved;
            model[first + best] += moved;
            left -= moved;
        }
    }

    @Override
    public void learn(Knowledge known, Experience seen) {
        for (int k = 0; k < before.length; k++) {
            int arm = pool.first() + k;
            int row = before[k] + (known.wasActive(arm) ? 0 : posterior.rows - states);
            posterior.count(row, seen.observation(arm));
            if (options.episodes()) {
                episodes.count(row);
            }
        }
    }

    @Override
    public Optional<Arm> estimate(int place) {
        return Optional.of(posterior.meanIn(pool.mean()));
    }

    @Override
    public double priorityAt(int place, double[] belief) {
        return Linear.dot(belief, indices);
    }
}
