package whittle.io.importing.layout;

import static whittle.io.importing.layout.ArrayAxes.Kind.ACTION;
import static whittle.io.importing.layout.ArrayAxes.Kind.ARM;
import static whittle.io.importing.layout.ArrayAxes.Kind.NEXT;
import static whittle.io.importing.layout.ArrayAxes.Kind.OBSERVATION;
import static whittle.io.importing.layout.ArrayAxes.Kind.STATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.importing.matrix.Mistakes;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.model.Limits;

/**
 * Transitions with an axis for the action. The shape and the sums of the rows narrow the readings down. Two pages are
 * two arms, as any other number of them is, unless a reward's shape suggests two actions. More than two actions are taken
 * only if they are named, if as many costs are given, or if the array can be nothing else.
 */
final class TransitionAxes {
    private static final List<ArrayAxes> USUAL = ArrayAxes.list(
            "action,state,next state,action,next state,next,action arm,state,next state,next,arm arm,action,state,next arm,state,action,next state,next,action,arm");
    private static final List<ArrayAxes> RARE =
            ArrayAxes.list("action,arm,state,next arm,state,next,action state,next,arm,action state,action,next,arm");

    private TransitionAxes() {}

    static List<NamedMatrix> rewrite(List<NamedMatrix> given, ArrayLayouts context) {
        AxesChoice choice = context.transitions();
        boolean passiveGiven = isSplit(given);
        if (choice.named().isEmpty() && passiveGiven) {
            return given;
        }
        List<NamedMatrix> arrays = stacked(stacked(given, Role.TRANSITION, choice), Role.REWARD, choice);
        Map<NamedMatrix, ArrayAxes> listing = new LinkedHashMap<>();
        Company company = new Company(arrays);
        List<NamedMatrix> rewritten = new ArrayList<>();
        boolean changed = false;
        for (NamedMatrix array : arrays) {
            boolean moves = array.is(Role.TRANSITION) || array.is(Role.PASSIVE_TRANSITION);
            Optional<ArrayAxes> axes = moves ? axes(array, company, context) : Optional.empty();
            if (axes.filter(found -> passiveGiven && found.has(ACTION)).isPresent()) {
                throw choice.misfit(
                        array,
                        array.isOfAction()
                                ? "each action has a matrix of its own"
                                : "a passive matrix is given besides");
            }
            changed |= axes.isPresent();
            axes.filter(found -> company.needsList(array, found)).ifPresent(found -> listing.put(array, found));
            rewritten.addAll(axes.map(found ->
                            listing.containsKey(array) ? list(array, found, context) : cut(array, found, context))
                    .orElse(List.of(array)));
        }
        return !changed ? given : listing.isEmpty() ? rewritten : withObservations(rewritten, listing, context);
    }

    private static boolean isSplit(List<NamedMatrix> arrays) {
        return !ArrayLayouts.withRole(arrays, Role.PASSIVE_TRANSITION).isEmpty()
                || !ActionLabels.actions(arrays).isEmpty();
    }

    /** The number of states in each reading that gives a list of so many actions, even without their costs to go by. */
    static List<Integer> statesIfListing(int actions, List<NamedMatrix> given, ArrayLayouts context) {
        List<NamedMatrix> arrays = stacked(given, Role.TRANSITION, context.transitions());
        List<Integer> states = new ArrayList<>();
        List<NamedMatrix> named = ArrayLayouts.withRole(arrays, Role.TRANSITION);
        // An array such as T has yet to be taken for the transitions.
        for (NamedMatrix array : named.isEmpty()
                ? arrays.stream().filter(other -> other.role().isEmpty()).toList()
                : named) {
            if (ActionLabels.actions(arrays).size() == actions) {
                states.add(ArmGrouping.oriented(array).values().rows());
            } else if (!isSplit(arrays) && array.pages().size() > 1) {
                Company company = new Company(arrays);
                context
                        .transitions()
                        .named()
                        .map(List::of)
                        .orElseGet(() -> new Readings(array).forced(company.costs))
                        .stream()
                        .filter(axes -> axes.fits(array)
                                && axes.size(array, ACTION) == actions
                                && company.needsList(array, axes))
                        .forEach(axes -> states.add(axes.size(array, STATE)));
            }
        }
        return states;
    }

    private static List<NamedMatrix> withObservations(
            List<NamedMatrix> arrays, Map<NamedMatrix, ArrayAxes> listing, ArrayLayouts context) {
        List<NamedMatrix> rewritten = new ArrayList<>();
        for (NamedMatrix array : arrays) {
            if (array.is(Role.OBSERVATION) && array.pages().size() > 1) {
                Map.Entry<NamedMatrix, ArrayAxes> moves = listing.entrySet().stream()
                        .filter(entry -> entry.getKey().arm().equals(array.arm()))
                        .findFirst()
                        .orElse(listing.entrySet().iterator().next());
                rewritten.addAll(ObservationAxes.cut(array, moves.getKey(), moves.getValue(), context));
            } else {
                rewritten.add(array);
            }
        }
        return rewritten;
    }

