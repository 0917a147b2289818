package whittle.fit.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import whittle.model.InvalidInputException;

/** The arms of a log in order for the next epoch: those to activate, and then the others, each by falling index. */
public record Advice(CurrentBeliefs current, List<Choice> ranking, List<String> notes) {
    /**
     * One arm's place.
     *
     * @param held why it may not be activated; empty if it may
     * @param close whether the indices' errors could reverse this decision
     */
    public record Choice(CurrentBeliefs.Standing arm, boolean activate, String held, boolean close) {
        public String remark() {
            return close ? "too close to call" : held;
        }
    }

    /**
     * Applies the budget and the rules. Ties go to the arm whose name comes first.
     *
     * @param rest the fewest passive epochs between two activations of an arm
     */
    public static Advice of(CurrentBeliefs current, int budget, Set<String> excluded, int rest) {
        if (budget < 1 || rest < 0) {
            throw new InvalidInputException(
                    budget < 1
                            ? "At least one arm must be activated, not " + budget + "."
                            : "The least rest cannot be negative.");
        }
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
        Function<CurrentBeliefs.Standing, String> held =
                arm -> excluded.contains(arm.name()) ? "excluded" : arm.rested().orElse(rest) < rest ? "must rest" : "";
        List<CurrentBeliefs.Standing> sorted = current.arms().stream()
                .sorted(Comparator.comparingDouble(arm -> 0.0 - arm.index().index()))
                .toList();
        List<CurrentBeliefs.Standing> free =
                sorted.stream().filter(arm -> held.apply(arm).isEmpty()).toList();
        boolean fewer = current.project().allowsFewer();
        int taken = (int) free.stream()
                .filter(arm -> !fewer || arm.index().index() > 0)
                .limit(budget)
                .count();
        double lowestTaken = free.stream()
                .limit(taken)
                .mapToDouble(arm -> bound(arm, -1))
                .min()
                .orElse(Double.NaN);
        double highestLeft = free.stream()
                .skip(taken)
                .mapToDouble(arm -> bound(arm, 1))
                .max()
                .orElse(Double.NaN);
        List<Choice> ranking = new ArrayList<>();
        for (CurrentBeliefs.Standing arm : free.subList(0, taken)) {
            ranking.add(new Choice(arm, true, "", bound(arm, -1) <= highestLeft || (fewer && bound(arm, -1) <= 0)));
        }
        Set<String> active = ranking.stream().map(choice -> choice.arm.name()).collect(Collectors.toSet());
        for (CurrentBeliefs.Standing arm : sorted) {
            if (!active.contains(arm.name())) {
                ranking.add(new Choice(
                        arm,
                        false,
                        held.apply(arm),
                        held.apply(arm).isEmpty()
                                && (bound(arm, 1) >= lowestTaken || (taken < budget && bound(arm, 1) > 0))));
            }
        }
        List<String> notes = new ArrayList<>(current.notes());
        if (taken < budget) {
            notes.add(
                    0,
                    "Only " + taken + " of the " + budget + " are activated: "
                            + (taken < free.size()
                                    ? "the others are worth no more than resting."
                                    : "no other arm may be."));
        }
        return new Advice(current, List.copyOf(ranking), List.copyOf(notes));
    }

    private static double bound(CurrentBeliefs.Standing arm, int side) {
        return arm.index().index()
                + (Double.isFinite(arm.index().index())
                        ? side * arm.index().error().orElse(0)
                        : 0);
    }

    public String summary() {
        long close = ranking.stream().filter(Choice::close).count();
        return "For " + (current.epoch().startsWith("week") ? "the " : "") + current.epoch() + ", activate "
                + ranking.stream().filter(Choice::activate).count() + " of the " + ranking.size() + " arms."
                + (close == 0
                        ? ""
                        : " " + close + (close == 1 ? " choice is" : " choices are") + " too close to call.");
    }
}
