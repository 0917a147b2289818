package whittle.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Rules;

/**
 * Decides whether a project's rules can be kept. All arms start together, so each must act in the first mostRest + 1 epochs.
 * If that first round fits the budget, it can be repeated for ever.
 */
final class FirstRound {
    /** Sharing unequal costs among epochs is bin packing, so the search must end somewhere. */
    private static final int MOST_RETREATS = 2_000_000;

    private FirstRound() {}

    /** The project's rules, without a most rest that is too long to be broken within the horizon. */
    static Rules binding(Project project) {
        return project.rules().within(project.simulation().horizon());
    }

    /**
     * An epoch for each arm's first activation; none without a most rest.
     *
     * @param costs by arm, what its cheapest activation costs
     * @throws InvalidInputException if the rules cannot be kept
     */
    static int[] of(Project project, double[] costs) {
        Rules rules = binding(project);
        Budget budget = Budget.of(project);
        long needed = budget.arms()
                * Math.min(rules.leastRest() + 1L, project.simulation().horizon());
        if (!budget.allowsFewer() && needed > costs.length) {
            throw new InvalidInputException(Problem.of(
                    "rules.leastRest",
                    rules.leastRest() + " cannot be kept: to activate exactly " + budget.arms()
                            + " in every epoch takes "
                            + needed + " arms, and there are " + costs.length + ". Lower it to "
                            + (costs.length / budget.arms() - 1) + ", or allow at most K."));
        }
        if (!rules.limitsRest()) {
            return new int[0];
        }
        shortage(rules, budget, costs).ifPresent(reason -> {
            throw refusal(rules, reason);
        });
        return pack(rules, costs, budget.room());
    }

    /** Why the budget is too small for a most rest, if it is, however the arms have rested so far. */
    static Optional<String> shortage(Rules rules, Budget budget, double[] costs) {
        long epochs = rules.mostRest() + 1L;
        double total = Arrays.stream(costs).sum();
        double dearest = Arrays.stream(costs).max().orElse(0);
        if (dearest > budget.room()) {
            return Optional.of("an arm's cheapest activation costs " + Numbers.exact(dearest)
                    + ", more than the budget. Raise the budget.");
        }
        if (total <= epochs * budget.room()) {
            return Optional.empty();
        }
        String demand = budget.byCost()
                ? "to activate every arm once costs " + Numbers.significant(total, 8) + ", and "
                : "each of the " + costs.length + " arms must act once, and ";
        return Optional.of(demand + epochs + (epochs == 1 ? " epoch allows " : " epochs allow ")
                + Numbers.significant(epochs * budget.limit(), 8) + (budget.byCost() ? "" : " activations")
                + ". Raise it to at least " + ((long) Math.ceil(total / budget.room()) - 1)
                + (budget.byCost() ? ", or raise the budget." : ", or activate more arms."));
    }

    /** First fit from the dearest arm down, going back where that fails. */
    private static int[] pack(Rules rules, double[] costs, double room) {
        int[] arms = IntStream.range(0, costs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(arm -> -costs[arm]))
                .mapToInt(arm -> arm)
                .toArray();
        double[] load = new double[Math.min(costs.length, rules.mostRest() + 1)];
        double[] loadBefore = new double[arms.length];
        int[] epochs = new int[arms.length];
        int retreats = 0;
        int from = 0;
        for (int k = 0; k < arms.length; ) {
            int arm = arms[k];
            // Arms of equal cost are interchangeable, and so are epochs of equal load.
            int least = k > 0 && costs[arm] == costs[arms[k - 1]] ? epochs[arms[k - 1]] : 0;
            int at = Math.max(from, least);
            while (at < load.length && (load[at] + costs[arm] > room || (at > least && load[at] == load[at - 1]))) {
                at++;
            }
            if (at < load.length) {
                loadBefore[k++] = load[at];
                load[at] += costs[arm];
                epochs[arm] = at;
                from = 0;
            } else if (k == 0 || ++retreats > MOST_RETREATS) {
                throw refusal(
                        rules,
                        (k == 0 ? "there is no way" : "a long search found no way")
                                + " to share the arms' cheapest activations among " + load.length
                                + " epochs within the budget. Raise it, or the budget.");
            } else {
                k--;
                load[epochs[arms[k]]] = loadBefore[k];
                from = epochs[arms[k]] + 1;
            }
        }
        // The round is played as late as it can be.
        Arrays.setAll(epochs, arm -> rules.mostRest() - epochs[arm]);
        return epochs;
    }

    private static InvalidInputException refusal(Rules rules, String reason) {
        return new InvalidInputException(Problem.of("rules.mostRest", rules.mostRest() + " cannot be kept: " + reason));
    }
}
