package whittle.io.importing.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.io.importing.matrix.Fix;
import whittle.io.importing.matrix.Mistake;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.io.text.Excerpt;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Numbers;
import whittle.model.Part;

/**
 * Makes arms that list their actions. Each action is read as if it were an arm, of the matrices that have its label or none,
 * so labels, stacks and slips are treated as anywhere else.
 */
final class ListBuilder {
    private final ArrayLayouts context;
    private final Set<Mistake> accepted;
    private final List<String> labels;

    /** For each action, the matrices of each arm. */
    private final List<Map<String, Map<Role, NamedMatrix>>> byAction = new ArrayList<>();

    ListBuilder(List<NamedMatrix> arrays, Set<Mistake> accepted, ArrayLayouts context) {
        this.context = context;
        this.accepted = accepted;
        labels = ActionLabels.actions(arrays);
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String label : labels) {
            if (!seen.add(label)) {
                throw new InvalidInputException(
                        "the action " + Excerpt.of(label)
                                + " is also written with other capitals. Spell it one way, or give each action a name of its own.");
            }
        }
        arrays.stream()
                .sorted(Comparator.comparing(array -> !array.isOfAction()))
                .forEach(this::requireInList);
        boolean oneArm = arrays.stream()
                        .map(array -> List.of(array.role(), array.action()))
                        .distinct()
                        .count()
                == arrays.size();
        for (int action = 0; action < labels.size(); action++) {
            byAction.add(ArmGrouping.of(RewardAxes.ofAction(arrays, labels, action, context), oneArm, context.notes()));
        }
    }

    private void requireInList(NamedMatrix array) {
        if (array.isOfAction() && !labels.contains(array.action())) {
            throw new InvalidInputException(
                    array.origin() + ": the action " + Excerpt.of(array.action()) + " has no transition."
                            + (labels.isEmpty()
                                    ? " Give the transitions an axis or a column for the action."
                                    : " Those that have one are " + String.join(", ", labels) + "."));
        }
        if (!array.isOfAction()
                && (array.is(Role.TRANSITION)
                        || array.is(Role.PASSIVE_TRANSITION)
                        || array.is(Role.PASSIVE_REWARD)
                        || (array.is(Role.REWARD) && ArrayLayouts.isActiveOnly(array)))) {
            throw new InvalidInputException(array.origin() + ": " + array + " does not say which of the "
                    + labels.size() + " listed actions it is for. Give it an axis or a column for the action.");
        }
    }

    List<ArmBuilder.Built> arms() {
        List<String> names = byAction.stream()
                .flatMap(arms -> arms.keySet().stream())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        return (names.isEmpty() ? List.of("") : names).stream().map(this::arm).toList();
    }

    private ArmBuilder.Built arm(String name) {
        List<Map<Role, NamedMatrix>> given = byAction.stream()
                .map(arms -> arms.getOrDefault(name, arms.getOrDefault("", Map.of())))
                .toList();
        int count = (int) given.stream()
                .takeWhile(parts -> parts.containsKey(Role.TRANSITION))
                .count();
        NamedMatrix listed = given.get(0).get(Role.ACTION_COSTS);
        // Only costs of its own can say that an arm has fewer actions than the others.
        if (count < labels.size()
                && (listed == null
                        || listed.vector().length != count
                        || given.stream().skip(count).anyMatch(parts -> parts.containsKey(Role.TRANSITION)))) {
            throw new InvalidInputException("the arm " + Excerpt.of(name) + " has no transition matrix for the action "
                    + Excerpt.of(labels.get(count)) + ".");
        }
        double[] costs = costs(listed, count);
        List<Integer> order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(action -> costs[action] + 0.0))
                .toList();
        boolean sorted = order.equals(IntStream.range(0, count).boxed().toList());
        if (!sorted || listed == null || !isNumber(labels.get(0))) {
            context.notes()
                    .add((listed == null
                                    ? "No costs were given, so the actions cost: "
                                    : sorted ? "The actions cost: " : "Sorted and renumbered by cost: ")
                            + order.stream()
                                    .map(action -> Numbers.exact(costs[action]) + " for " + called(action))
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        boolean rewarded = given.stream().anyMatch(parts -> parts.containsKey(Role.REWARD));
        List<Arm> views = new ArrayList<>();
        List<Action> actions = new ArrayList<>();
        List<Fix> fixes = new ArrayList<>();
        for (int action : order) {
            ArmBuilder.Built built = new ArmBuilder(own(given.get(action), views.isEmpty()), accepted, context.notes())
                    .buildAction(name, rewarded);
            built.fixes()
                    .forEach(fix -> fixes.add(new Fix(
                            fix.mistake(),
                            fix.part(),
                            "Under " + called(action) + ": " + fix.description(),
                            fix.fixed())));
            views.add(built.arm());
            actions.add(action(built.arm(), action).withCost(costs[action] + 0.0));
        }
        boolean hidden = given.stream()
                .anyMatch(parts -> parts.containsKey(Role.OBSERVATION) || parts.containsKey(Role.INITIAL_BELIEF));
        Arm arm = views.get(0)
                .withKind(hidden ? ArmKind.HIDDEN : ArmKind.OBSERVED)
                .withStates(states(views, given.get(0)))
                .withObservations(List.of())
                .withActions(actions);
        arm = hidden ? ArmBuilder.withStart(arm, actions.get(1).get(Part.TRANSITION), context.notes()) : arm;
        return new ArmBuilder.Built(arm.plain().orElse(arm), fixes);
    }

    private double[] costs(@Nullable NamedMatrix listed, int count) {
        boolean activeFirst =
                context.transitions().hasActions() && context.transitions().active() == 0;
        if (activeFirst && count > 2) {
            throw new InvalidInputException(
                    "with " + count + " actions there is no one active action to put first. Give"
                            + " their costs in the order of the axis instead: the one that costs 0 is the rest.");
        }
        double[] costs =
                listed == null ? IntStream.range(0, count).asDoubleStream().toArray() : ActionCosts.of(listed, count);
        List<String> named = listed == null ? List.of() : listed.vectorLabels();
        if (named.size() == count && named.containsAll(labels)) {
            return labels.stream()
                    .mapToDouble(label -> costs[named.indexOf(label)])
                    .toArray();
        }
        return activeFirst && costs[0] == 0 ? new double[] {costs[1], 0} : costs;
    }

    /** Without what the action only shares with the others, and has no use for. */
    private Map<Role, NamedMatrix> own(Map<Role, NamedMatrix> given, boolean rest) {
        Map<Role, NamedMatrix> parts = new EnumMap<>(given);
        NamedMatrix shown = parts.get(Role.OBSERVATION);
        NamedMatrix paid = parts.get(Role.REWARD);
        boolean byObservation = paid != null && !paid.isByNextState() && paid.vector().length == 0;
        if (shown != null && rest && !shown.isOfAction()) {
            context.notes().add("The observation matrix names no action, so it is that of all but the rest.");
            parts.remove(Role.OBSERVATION);
        } else if (shown != null
                && shown.isLaidOut()
                && !byObservation
                && ObservationAxes.showsNothing(shown.values())) {
            context.notes()
                    .add("An action whose observation matrix is blank, or the same in every state, shows nothing.");
            parts.remove(Role.OBSERVATION);
        }
        if (!parts.containsKey(Role.OBSERVATION)) {
            parts.entrySet()
                    .removeIf(part -> !part.getValue().isOfAction()
                            && (part.getKey() == Role.FEEDBACK || (part.getKey() == Role.REWARD && byObservation)));
        }
        if (!rest) {
            parts.remove(Role.INITIAL_BELIEF);
        }
        return parts;
    }

    private Action action(Arm view, int number) {
        Action action = Action.costing(0)
                .withName(isNumber(labels.get(number)) ? "" : labels.get(number))
                .withObservations(view.kind() == ArmKind.HIDDEN ? view.observations() : List.of());
        for (Part part : Action.PARTS) {
            action = view.find(part).isPresent() ? action.with(part, view.get(part)) : action;
        }
        if (view.find(Part.REWARD).isPresent()) {
            return action;
        }
        context.notes().add("No reward was given for " + called(number) + ", so it is 0.");
        return action.with(Part.REWARD, Matrix.vector(new double[view.stateCount()]));
    }

    private static List<String> states(List<Arm> views, Map<Role, NamedMatrix> first) {
        List<List<String>> named = views.stream()
                .map(Arm::states)
                .filter(states -> !states.isEmpty())
                .distinct()
                .toList();
        if (named.size() > 1) {
            throw new InvalidInputException(
                    Objects.requireNonNull(first.get(Role.TRANSITION)).origin()
                            + ": the actions of one arm have other states, or the same in another order. Label them all alike.");
        }
        return named.isEmpty() ? List.of() : named.get(0);
    }

    private String called(int action) {
        return isNumber(labels.get(action)) ? "action " + labels.get(action) : Excerpt.of(labels.get(action));
    }

    private static boolean isNumber(String label) {
        return label.matches("[\\d.]+");
    }
}
