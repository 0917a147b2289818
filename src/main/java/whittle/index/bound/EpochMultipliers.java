package whittle.index.bound;

import java.util.Arrays;
import whittle.belief.FiniteActions;
import whittle.belief.Transitions;
import whittle.model.Criterion;
import whittle.model.Limits;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.numeric.Linear;
import whittle.numeric.Parallel;
import whittle.numeric.QuasiNewton;

/**
 * The relaxation over the horizon, with a charge for acting in each epoch (Hu and Frazier, arXiv 1707.00205):
 *
 * <pre>
 * V[t] = the largest over the actions a of r(a) - lambda[t] cost(a) + beta P(a) V[t + 1]
 * bound = the sum of V[0] over the arms + K, or the budget, times the sum of beta^t lambda[t]
 * </pre>
 *
 * <p>As a linear programme, hidden arms would give it millions of variables. So the kink of the max is rounded off,
 * ever less, and the result is minimised by {@link QuasiNewton}. Its slope in lambda[t] is beta^t times K less what the
 * arms spend. The bound is then taken with the true max, and holds however good the charges are.
 */
final class EpochMultipliers {
    /** The half-widths of the rounding, times the reward scale. */
    private static final double[] SOFTNESS = {0.1, 0.02, 4e-3, 8e-4, 1.6e-4, 3e-5};

    /** Epochs that count for less than this share one charge. */
    private static final double LEAST_WEIGHT = 1e-4;

    /** Transitions followed in each stage, which take about a second. */
    private static final double WORK = 5e8;

    private static final int FEWEST_EVALUATIONS = 6;
    private static final int MOST_EVALUATIONS = 150;

    private final Allowance allowance;
    private final RelaxedArm[] arms;
    private final double discount;
    private final double scale;
    private final int horizon;
    private final double[] weights;

    /** The search is over each charge times the root of its weight, in which all are about equally curved. */
    private final double[] roots;

    private final double work;
    private double[] best = {};
    private double bound = Double.POSITIVE_INFINITY;

    EpochMultipliers(Project project, Criterion criterion, RelaxedArm[] arms, double scale) {
        allowance = Allowance.of(project);
        this.arms = arms;
        this.scale = scale;
        discount = criterion.discount();
        horizon = project.simulation().horizon();
        weights = Linear.vector(horizon, t -> Math.pow(discount, t));
        long ownCharges =
                Arrays.stream(weights).filter(weight -> weight >= LEAST_WEIGHT).count();
        roots = new double[(int) ownCharges];
        for (int t = 0; t < horizon; t++) {
            roots[variable(t)] += weights[t];
        }
        Arrays.setAll(roots, k -> Math.sqrt(roots[k]));
        work = Arrays.stream(arms)
                .mapToDouble(arm -> 2.0
                        * horizon
                        * (arm.finite().entries() + 8 * arm.finite().size()))
                .sum();
        double largest = Arrays.stream(arms)
                .mapToInt(arm -> arm.finite().size() * (arm.finite().actions() - 1))
                .max()
                .orElseThrow();
        Limits.requireMemory(
                8.0 * horizon * (largest * Parallel.CORES + arms.length + 50),
                "A multiplier for each epoch",
                "simulation.horizon",
                "Shorten it, or leave horizon-index out.");
    }

    private int variable(int epoch) {
        return Math.min(epoch, roots.length - 1);
    }

    /** From one charge for all epochs. */
    EpochMultipliers minimise(double guess, Progress progress) {
        double[] point = Arrays.stream(roots).map(root -> guess * root).toArray();
        consider(point);
        if (allowance.neverBinds()) {
            return this;
        }
        int evaluations = (int) Math.max(FEWEST_EVALUATIONS, Math.min(MOST_EVALUATIONS, WORK / work));
        for (int stage = 0; stage < SOFTNESS.length; stage++) {
            double softness = SOFTNESS[stage] * scale;
            double share = (double) stage / SOFTNESS.length;
            point = QuasiNewton.minimise(
                    (at, gradient) -> {
                        progress.step(share, "Finding a multiplier for each epoch");
                        return evaluate(charges(at), softness, gradient);
                    },
                    point,
                    softness / allowance.active(),
                    1e-4 * softness * allowance.active(),
                    evaluations);
            consider(point);
        }
        return this;
    }

