package whittle.policy.learning;

import java.util.List;
import java.util.Optional;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;

/**
 * Learns hidden arms in {@link Episodes}. As each begins it takes a model from the posterior, indexes it, and works out
 * the beliefs that the histories give under it. Within the episode it tracks those beliefs.
 */
final class HiddenLearner implements ArmLearner {
    // The rounds of the posterior's Markov chain in each episode. A mean takes more of them than a draw.
    private static final int ROUNDS_FOR_A_DRAW = 6;
    private static final int ROUNDS_FOR_A_MEAN = 20;

    private final Pool pool;
    private final boolean draws;
    private final HiddenHistories histories;
    private final HiddenPosterior posterior;

    /** It counts passive and active epochs. */
    private final Episodes episodes = new Episodes(2);

    private final BeliefLattice lattice;
    private final double[] indices;
    private final double[][] beliefs;
    private final double[] scratch;
    private Dynamics model;

    HiddenLearner(Pool pool, Workspace workspace) {
        this.pool = pool;
        draws = workspace.options.choice() == ModelChoice.DRAW;
        Arm arm = pool.mean();
        model = new Dynamics(arm);
        histories = new HiddenHistories(model, arm.observationCount(), pool.size(), workspace);
        posterior = new HiddenPosterior(arm, workspace.project.learning(), histories, workspace.random);
        lattice = workspace.lattice(arm.stateCount());
        indices = new double[lattice.size()];
        beliefs = new double[pool.size()][];
        scratch = new double[arm.stateCount()];
    }

    @Override
    public List<Pool> pools() {
        return List.of(pool);
    }

    @Override
    public void rank(Knowledge known, double[] priorities) {
        if (known.epoch() == 0) {
            histories.forget();
            posterior.restart();
        }
        if (episodes.beginsAt(known.epoch())) {
            plan(known.epoch());
        }
        for (int k = 0; k < beliefs.length; k++) {
            priorities[pool.first() + k] = priorityAt(0, beliefs[k]);
        }
    }

    private void plan(int epoch) {
        posterior.advance(draws ? ROUNDS_FOR_A_DRAW : ROUNDS_FOR_A_MEAN);
        model = new Dynamics(draws ? posterior.drawn() : posterior.mean());
        lattice.solve(model, indices);
        for (int k = 0; k < beliefs.length; k++) {
            beliefs[k] = model.initial();
            for (int t = 0; t < epoch; t++) {
                follow(beliefs[k], histories.event(k, t));
            }
        }
    }

    private void follow(double[] belief, int event) {
        if (event == HiddenHistories.RESTED) {
            model.restInPlace(belief, scratch);
        } else if (event == Knowledge.NOTHING) {
            System.arraycopy(belief, 0, scratch, 0, belief.length);
            model.actUnseen(scratch, belief);
        } else {
            // Every learned cell is positive, so a feedback that the prior's mean allows is possible in any model.
            model.act(belief, event, scratch, belief);
        }
    }

    @Override
    public void learn(Knowledge known, Experience seen) {
        for (int k = 0; k < beliefs.length; k++) {
            int arm = pool.first() + k;
            int event = known.wasActive(arm) ? known.feedback(arm) : HiddenHistories.RESTED;
            histories.record(k, known.epoch() - 1, event);
            episodes.count(known.wasActive(arm) ? 1 : 0);
            follow(beliefs[k], event);
        }
    }

    @Override
    public Optional<Arm> estimate(int place) {
        return Optional.of(posterior.mean());
    }

    @Override
    public double priorityAt(int place, double[] belief) {
        return lattice.interpolate(indices, belief);
    }
}
