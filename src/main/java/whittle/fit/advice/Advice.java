package whittle.fit.advice;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.simulation.Budget;

/** The arms of a log in order for the next epoch: those to activate, and then the others, each by falling index. Those that have left come last. */
public record Advice(CurrentBeliefs current, Budget budget, List<Choice> ranking, List<String> notes) {

    /**
     * One arm's place.
     *
     * @param action its place among the model's, where 0 is the rest
     * @param due what the most rest asks of it; empty if nothing
     * @param held why it may not be activated; empty if it may
     * @param close whether the doubt about the model or the indices' errors could well reverse this decision
     * @param chance that it would be activated under a model fitted to a resample of the log; empty if there are none
     */
    public record Choice(
            CurrentBeliefs.Standing arm,
            int action,
            String actionName,
            double cost,
            String due,
            String held,
            boolean close,
            OptionalDouble chance) {
        public boolean activate() {
            return action > 0;
        }

        public String remark() {
            return Stream.of(
                            arm.mayHaveLeft() ? "may have left" : "",
                            due,
                            held.isEmpty() ? arm.noData() : held,
                            !close ? "" : isSureToAct() ? "which action is too close to call" : "too close to call")
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining("; "));
        }

        private boolean isSureToAct() {
            return activate() && arm.steps().indices().size() > 1 && chance.orElse(0) >= Decision.SURE;
        }

        /** A whole percentage. */
        public String chanceText() {
            return chance.isPresent() && held.isEmpty() ? Math.round(100 * chance.getAsDouble()) + "%" : "";
        }
    }

    /**
     * Applies the budget and the rules. Ties go to the arm whose name comes first.
     *
     * @param limit how many arms to activate, or what may be spent if the project has a budget
     */
    public static Advice of(
            CurrentBeliefs current, ResampledIndices resampled, double limit, Set<String> excluded, Rules rules) {
        Project project = current.project();
        boolean byCost = project.budget().isPresent();
        if (!(limit >= (byCost ? 0 : 1)) || (!byCost && limit != Math.rint(limit))) {
            throw new InvalidInputException((byCost
                            ? "The budget must be 0 or more, not "
                            : limit < 1
                                    ? "At least one arm must be activated, not "
                                    : "A whole number of arms must be activated, not ")
                    + Numbers.exact(limit) + ".");
        }
        if (rules.leastRest() < 0 || rules.mostRest() < rules.leastRest()) {
            throw new InvalidInputException(
                    rules.leastRest() < 0
                            ? "The least rest cannot be negative."
                            : "The least rest cannot be above the most rest, which is " + rules.mostRest() + ".");
        }
        requireKnown(current, excluded);
        Budget budget = byCost
                ? new Budget(current.arms().size(), true, limit, true)
                : new Budget((int) limit, project.allowsFewer());
        Decision decision = new Decision(current, resampled, budget, excluded, rules);
        List<Choice> ranking = IntStream.range(0, current.arms().size())
                .mapToObj(decision::choice)
                .sorted(Comparator.<Choice, Boolean>comparing(choice -> !choice.activate())
                        .thenComparing(choice -> choice.arm.left())
                        .thenComparingDouble(choice -> 0.0 - choice.arm.index().index()))
                .toList();
        return new Advice(
                current,
                budget,
                ranking,
                Stream.of(decision.notes(), current.notes(), resampled.notes())
                        .flatMap(List::stream)
                        .toList());
    }

    private static void requireKnown(CurrentBeliefs current, Set<String> excluded) {
        Set<String> unknown = new TreeSet<>(excluded);
        current.arms().forEach(arm -> unknown.remove(arm.name()));
        if (!unknown.isEmpty()) {
            String name = unknown.iterator().next();
            throw new InvalidInputException("The log has no arm \"" + name + "\" to exclude."
                    + current.arms().stream()
                            .map(CurrentBeliefs.Standing::name)
                            .filter(known ->
                                    known.replaceFirst("^0+", "").equalsIgnoreCase(name.replaceFirst("^0+", "")))
                            .findFirst()
                            .map(known -> " Did you mean \"" + known + "\"?")
                            .orElse(""));
        }
    }

    /** The title of the chances. Beside one action of several, a bare "Chance" would seem to be that action's. */
    public String chanceTitle() {
        return hasSteps() ? "Chance of any action" : "Chance";
    }

    public String indexTitle() {
        return hasSteps() ? "Step indices" : "Index";
    }

    private boolean hasSteps() {
        return current.project().arms().stream().anyMatch(arm -> arm.actionCount() > 2);
    }

    /** What the advised actions cost together. */
    public double spent() {
        return ranking.stream()
                .map(choice -> BigDecimal.valueOf(choice.cost))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
    }

    /** How many get each action, and what that spends. */
    private String spending() {
        String counts = ranking.stream()
                .filter(Choice::activate)
                .sorted(Comparator.comparingDouble(Choice::cost))
                .collect(Collectors.groupingBy(Choice::actionName, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(entry -> entry.getValue() + " with \"" + entry.getKey() + "\"")
                .collect(Collectors.joining(", "));
        return (counts.isEmpty() ? "" : ": " + counts) + ". That spends " + Numbers.exact(spent()) + " of "
                + Numbers.exact(budget.limit());
    }

    public String summary() {
        long close = ranking.stream().filter(Choice::close).count();
        long blind = withoutData();
        long gone = ranking.stream()
                .filter(choice -> choice.activate() && choice.arm.mayHaveLeft())
                .count();
        return "For " + (current.epoch().startsWith("week") ? "the " : "") + current.epoch() + ", activate "
                + ranking.stream().filter(Choice::activate).count() + " of the " + ranking.size() + " arms"
                + (budget.byCost() ? spending() : "") + "."
                + (gone == 0 ? "" : " " + gone + " of those may have left.")
                + (close == 0 ? "" : " " + close + (close == 1 ? " choice is" : " choices are") + " too close to call.")
                + (blind == 0 ? "" : " " + blind + (blind == 1 ? " relies" : " rely") + " on a row with no data.");
    }

    /** How many choices rest on a row with no data. */
    public long withoutData() {
        return ranking.stream()
                .filter(choice -> choice.held.isEmpty() && !choice.arm.noData().isEmpty())
                .count();
    }
}