    double bound() {
        return bound;
    }

    double multiplier(int epoch) {
        return best[epoch];
    }

    private double[] charges(double[] point) {
        return Linear.vector(horizon, t -> point[variable(t)] / roots[variable(t)]);
    }

    private void consider(double[] point) {
        double[] charges = charges(point);
        if (allowance.isCeiling()) {
            Arrays.setAll(charges, t -> Math.max(0, charges[t]));
        }
        double value = evaluate(charges, 0, new double[point.length]);
        if (value < bound) {
            bound = value;
            best = charges;
        }
    }

    private double evaluate(double[] charges, double softness, double[] gradient) {
        double[] values = new double[arms.length];
        double[][] spent = new double[arms.length][horizon];
        Parallel.forEach(
                arms.length,
                work < 1e5 ? 1 : Parallel.CORES,
                i -> values[i] = induce(arms[i], charges, softness, spent[i]));
        double total = 0;
        for (int i = 0; i < arms.length; i++) {
            total += arms[i].copies * values[i];
        }
        for (int t = 0; t < horizon; t++) {
            // Under "at most K", K arms that earn nothing fill the places that are left.
            double idle = allowance.isCeiling() ? share(-charges[t], softness) : 0;
            double unused = allowance.limit() * (1 - idle);
            for (int i = 0; i < arms.length; i++) {
                unused -= arms[i].copies * spent[i][t];
            }
            total += weights[t]
                    * allowance.limit()
                    * (charges[t] + (allowance.isCeiling() ? positivePart(-charges[t], softness) : 0));
            gradient[variable(t)] += weights[t] * unused / roots[variable(t)];
        }
        return total;
    }

    /**
     * Returns an arm's value by backward induction, and writes what it is expected to spend in each epoch. Each action in turn takes
     * a share of a state from the cheaper ones.
     */
    private double induce(RelaxedArm relaxed, double[] charges, double softness, double[] spent) {
        FiniteActions arm = relaxed.finite();
        int n = arm.size();
        double[][] shares = new double[horizon][n * (arm.actions() - 1)];
        double[] later = new double[n];
        double[] now = new double[n];
        for (int t = horizon - 1; t >= 0; t--) {
            for (int action = 0; action < arm.actions(); action++) {
                Transitions moves = arm.moves().get(action);
                Values reward = arm.rewards().get(action);
                double charge = charges[t] * arm.costs().get(action);
                for (int state = 0; state < n; state++) {
                    double value = reward.get(state) - charge + discount * moves.expect(state, later);
                    if (action == 0) {
                        now[state] = value;
                    } else {
                        shares[t][(action - 1) * n + state] = share(value - now[state], softness);
                        now[state] += positivePart(value - now[state], softness);
                    }
                }
            }
            System.arraycopy(now, 0, later, 0, n);
        }
        follow(arm, relaxed.start(), shares, spent);
        return now[relaxed.start()];
    }

    private static void follow(FiniteActions arm, int start, double[][] shares, double[] spent) {
        Transitions[] moves = arm.moves().toArray(Transitions[]::new);
        double[] costs = arm.costs().toArray();
        double[] mass = Linear.corner(arm.size(), start);
        double[] next = new double[arm.size()];
        for (int t = 0; t < shares.length; t++) {
            for (int state = 0; state < mass.length; state++) {
                double left = mass[state];
                for (int action = moves.length - 1; action > 0; action--) {
                    double taking = left * shares[t][(action - 1) * mass.length + state];
                    spent[t] += taking * costs[action];
                    left -= taking;
                    // Subnormal numbers are very slow, and add nothing.
                    if (taking > 1e-30) {
                        moves[action].spread(state, taking, next);
                    }
                }
                if (left > 1e-30) {
                    moves[0].spread(state, left, next);
                }
            }
            System.arraycopy(next, 0, mass, 0, mass.length);
            Arrays.fill(next, 0);
        }
    }

    /** max(x, 0), with a parabola in place of the kink. */
    private static double positivePart(double x, double softness) {
        return x >= softness ? x : x <= -softness ? 0 : (x + softness) * (x + softness) / (4 * softness);
    }

    /** Its slope. */
    private static double share(double x, double softness) {
        return x >= softness ? 1 : x <= -softness ? 0 : (x + softness) / (2 * softness);
    }
}
