package whittle.fit.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import whittle.fit.Log;
import whittle.index.IndexEstimate;
import whittle.model.Numbers;
import whittle.model.Rules;
import whittle.model.Values;
import whittle.simulation.Budget;
import whittle.simulation.RestSchedule;

/** Works out each arm's action under a budget and rules, and how sure that is. An arm is known by its place in the log. */
final class Decision {
    /** A choice stands if so many of the resampled models agree with it. */
    static final double SURE = 0.9;

    private final CurrentBeliefs current;
    private final Budget budget;
    private final Set<String> excluded;
    private final Rules rules;
    private final Grant.Rested rests;
    private final int[] free;
    private final int[] actions;
    private final boolean[] forced;
    private final boolean inTime;
    private final Optional<String> shortage;

    /** By arm and action; empty if there are no resamples. */
    private final double[][] chances;

    private final double spent;

    /** For an index, the lowest bound of the steps granted at or above it, and the highest of those refused at or below it. */
    private final NavigableMap<Double, Double> lowestGranted = new TreeMap<>();

    private final NavigableMap<Double, Double> highestRefused = new TreeMap<>();

    Decision(CurrentBeliefs current, ResampledIndices resampled, Budget budget, Set<String> excluded, Rules rules) {
        this.current = current;
        this.budget = budget;
        this.excluded = excluded;
        this.rules = rules;
        int[] all = IntStream.range(0, current.arms().size()).toArray();
        rests = new Grant.Rested(current, all);
        // An arm that must rest now still needs room in a later epoch.
        int[] present = IntStream.of(all)
                .filter(arm -> !arm(arm).left() && !excluded.contains(arm(arm).name()))
                .toArray();
        free = IntStream.of(present).filter(arm -> held(arm).isEmpty()).toArray();
        Grant grant = new Grant(current, present, arm -> arm(arm).steps().scores(), budget, rules);
        actions = new int[all.length];
        forced = new boolean[all.length];
        for (int k = 0; k < present.length; k++) {
            actions[present[k]] = grant.actions[k];
            forced[present[k]] = grant.schedule.mustAct(k);
        }
        inTime = grant.inTime;
        shortage = grant.schedule.shortage();
        chances = resampled.draws().isEmpty()
                ? new double[0][]
                : resampled.chances(current, rules.limitsRest() ? present : free, budget, rules);
        spent = IntStream.of(free).mapToDouble(arm -> cost(arm, actions[arm])).sum();
        for (int arm : free) {
            granted(arm).ifPresent(step -> lowestGranted.merge(step.index() + 0.0, bound(step, -1), Math::min));
            refused(arm)
                    .ifPresent(action -> highestRefused.merge(
                            step(arm, action).index() + 0.0, bound(step(arm, action), 1), Math::max));
        }
        accumulate(lowestGranted.descendingMap(), Math::min);
        accumulate(highestRefused, Math::max);
    }

    private static void accumulate(NavigableMap<Double, Double> bounds, DoubleBinaryOperator join) {
        double running = Double.NaN;
        for (Map.Entry<Double, Double> entry : bounds.entrySet()) {
            running = Double.isNaN(running) ? entry.getValue() : join.applyAsDouble(running, entry.getValue());
            entry.setValue(running);
        }
    }

    private CurrentBeliefs.Standing arm(int arm) {
        return current.arms().get(arm);
    }

    private double cost(int arm, int action) {
        return current.model(arm(arm)).cost(action);
    }

    private IndexEstimate step(int arm, int action) {
        return arm(arm).steps().indices().get(action - 1);
    }

    /** The last step that an arm got for its index, and not by the rules. */
    private Optional<IndexEstimate> granted(int arm) {
        int action = actions[arm];
        return action == 0 || (forced[arm] && cost(arm, action) == cost(arm, 1))
                ? Optional.empty()
                : Optional.of(step(arm, action));
    }

    /** The next dearer action than it got. */
    private OptionalInt refused(int arm) {
        return IntStream.rangeClosed(
                        actions[arm] + 1, arm(arm).steps().indices().size())
                .filter(action -> actions[arm] == 0 || cost(arm, action) > cost(arm, actions[arm]))
                .findFirst();
    }

    private static double bound(IndexEstimate step, int side) {
        return step.index()
                + (Double.isFinite(step.index()) ? side * step.error().orElse(0) : 0);
    }

