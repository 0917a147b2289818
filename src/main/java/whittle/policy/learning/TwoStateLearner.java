package whittle.policy.learning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import whittle.model.Arm;
import whittle.model.Matrix;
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
 *
 * <p>One learner takes all such pools, with their numbers side by side. A pool's arithmetic is a short chain of steps that
 * wait for each other, and in one loop the processor works on several pools at once.
 */
final class TwoStateLearner implements ArmLearner {
    private final List<Pool> pools;
    private final Workspace workspace;
    private final ModelChoice choice;
    private final double beta;

    /** Four for each pool: the myopic value of each state, and what state 1 pays over state 0, acting and resting. */
    private final double[] rewards;

    // Two cells for each row: the prior's weights, those with the counts added, and their RandomStream.spread.
    private final double[] prior;
    private final double[] weights;
    private final double[] spreads;

    // Four rows for each pool: the posterior mean, the share of the reach that is its radius, and the model in use.
    private final double[] means;
    private final double[] radii;
    private final double[] model;

    /** Two for each pool. */
    private final double[] indices;

    // For each arm: its number, the place of its pool, and its active row in the state in which it was last ranked.
    private final int[] arms;
    private final int[] places;
    private final int[] before;

    TwoStateLearner(List<Pool> pools, Workspace workspace) {
        this.pools = pools;
        this.workspace = workspace;
        choice = workspace.options.choice();
        beta = Math.min(workspace.project.discount(), SmallGreedy.MOST_DISCOUNT);
        rewards = pools.stream()
                .flatMapToDouble(pool -> Arrays.stream(rewards(pool.mean())))
                .toArray();
        double trust = workspace.project.learning().trust();
        prior = pools.stream()
                .flatMapToDouble(pool -> Arrays.stream(Prior.weights(pool.mean(), Prior.chains(pool.mean()), trust)))
                .toArray();
        weights = prior.clone();
        spreads = new double[prior.length];
        means = new double[4 * pools.size()];
        radii = new double[means.length];
        model = choice == ModelChoice.MEAN ? means : new double[means.length];
        indices = new double[2 * pools.size()];
        arms = Pool.arms(pools);
        places = Pool.byArm(pools, place -> place);
        before = new int[arms.length];
    }

    private static double[] rewards(Arm arm) {
        double[] active = arm.get(Part.REWARD).row(0);
        double[] passive = arm.find(Part.PASSIVE_REWARD).map(r -> r.row(0)).orElse(new double[2]);
        return new double[] {
            active[0] - passive[0], active[1] - passive[1], active[1] - active[0], passive[1] - passive[0]
        };
    }

    static boolean suits(Arm observed, Workspace.Options options) {
        return observed.stateCount() == 2 && Prior.chains(observed).size() == 2 && !options.episodes();
    }

    @Override
    public List<Pool> pools() {
        return pools;
    }

    @Override
    public void rank(Knowledge known, double[] priorities) {
        if (known.epoch() == 0) {
            forget();
        }
        if (choice == ModelChoice.DRAW) {
            draw();
        } else if (choice == ModelChoice.OPTIMISTIC) {
            favourActing(workspace.reach(known.epoch()));
        }
        solve();
        for (int k = 0; k < arms.length; k++) {
            int state = known.state(arms[k]);
            before[k] = 4 * places[k] + state;
            priorities[arms[k]] = indices[2 * places[k] + state];
        }
    }

    private void forget() {
        System.arraycopy(prior, 0, weights, 0, prior.length);
        for (int cell = 0; cell < weights.length; cell++) {
            follow(cell);
        }
    }

    /** A move changes one cell, so only what depends on that is worked out again. */
    private void follow(int cell) {
        if (choice == ModelChoice.DRAW) {
            spreads[cell] = RandomStream.spread(weights[cell]);
        } else {
            followMean(cell);
        }
    }

    private void followMean(int cell) {
        double total = weights[cell] + weights[cell ^ 1];
        means[cell >> 1] = weights[cell | 1] / total;
        if (choice == ModelChoice.OPTIMISTIC) {
            radii[cell >> 1] = total > 3 ? 1 / Math.sqrt(total - 2) : 1;
        }
    }

    private void draw() {
        RandomStream random = workspace.random;
        for (int row = 0; row < model.length; row++) {
            double down = random.gamma(weights[2 * row], spreads[2 * row]);
            double up = random.gamma(weights[2 * row + 1], spreads[2 * row + 1]);
            model[row] = up / (down + up);
        }
    }

    private void favourActing(double reach) {
        for (int at = 0; at < model.length; at += 4) {
            double step0 = rewards[at + 2] < 0 ? -reach : reach;
            double step1 = step0;
            // A lead has the sign of its reward's step. Only if those differ is the mean model needed to tell which
            // applies.
            if (!(rewards[at + 2] * rewards[at + 3] > 0)) {
                int first = (int) isFirst(means, at, lead(means, at + 2, rewards[at + 3]));
                step0 = reach * Math.signum(rewards[at + 2 + first]);
                step1 = reach * Math.signum(rewards[at + 3 - first]);
            }
            tilt(at, step0);
            tilt(at + 1, step1);
        }
    }

    /** Moves the two rows of a state apart. See {@link ObservedLearner} for the passive row's radius. */
    private void tilt(int row, double step) {
        model[row] = chance(means[row] + step * radii[row]);
        model[row + 2] = chance(means[row + 2] - step * (radii[row] < radii[row + 2] ? radii[row] : radii[row + 2]));
    }

    private static double chance(double value) {
        return value > 1 ? 1 : value < 0 ? 0 : value;
    }

    private void solve() {
        for (int at = 0; at < model.length; at += 4) {
            double acting = lead(model, at, rewards[at + 2]);
            double resting = lead(model, at + 2, rewards[at + 3]);
            double first = isFirst(model, at, resting);
            indices[at >> 1] = index(model, at, first * resting + (1 - first) * acting);
            indices[(at >> 1) + 1] = index(model, at + 1, first * acting + (1 - first) * resting);
        }
    }

    private double lead(double[] chances, int row, double step) {
        return step / (1 - beta * (chances[row + 1] - chances[row]));
    }

    private double index(double[] chances, int row, double lead) {
        return rewards[row] + beta * (chances[row] - chances[row + 2]) * lead;
    }

    /** 1 if state 0 has the higher index and else 0, where a branch on drawn numbers would be mispredicted. */
    private double isFirst(double[] chances, int at, double restingLead) {
        return 0.5 + Math.copySign(0.5, index(chances, at, restingLead) - index(chances, at + 1, restingLead));
    }

    @Override
    public void learn(Knowledge known, Experience seen) {
        for (int k = 0; k < arms.length; k++) {
            int cell = 2 * (before[k] + 2 - 2 * known.lastAction(arms[k])) + seen.observation(arms[k]);
            weights[cell]++;
            follow(cell);
        }
    }

    @Override
    public Optional<Arm> estimate(int place) {
        return Optional.of(pools.get(place)
                .mean()
                .with(Part.TRANSITION, mean(8 * place))
                .with(Part.PASSIVE_TRANSITION, mean(8 * place + 4)));
    }

    private Matrix mean(int firstCell) {
        return Matrix.of(2, 2, (i, j) -> weights[firstCell + 2 * i + j]).normalised();
    }

    @Override
    public double priorityAt(int place, double[] belief) {
        return belief[0] * indices[2 * place] + belief[1] * indices[2 * place + 1];
    }
}
