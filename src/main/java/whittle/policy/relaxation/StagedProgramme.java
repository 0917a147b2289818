package whittle.policy.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import whittle.belief.FiniteArm;
import whittle.model.Project;
import whittle.numeric.Linear;
import whittle.policy.relaxation.MasterProgramme.Plan;

/**
 * The relaxation over a few epochs, solved to optimality by Dantzig-Wolfe decomposition.
 *
 * <p>A plan gives every state one action in each epoch, and every solution is a mixture of plans. Only each epoch's budget
 * couples the arms. So at any prices of those budgets, backward induction finds the best plan. The {@link MasterProgramme}
 * mixes the plans so far and sets the prices, until no plan improves on its mixture.
 */
final class StagedProgramme {
    /** The master's prices swing widely, so plans are sought this much nearer to the best prices so far (Wentges, 1997). */
    private static final double SMOOTHING = 0.8;

    private final Project project;
    private final List<FiniteArm> arms;
    private final int[] start;
    private final int epochs;
    private final int armCount;
    private final double[] discounts;

    /** The plan at hand, by epoch and by state among those of all types. */
    private final boolean[][] acts;

    /** From so many arms in each state, with the states of all types numbered consecutively. */
    StagedProgramme(Project project, List<FiniteArm> arms, int[] start, int epochs) {
        this.project = project;
        this.arms = arms;
        this.start = start;
        this.epochs = epochs;
        armCount = Arrays.stream(start).sum();
        discounts = Linear.vector(epochs, epoch -> Math.pow(project.discount(), epoch));
        acts = new boolean[epochs][start.length];
    }

    /** How many arms of each state act in the first epoch. */
    double[] firstStep(Runnable checkpoint) {
        double share = (double) project.activeArms() / armCount;
        MasterProgramme master = firstMaster(share);
        double[] centre = new double[epochs];
        double leastBound = Double.POSITIVE_INFINITY;
        for (double smoothing = 0; ; ) {
            checkpoint.run();
            master.optimise(checkpoint);
            double[] prices = Arrays.copyOf(master.prices(), epochs);
            for (int epoch = 0; epoch < epochs; epoch++) {
                prices[epoch] += smoothing * (centre[epoch] - prices[epoch]);
            }
            Plan plan = bestPlan(prices);
            double bound = plan.reward() - Linear.dot(prices, plan.column()) + share * Linear.sum(prices);
            if (bound < leastBound) {
                leastBound = bound;
                centre = prices;
            }
            boolean improves = master.offer(plan);
            if (!improves && smoothing == 0) {
                return master.firstStep(start.length);
            }
            smoothing = improves ? SMOOTHING : 0;
        }
    }

    /** Its basis has every arm act in the first 0, 1, 2, ... epochs. A mixture of never and always keeps the budgets. */
    private MasterProgramme firstMaster(double share) {
        List<Plan> plans = new ArrayList<>(List.of(follow()));
        for (boolean[] epoch : acts) {
            Arrays.fill(epoch, true);
            plans.add(follow());
        }
        for (int epoch = 0; project.allowsFewer() && epoch < epochs; epoch++) {
            plans.add(new Plan(Linear.corner(epochs + 1, epoch), 0, new double[start.length]));
        }
        // Tiny, unequal weights in place of zeros keep the simplex method from cycling.
        double[] weights = Linear.vector(epochs + 1, plan -> 1e-11 * (2 + Math.sin(plan)));
        weights[0] += 1 - share;
        weights[epochs] += share;
        return new MasterProgramme(plans, weights);
    }

    /** By backward induction, when acting in each epoch has a price. */
    private Plan bestPlan(double[] prices) {
        int first = 0;
        for (FiniteArm arm : arms) {
            double[] later = new double[arm.size()];
            for (int epoch = epochs - 1; epoch >= 0; epoch--) {
                double[] now = new double[arm.size()];
                for (int s = 0; s < now.length; s++) {
                    double resting = discounts[epoch] * arm.reward(false, s)
                            + arm.passive().expect(s, later);
                    double acting = discounts[epoch] * arm.reward(true, s)
                            + arm.active().expect(s, later)
                            - prices[epoch];
                    acts[epoch][first + s] = acting > resting;
                    now[s] = Math.max(acting, resting);
                }
                later = now;
            }
            first += arm.size();
        }
        return follow();
    }

    /** What the plan at hand uses and earns, for each arm. */
    private Plan follow() {
        double[] column = new double[epochs + 1];
        column[epochs] = 1;
        double reward = 0;
        int first = 0;
        for (FiniteArm arm : arms) {
            double[] now = new double[arm.size()];
            for (int s = 0; s < now.length; s++) {
                now[s] = (double) start[first + s] / armCount;
            }
            for (int epoch = 0; epoch < epochs; epoch++) {
                double[] next = new double[arm.size()];
                for (int s = 0; s < now.length; s++) {
                    if (now[s] > 0) {
                        boolean acting = acts[epoch][first + s];
                        column[epoch] += acting ? now[s] : 0;
                        reward += discounts[epoch] * now[s] * arm.reward(acting, s);
                        arm.moves(acting).spread(s, now[s], next);
                    }
                }
                now = next;
            }
            first += arm.size();
        }
        return new Plan(column, reward, Linear.vector(start.length, s -> acts[0][s] ? start[s] : 0));
    }
}