    /** MATLAB's P{1} and P{2}, or P(:,:,1) and P(:,:,2), as one array. */
    private static List<NamedMatrix> stacked(List<NamedMatrix> arrays, Role role, AxesChoice choice) {
        List<NamedMatrix> pages = ArrayLayouts.withRole(arrays, role);
        boolean numbered = (pages.size() == 2
                        || (pages.size() > 2
                                && (choice.named().isPresent() || pages.size() == ActionCosts.count(arrays))))
                && IntStream.range(0, pages.size())
                        .allMatch(k -> pages.get(k).group().equals(String.valueOf(k + 1))
                                && pages.get(k).name().equals(pages.get(0).name())
                                && pages.get(k).pages().size() == 1
                                && !pages.get(k).isOfAction()
                                && Arrays.equals(
                                        pages.get(k).shape(), pages.get(0).shape())
                                && pages.get(k).rowLabels().isEmpty());
        if (!numbered) {
            return arrays;
        }
        NamedMatrix stack = pages.get(0)
                .ungrouped()
                .fromMatlab()
                .stacked(pages.stream().map(NamedMatrix::values).toList());
        return Stream.concat(Stream.of(stack), arrays.stream().filter(array -> !array.is(role)))
                .toList();
    }

    /** The other arrays of the import, as far as they tell arms from actions. */
    private record Company(List<NamedMatrix> observations, List<NamedMatrix> rewardsByAction, int costs) {
        Company(List<NamedMatrix> arrays) {
            this(
                    ArrayLayouts.withRole(arrays, Role.OBSERVATION),
                    !ArrayLayouts.withRole(arrays, Role.PASSIVE_REWARD).isEmpty()
                            ? List.of()
                            : ArrayLayouts.withRole(arrays, Role.REWARD).stream()
                                    .filter(reward -> !ArrayLayouts.isActiveOnly(reward)
                                            && sizes(reward).length > 1
                                            && IntStream.of(sizes(reward)).anyMatch(size -> size == 2))
                                    .toList(),
                    ActionCosts.count(arrays));
        }

        /** Whether a passive and an active matrix cannot hold what these axes count. */
        boolean needsList(NamedMatrix array, ArrayAxes axes) {
            return axes.size(array, ACTION) > 2
                    || (axes.has(ACTION)
                            && observations.stream().anyMatch(shown -> ObservationAxes.isByAction(shown, axes)));
        }

        /**
         * Whether a reward by action shows that these transitions are no stack of arms: its axis for the arms would
         * then have length 2, and it has not.
         */
        boolean rulesOut(ArrayAxes stack) {
            int arms = stack.order().get(0) == ARM ? 0 : 1;
            return rewardsByAction.stream()
                    .map(TransitionAxes::sizes)
                    .anyMatch(sizes -> sizes.length == 2 && sizes[arms] != 2);
        }
    }

    private static int[] sizes(NamedMatrix array) {
        return IntStream.of(array.shape()).filter(size -> size > 1).toArray();
    }

    /** Empty for a matrix, and for a plain stack of arms. */
    private static Optional<ArrayAxes> axes(NamedMatrix array, Company company, ArrayLayouts context) {
        AxesChoice choice = context.transitions();
        Readings readings = new Readings(array);
        List<ArrayAxes> candidates = readings.ofTwo;
        choice.offer(readings.offered());
        if (choice.named().isPresent()) {
            ArrayAxes named = choice.named().get();
            if (!named.has(NEXT) || named.has(OBSERVATION) || !named.fits(array)) {
                throw choice.misfit(
                        array,
                        "name each of its axes; state and next must be equally long, and there must be from 2 to "
                                + Limits.ACTIONS + " actions");
            }
            return Optional.of(choice.take(named));
        }
        List<ArrayAxes> forced = readings.forced(company.costs);
        if (!forced.isEmpty()) {
            choice.offer(Stream.concat(forced.stream(), readings.offered().stream())
                    .distinct()
                    .toList());
            return Optional.of(choice.only(forced, array));
        }
        List<ArrayAxes> longer = readings.offered().stream()
                .filter(axes -> axes.size(array, ACTION) > 2)
                .toList();
        if (!longer.isEmpty()) {
            context.notes()
                    .add("If an axis of " + array + " counts more than two actions, choose " + choice.ways(longer)
                            + ".");
            readings.stacks.stream()
                    .filter(axes ->
                            axes.armsLast(array) == ArmGrouping.oriented(array).armsLast())
                    .forEach(choice::take);
        }
        List<ArrayAxes> byAction =
                candidates.stream().filter(axes -> axes.has(ACTION)).toList();
        List<ArrayAxes> stacks =
                candidates.stream().filter(axes -> !axes.has(ACTION)).toList();
        if (byAction.isEmpty() && sizes(array).length <= 3) {
            return Optional.empty();
        }
        if (!stacks.isEmpty()
                && (!company.observations.isEmpty()
                        || company.rewardsByAction.isEmpty()
                        || ArrayLayouts.isActiveOnly(array))) {
            choice.take(stacks.get(array.armsLast() ? stacks.size() - 1 : 0));
            context.notes()
                    .add("Took " + array + " for two arms. If it holds the two actions of one arm, choose "
                            + choice.ways(byAction)
                            + ".");
            return Optional.empty();
        }
        return Optional.of(choice.only(stacks.stream().allMatch(company::rulesOut) ? byAction : candidates, array));
    }

