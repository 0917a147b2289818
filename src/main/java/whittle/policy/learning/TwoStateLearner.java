package whittle.policy.learning;

import java.util.Optional;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;

/**
 * An {@link ObservedLearner} in closed form, for arms with two states and two chains that take a new model in each epoch. A
 * model is four chances of moving to state 1: acting in each state, and resting in each. A test compares the two learners.
 *
 * <p>Under one action throughout, state 1 leads state 0 in value by (r[1] - r[0]) / (1 - beta (p[1] - p[0])). An index is
 * the myopic value, plus beta times what acting adds to the chance, times a lead. The state of higher index takes the lead
 * under resting, and the other that under acting.
 */
final class TwoStateLearner implements ArmLearner {
    private final Pool pool;
    private final Workspace workspace;
    private final ModelChoice choice;
    private final DirichletRows posterior;
    private final double beta;

    /** By state, the myopic value. */
    private final double[] gains;

    // What state 1 pays over state 0.
    private final double activeStep;
    private final double passiveStep;

    /** By row, the posterior mean and the share of the reach that is its radius. A move changes only its own row's. */
    private final double[] means = new double[4];

    private final double[] radii = new double[4];

    private final double[] leads = new double[2];
    private final double[] indices = new double[2];

    /** By arm of the pool, its state when it was last ranked. */
    private final int[] before;

    TwoStateLearner(Pool pool, Workspace workspace) {
        this.pool = pool;
        this.workspace = workspace;
        choice = workspace.options.choice();
        Arm arm = pool.mean();
        posterior = new DirichletRows(
                arm, Prior.chains(arm), workspace.project.learning().trust());
        beta = Math.min(workspace.project.discount(), SmallGreedy.MOST_DISCOUNT);
        double[] active = arm.get(Part.REWARD).row(0);
        double[] passive = arm.find(Part.PASSIVE_REWARD).map(r -> r.row(0)).orElse(new double[2]);
        gains = new double[] {active[0] - passive[0], active[1] - passive[1]};
        activeStep = active[1] - active[0];
        passiveStep = passive[1] - passive[0];
        before = new int[pool.size()];
    }

    static boolean suits(Arm observed, Workspace.Options options) {
        return observed.stateCount() == 2 && Prior.chains(observed).size() == 2 && !options.episodes();
    }

    @Override
    public void rank(Knowledge known, double[] priorities) {
        if (known.epoch() == 0) {
            forget();
        }
        if (choice == ModelChoice.DRAW) {
            solve(draw(0), draw(1), draw(2), draw(3));
        } else if (choice == ModelChoice.MEAN) {
            solve(means[0], means[1], means[2], means[3]);
        } else {
            favourActing(workspace.reach(known.epoch()));
        }
        for (int k = 0; k < before.length; k++) {
            before[k] = known.state(pool.first() + k);
            priorities[pool.first() + k] = indices[before[k]];
        }
    }

    private void forget() {
        posterior.forget();
        for (int row = 0; row < 4; row++) {
            follow(row);
        }
    }

    private void follow(int row) {
        if (choice != ModelChoice.DRAW) {
            means[row] = posterior.mean(row, 1);
        }
        if (choice == ModelChoice.OPTIMISTIC) {
            radii[row] = 1 / Math.sqrt(Math.max(1, posterior.observations(row)));
        }
    }

    private double draw(int row) {
        double down = posterior.gamma(2 * row, workspace.random);
        double up = posterior.gamma(2 * row + 1, workspace.random);
        return up / (down + up);
    }

    private void favourActing(double reach) {
        double step0 = Math.copySign(reach, activeStep);
        double step1 = step0;
        // A lead has the sign of its reward's step. Only if those differ is the mean model needed to tell which
        // applies.
        if (!(activeStep * passiveStep > 0)) {
            solve(means[0], means[1], means[2], means[3]);
            step0 = reach * Math.signum(leads[0]);
            step1 = reach * Math.signum(leads[1]);
        }
        solve(
                tilted(0, step0 * radii[0]),
                tilted(1, step1 * radii[1]),
                tilted(2, -step0 * Math.min(radii[0], radii[2])),
                tilted(3, -step1 * Math.min(radii[1], radii[3])));
    }

    private double tilted(int row, double step) {
        return Math.min(1, Math.max(0, means[row] + step));
    }

    private void solve(double acting0, double acting1, double resting0, double resting1) {
        double resting = passiveStep / (1 - beta * (resting1 - resting0));
        double acting = activeStep / (1 - beta * (acting1 - acting0));
        double lift0 = beta * (acting0 - resting0);
        double lift1 = beta * (acting1 - resting1);
        // 1 if state 0 has the higher index and else 0, where a branch on drawn numbers would be mispredicted.
        double first = 0.5 + Math.copySign(0.5, (gains[0] + lift0 * resting) - (gains[1] + lift1 * resting));
        leads[0] = first * resting + (1 - first) * acting;
        leads[1] = first * acting + (1 - first) * resting;
        indices[0] = gains[0] + lift0 * leads[0];
        indices[1] = gains[1] + lift1 * leads[1];
    }

    @Override
    public void learn(Knowledge known, Experience seen) {
        for (int k = 0; k < before.length; k++) {
            int arm = pool.first() + k;
            int row = before[k] + (known.wasActive(arm) ? 0 : 2);
            posterior.count(row, seen.observation(arm));
            follow(row);
        }
    }

    @Override
    public Optional<Arm> estimate() {
        return Optional.of(posterior.meanIn(pool.mean()));
    }

    @Override
    public double priorityAt(double[] belief) {
        return belief[0] * indices[0] + belief[1] * indices[1];
    }
}
