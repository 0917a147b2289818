package whittle.policy.lookahead;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.simulation.Budget;
import whittle.simulation.Population;

/** The belief graphs of all arms to the horizon, built only if the dynamic program over them is small enough to solve. */
final class JointBeliefSpace {
    private static final double MOST_BRANCHES = 2e9;
    private static final double MOST_STORED = 2e7;
    private static final int MOST_NODES = 300_000;

    /** To count the choices within a budget, costs are rounded down to whole parts of it. */
    private static final int BUDGET_PARTS = 240;

    private final Population population;
    private final BeliefGraph[] graphs;

    /** The graph of each arm, or a refusal that gives the size. */
    static BeliefGraph[] graphs(Population population) {
        return new JointBeliefSpace(population).graphs;
    }

    /** Whether the best choice of the last epoch is the K largest gains, so that no other need be tried. */
    static boolean endsByRanking(Project project) {
        return project.budget().isEmpty() && !project.rules().any();
    }

    private JointBeliefSpace(Population population) {
        this.population = population;
        Project project = population.project();
        int horizon = project.simulation().horizon();
        int n = population.size();
        List<BeliefGraph> byType = population.types().stream()
                .map(type -> new BeliefGraph(type, project, population.mayBeWrong()))
                .toList();
        graphs = new BeliefGraph[n];
        Arrays.setAll(graphs, arm -> byType.get(population.typeOf(arm)));
        double choices = horizon == 1 && endsByRanking(project) ? 0 : count((arm, action) -> 1);
        double lastWork = endsByRanking(project) ? 0 : choices * n;
        if (lastWork > MOST_BRANCHES) {
            throw new InvalidInputException(
                    Problem.of(
                            "simulation.policies",
                            "optimal is too large to solve: one epoch has too many choices. Use fewer arms, or leave optimal out."));
        }
        // The last epoch is played myopically, so its joint beliefs are visited but not stored.
        double level = 1;
        double stored = 0;
        double work = 0;
        for (int epoch = 1; epoch < horizon; epoch++) {
            int[] possible = byType.stream().mapToInt(BeliefGraph::deepen).toArray();
            double branching = count((arm, action) -> graphs[arm].widest[action]);
            double combinations = 1;
            for (int arm = 0; arm < n; arm++) {
                combinations *= possible[population.typeOf(arm)];
            }
            stored += level;
            work += level * branching * n;
            level = Math.min(level * branching, combinations);
            if (stored > MOST_STORED
                    || work + level * lastWork > MOST_BRANCHES
                    || byType.stream().mapToInt(BeliefGraph::size).sum() > MOST_NODES) {
                throw refusal(horizon, epoch, stored + level, branching);
            }
        }
        Limits.requireMemory(
                stored * (120 + 4 * n), "The optimal policy", "simulation.horizon", "Shorten it, or use fewer arms.");
        Limits.requireMemory(
                choices * (30 + 4.0 * Budget.of(project).arms()),
                "The optimal policy",
                "simulation.policies",
                "Use fewer arms, or leave optimal out.");
    }

    private static InvalidInputException refusal(int horizon, int solvable, double size, double branching) {
        double digits = Math.log10(size) + (horizon - 1 - solvable) * Math.log10(branching);
        String count = Double.isFinite(digits) ? "up to 10^" + (long) Math.ceil(digits) : "more than 10^308";
        return new InvalidInputException(Problem.of(
                "simulation.policies",
                "optimal is too large to solve: a horizon of " + horizon + " gives " + count
                        + " joint beliefs. With these arms it can solve a horizon of " + solvable
                        + ". Shorten simulation.horizon, use fewer arms, or leave optimal out."));
    }

    /** The outcomes of one epoch, summed over the choices, if an action of an arm has so many. It may err upwards. */
    private double count(IntBinaryOperator outcomes) {
        Budget budget = Budget.of(population.project());
        return budget.byCost()
                ? withinBudget(budget.limit(), outcomes)
                : ofSets(budget.arms(), budget.allowsFewer(), outcomes);
    }

    private double withinBudget(double limit, IntBinaryOperator outcomes) {
        double[] ways = new double[BUDGET_PARTS + 1];
        ways[0] = 1;
        for (int arm = 0; arm < graphs.length; arm++) {
            for (int spent = BUDGET_PARTS; spent >= 0; spent--) {
                double before = ways[spent];
                ways[spent] = 0;
                for (int action = 0; before > 0 && action < graphs[arm].widest.length; action++) {
                    double cost = population.cost(arm, action);
                    int parts = cost == 0 ? 0 : (int) (BUDGET_PARTS * cost / limit);
                    if (parts <= BUDGET_PARTS - spent) {
                        ways[spent + parts] += before * outcomes.applyAsInt(arm, action);
                    }
                }
            }
        }
        return Arrays.stream(ways).sum();
    }

    private double ofSets(int active, boolean orFewer, IntBinaryOperator outcomes) {
        // Counting by whichever of the active and the passive arms are fewer keeps the table short.
        boolean byPassive = !orFewer && 2 * active > graphs.length;
        double[] ways = new double[(byPassive ? graphs.length - active : active) + 1];
        ways[0] = 1;
        for (int arm = 0; arm < graphs.length && Double.isFinite(ways[Math.min(arm / 2, ways.length - 1)]); arm++) {
            int counted = outcomes.applyAsInt(arm, byPassive ? 0 : 1);
            int other = outcomes.applyAsInt(arm, byPassive ? 1 : 0);
            for (int k = Math.min(arm + 1, ways.length - 1); k >= 0; k--) {
                ways[k] = ways[k] * other + (k > 0 ? ways[k - 1] * counted : 0);
            }
        }
        return Arrays.stream(ways).allMatch(Double::isFinite)
                ? Arrays.stream(ways, orFewer ? 0 : ways.length - 1, ways.length)
                        .sum()
                : Double.POSITIVE_INFINITY;
    }
}