    /** What the shape of an array and the sums of its rows allow. */
    private static final class Readings {
        private final NamedMatrix array;
        private final Map<ArrayAxes, Boolean> sound = new HashMap<>();

        /** With two actions, or as two arms. */
        private final List<ArrayAxes> ofTwo;

        /** As a plain stack of arms. */
        private final List<ArrayAxes> stacks;

        Readings(NamedMatrix array) {
            this.array = array;
            boolean paired = !fitting(USUAL, actions -> actions == 2).isEmpty();
            ofTwo = paired || sizes(array).length > 3 ? best(actions -> actions <= 2) : List.of();
            stacks = fitting(USUAL, actions -> actions == 1);
        }

        /** The readings with more than two actions, if one of them must be taken. */
        List<ArrayAxes> forced(int costs) {
            if (costs > 2) {
                return best(actions -> actions == costs);
            }
            if (!stacks.isEmpty() || ofTwo.stream().anyMatch(this::isSound)) {
                return List.of();
            }
            return best(actions -> actions > 2).stream()
                    .filter(axes -> ofTwo.isEmpty() || isSound(axes))
                    .toList();
        }

        List<ArrayAxes> offered() {
            List<ArrayAxes> longer = fitting(USUAL, actions -> actions > 2).stream()
                    .filter(this::isSound)
                    .toList();
            return Stream.of(
                            ofTwo,
                            longer.isEmpty() || !ofTwo.isEmpty() ? List.<ArrayAxes>of() : best(actions -> actions == 1),
                            longer)
                    .flatMap(List::stream)
                    .toList();
        }

        // If no reading gives rows that sum to 1, as with counts, only the shape is left to go by.
        private List<ArrayAxes> best(IntPredicate actions) {
            return Stream.of(USUAL, RARE)
                    .map(known -> fitting(known, actions).stream()
                            .filter(this::isSound)
                            .toList())
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElse(fitting(USUAL, actions));
        }

        private List<ArrayAxes> fitting(List<ArrayAxes> known, IntPredicate actions) {
            return known.stream()
                    .filter(axes ->
                            array.pages().size() > 1 && axes.fits(array) && actions.test(axes.size(array, ACTION)))
                    .toList();
        }

        private boolean isSound(ArrayAxes axes) {
            return sound.computeIfAbsent(axes, key -> key.allPages(array, Mistakes::isRounded));
        }
    }

    private static List<NamedMatrix> list(NamedMatrix array, ArrayAxes axes, ArrayLayouts context) {
        int actions = axes.size(array, ACTION);
        context.notes()
                .add("Read the axes of " + array + " as "
                        + context.transitions().spelt(axes) + ", with " + actions + " actions.");
        return IntStream.range(0, actions)
                .mapToObj(action -> array.laidOut("P", axes.pages(array, action), axes.armsLast(array))
                        .ofAction(Integer.toString(action)))
                .toList();
    }

    private static List<NamedMatrix> cut(NamedMatrix array, ArrayAxes axes, ArrayLayouts context) {
        boolean byAction = axes.has(ACTION);
        int active = context.transitions().active();
        context.notes()
                .add("Read the axes of " + array + " as "
                        + context.transitions().spelt(axes)
                        + (byAction ? ", where the first action is " + (active == 0 ? "active." : "passive.") : "."));
        NamedMatrix plain = axes.order().equals(List.of(NEXT, STATE))
                ? array.labelled(array.columnLabels(), array.rowLabels())
                : array;
        NamedMatrix first = plain.laidOut(
                byAction || array.is(Role.PASSIVE_TRANSITION) ? "P0" : "P",
                axes.pages(array, 1 - active),
                axes.armsLast(array));
        return byAction
                ? List.of(plain.laidOut("P", axes.pages(array, active), axes.armsLast(array)), first)
                : List.of(first);
    }
}