    /** Whether the errors of the indices could take its last step away, or give it the next. */
    private boolean isClose(int arm) {
        boolean loses = granted(arm)
                .filter(step -> {
                    Map.Entry<Double, Double> rival = highestRefused.floorEntry(step.index() + 0.0);
                    return bound(step, -1) < budget.leastPriority()
                            || (rival != null && bound(step, -1) <= rival.getValue());
                })
                .isPresent();
        return loses
                || refused(arm).stream().anyMatch(action -> {
                    double high = bound(step(arm, action), 1);
                    Map.Entry<Double, Double> rival =
                            lowestGranted.ceilingEntry(step(arm, action).index() + 0.0);
                    return (rival != null && high >= rival.getValue())
                            || (fits(arm, action) && high >= budget.leastPriority());
                });
    }

    private boolean fits(int arm, int action) {
        return spent + cost(arm, action) - cost(arm, actions[arm]) <= budget.room();
    }

    private String held(int arm) {
        return arm(arm).left()
                ? "has left"
                : excluded.contains(arm(arm).name())
                        ? "excluded"
                        : RestSchedule.bars(rules, rests, arm) ? "must rest" : "";
    }

    private boolean isDue(int arm) {
        return !arm(arm).left() && rests.rested(arm) >= rules.mostRest();
    }

    private boolean isOverdue(int arm) {
        return isDue(arm) && rests.rested(arm) > rules.mostRest();
    }

    private String due(int arm) {
        return isDue(arm)
                ? (isOverdue(arm) ? "overdue" : "due") + (actions[arm] == 0 ? ", but not served" : "")
                : forced[arm] ? "due soon, with no room then" : "";
    }

    Advice.Choice choice(int arm) {
        int action = actions[arm];
        String held = held(arm);
        boolean unsure = chances.length > 0 && chances[arm][action] < SURE - 1e-9;
        return new Advice.Choice(
                arm(arm),
                action,
                current.model(arm(arm)).actionName(action),
                cost(arm, action),
                due(arm),
                held,
                held.isEmpty() && (unsure || isClose(arm)),
                chances.length == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(
                                Math.min(1, Arrays.stream(chances[arm]).skip(1).sum())));
    }

    private boolean splitsATie() {
        Map<Values, Integer> given = new HashMap<>();
        return IntStream.of(free)
                .filter(arm -> !forced[arm])
                .anyMatch(arm ->
                        given.computeIfAbsent(arm(arm).steps().scores(), scores -> actions[arm]) != actions[arm]);
    }

    /** Where the rules are broken, and why some of the budget is left. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        long overdue =
                IntStream.range(0, actions.length).filter(this::isOverdue).count();
        long missed = IntStream.range(0, actions.length)
                .filter(arm -> isDue(arm) && actions[arm] == 0)
                .count();
        shortage.ifPresent(reason ->
                notes.add(Log.Source.doubt("the most rest", rules.mostRest() + " cannot be kept for long: " + reason)));
        if (overdue > 0) {
            notes.add(Log.Source.doubt(
                    "the most rest",
                    overdue + (overdue == 1 ? " arm has" : " arms have") + " already rested for more than "
                            + rules.mostRest() + " epochs."));
        }
        if (!inTime || missed > 0) {
            notes.add(Log.Source.doubt(
                    "the most rest",
                    (missed > 0
                                    ? missed + (missed == 1 ? " arm that is due goes" : " arms that are due go")
                                            + " unserved."
                                    : "no way was found to serve every arm in time in the coming epochs.")
                            + (inTime ? "" : " The budget goes first to those that have rested longest.")));
        }
        boolean unwanted =
                IntStream.of(free).anyMatch(arm -> refused(arm).stream().anyMatch(action -> fits(arm, action)));
        if (!budget.byCost() && spent < budget.limit()) {
            notes.add("Only " + Numbers.exact(spent) + " of the " + budget.arms() + " are activated: "
                    + (unwanted ? "the others are worth no more than resting." : "no other arm may be."));
        } else if (unwanted) {
            notes.add("Some of the budget is left, since no further step that fits has a positive index.");
        }
        if (splitsATie()) {
            notes.add(
                    "Some arms have the same indices but are treated differently, since the budget cannot serve all alike. Their names decide.");
        }
        if (IntStream.of(free).anyMatch(arm -> arm(arm).steps().indices().size() > 1)) {
            notes.add(
                    "An arm has an index for each step to a dearer action. Steps are granted by falling index, while they are positive and fit the budget.");
        }
        return notes;
    }
}
