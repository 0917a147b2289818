package whittle.policy.lookahead;

import java.util.Arrays;
import java.util.List;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.simulation.Population;

/** The belief graphs of all arms to the horizon, built only if the dynamic program over them is small enough to solve. */
final class JointBeliefSpace {
    private static final double MOST_BRANCHES = 2e9;
    private static final double MOST_STORED = 2e7;
    private static final int MOST_NODES = 300_000;

    private final BeliefGraph[] graphs;

    /** The graph of each arm, or a refusal that gives the size. */
    static BeliefGraph[] graphs(Population population) {
        return new JointBeliefSpace(population).graphs;
    }

    private JointBeliefSpace(Population population) {
        Project project = population.project();
        int horizon = project.simulation().horizon();
        int n = population.size();
        List<BeliefGraph> byType = population.types().stream()
                .map(type -> new BeliefGraph(type, population.mayBeWrong()))
                .toList();
        graphs = new BeliefGraph[n];
        Arrays.setAll(graphs, arm -> byType.get(population.typeOf(arm)));
        // The last epoch is played myopically, so its joint beliefs are visited but not stored.
        double level = 1;
        double stored = 0;
        double work = 0;
        for (int epoch = 1; epoch < horizon; epoch++) {
            int[] possible = byType.stream().mapToInt(BeliefGraph::deepen).toArray();
            double branching = branching(project.activeArms(), project.allowsFewer());
            double combinations = 1;
            for (int arm = 0; arm < n; arm++) {
                combinations *= possible[population.typeOf(arm)];
            }
            stored += level;
            work += level * branching * n;
            level = Math.min(level * branching, combinations);
            if (stored > MOST_STORED
                    || work > MOST_BRANCHES
                    || byType.stream().mapToInt(BeliefGraph::size).sum() > MOST_NODES) {
                throw refusal(horizon, epoch, stored + level, branching);
            }
        }
        Limits.requireMemory(
                stored * (120 + 4 * n), "The optimal policy", "simulation.horizon", "Shorten it, or use fewer arms.");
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

    /** The most outcomes of one epoch, summed over the sets of K arms. */
    private double branching(int active, boolean orFewer) {
        // Counting by whichever of the active and the passive arms are fewer keeps the table short.
        boolean byPassive = !orFewer && 2 * active > graphs.length;
        double[] ways = new double[(byPassive ? graphs.length - active : active) + 1];
        ways[0] = 1;
        for (int arm = 0; arm < graphs.length && Double.isFinite(ways[Math.min(arm / 2, ways.length - 1)]); arm++) {
            int counted = byPassive ? graphs[arm].widestResting : graphs[arm].widestActing;
            int other = byPassive ? graphs[arm].widestActing : graphs[arm].widestResting;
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
