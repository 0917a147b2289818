package whittle.fit.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.simulation.Budget;

/** The arms of a log in order for the next epoch: those to activate, and then the others, each by falling index. Those that have left come last. */
public record Advice(CurrentBeliefs current, List<Choice> ranking, List<String> notes) {
    /** A choice stands if so many of the resampled models agree with it. */
    private static final double SURE = 0.9;

    /**
     * One arm's place.
     *
     * @param held why it may not be activated; empty if it may
     * @param close whether the doubt about the model or the indices' errors could well reverse this decision
     * @param chance that it would be activated under a model fitted to a resample of the log; empty if there are none
     */
    public record Choice(
            CurrentBeliefs.Standing arm, boolean activate, String held, boolean close, OptionalDouble chance) {
        public String remark() {
            return Stream.of(
                            arm.mayHaveLeft() ? "may have left" : "",
                            held.isEmpty() ? arm.noData() : held,
                            close ? "too close to call" : "")
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining("; "));
        }

        /** A whole percentage. */
        public String chanceText() {
            return chance.isPresent() && held.isEmpty() ? Math.round(100 * chance.getAsDouble()) + "%" : "";
        }
    }

    /**
     * Applies the budget and the rules. Ties go to the arm whose name comes first.
     *
     * @param rest the fewest passive epochs between two activations of an arm
     */
    public static Advice of(
            CurrentBeliefs current, ResampledIndices resampled, int budget, Set<String> excluded, int rest) {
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
        Function<CurrentBeliefs.Standing, String> held = arm -> arm.left()
                ? "has left"
                : excluded.contains(arm.name()) ? "excluded" : arm.rested().orElse(rest) < rest ? "must rest" : "";
        List<CurrentBeliefs.Standing> sorted = current.arms().stream()
                .sorted(Comparator.comparing(CurrentBeliefs.Standing::left)
                        .thenComparingDouble(arm -> 0.0 - arm.index().index()))
                .toList();
        List<CurrentBeliefs.Standing> free =
                sorted.stream().filter(arm -> held.apply(arm).isEmpty()).toList();
        Budget rule = new Budget(budget, current.project().allowsFewer());
        int taken = (int) free.stream()
                .filter(arm -> arm.index().index() >= rule.leastPriority())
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
        Map<String, Double> chances =
                chances(current, resampled, rule, arm -> held.apply(arm).isEmpty());
        List<Choice> ranking = new ArrayList<>();
        for (CurrentBeliefs.Standing arm : free.subList(0, taken)) {
            boolean close = bound(arm, -1) <= highestLeft || bound(arm, -1) < rule.leastPriority();
            ranking.add(choice(arm, true, "", close, chances.get(arm.name())));
        }
        Set<String> active = ranking.stream().map(choice -> choice.arm.name()).collect(Collectors.toSet());
        for (CurrentBeliefs.Standing arm : sorted) {
            if (!active.contains(arm.name())) {
                boolean close =
                        bound(arm, 1) >= lowestTaken || (taken < budget && bound(arm, 1) >= rule.leastPriority());
                ranking.add(choice(arm, false, held.apply(arm), close, chances.get(arm.name())));
            }
        }
        List<String> notes = new ArrayList<>(current.notes());
        notes.addAll(resampled.notes());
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

    /** By the arm's name; empty if there are no resamples. */
    private static Map<String, Double> chances(
            CurrentBeliefs current, ResampledIndices resampled, Budget rule, Predicate<CurrentBeliefs.Standing> free) {
        if (resampled.draws().isEmpty()) {
            return Map.of();
        }
        List<CurrentBeliefs.Standing> arms = current.arms();
        double[] chances = resampled.chances(
                IntStream.range(0, arms.size())
                        .filter(k -> free.test(arms.get(k)))
                        .toArray(),
                rule);
        Map<String, Double> byName = new HashMap<>();
        IntStream.range(0, arms.size()).forEach(k -> byName.put(arms.get(k).name(), chances[k]));
        return byName;
    }

    private static Choice choice(
            CurrentBeliefs.Standing arm, boolean activate, String held, boolean close, @Nullable Double chance) {
        boolean unsure = chance != null && (activate ? chance : 1 - chance) < SURE - 1e-9;
        return new Choice(
                arm,
                activate,
                held,
                held.isEmpty() && (close || unsure),
                chance == null ? OptionalDouble.empty() : OptionalDouble.of(chance));
    }

    private static double bound(CurrentBeliefs.Standing arm, int side) {
        return arm.index().index()
                + (Double.isFinite(arm.index().index())
                        ? side * arm.index().error().orElse(0)
                        : 0);
    }

    public String summary() {
        long close = ranking.stream().filter(Choice::close).count();
        long blind = withoutData();
        long gone = ranking.stream()
                .filter(choice -> choice.activate && choice.arm.mayHaveLeft())
                .count();
        return "For " + (current.epoch().startsWith("week") ? "the " : "") + current.epoch() + ", activate "
                + ranking.stream().filter(Choice::activate).count() + " of the " + ranking.size() + " arms."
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
