package whittle.io.importing.layout;

import static whittle.io.importing.layout.ArrayAxes.Kind.ACTION;
import static whittle.io.importing.layout.ArrayAxes.Kind.ARM;
import static whittle.io.importing.layout.ArrayAxes.Kind.NEXT;
import static whittle.io.importing.layout.ArrayAxes.Kind.OBSERVATION;
import static whittle.io.importing.layout.ArrayAxes.Kind.STATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.importing.matrix.Mistakes;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.model.InvalidInputException;

/**
 * Transitions with an axis for the action. The shape and the sums of the rows narrow the readings down. Two pages are
 * two arms, as any other number of them is, unless a reward's shape suggests two actions.
 */
final class TransitionAxes {
    private static final List<ArrayAxes> USUAL = ArrayAxes.list(
            "action,state,next state,action,next state,next,action arm,state,next state,next,arm arm,action,state,next arm,state,action,next state,next,action,arm");
    private static final List<ArrayAxes> RARE =
            ArrayAxes.list("action,arm,state,next arm,state,next,action state,next,arm,action state,action,next,arm");

    private TransitionAxes() {}

    static List<NamedMatrix> rewrite(List<NamedMatrix> given, ArrayLayouts context) {
        AxesChoice choice = context.transitions();
        boolean passiveGiven =
                !ArrayLayouts.withRole(given, Role.PASSIVE_TRANSITION).isEmpty();
        if (choice.named().isEmpty() && passiveGiven) {
            return given;
        }
        List<NamedMatrix> arrays = stacked(stacked(given, Role.TRANSITION, choice), Role.REWARD, choice);
        Company company = new Company(arrays);
        List<NamedMatrix> rewritten = new ArrayList<>();
        boolean changed = false;
        for (NamedMatrix array : arrays) {
            boolean moves = array.is(Role.TRANSITION) || array.is(Role.PASSIVE_TRANSITION);
            Optional<ArrayAxes> axes = moves ? axes(array, company, context) : Optional.empty();
            if (axes.filter(found -> passiveGiven && found.has(ACTION)).isPresent()) {
                throw choice.misfit(array, "a passive matrix is given besides");
            }
            changed |= axes.isPresent();
            rewritten.addAll(
                    axes.map(found -> cut(array, found, company, context)).orElse(List.of(array)));
        }
        return changed ? rewritten : given;
    }

    /** MATLAB's P{1} and P{2}, or P(:,:,1) and P(:,:,2), as one array. */
    private static List<NamedMatrix> stacked(List<NamedMatrix> arrays, Role role, AxesChoice choice) {
        List<NamedMatrix> pages = ArrayLayouts.withRole(arrays, role);
        boolean numbered = (pages.size() == 2
                        || (pages.size() > 2 && choice.named().isPresent()))
                && IntStream.range(0, pages.size())
                        .allMatch(k -> pages.get(k).group().equals(String.valueOf(k + 1))
                                && pages.get(k).name().equals(pages.get(0).name())
                                && pages.get(k).pages().size() == 1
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
    private record Company(List<NamedMatrix> observations, List<NamedMatrix> rewardsByAction) {
        Company(List<NamedMatrix> arrays) {
            this(
                    ArrayLayouts.withRole(arrays, Role.OBSERVATION),
                    !ArrayLayouts.withRole(arrays, Role.PASSIVE_REWARD).isEmpty()
                            ? List.of()
                            : ArrayLayouts.withRole(arrays, Role.REWARD).stream()
                                    .filter(reward -> !ArrayLayouts.isActiveOnly(reward)
                                            && sizes(reward).length > 1
                                            && IntStream.of(sizes(reward)).anyMatch(size -> size == 2))
                                    .toList());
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
        List<ArrayAxes> candidates = array.pages().size() == 1 ? List.of() : candidates(array);
        choice.offer(candidates);
        if (choice.named().isPresent()) {
            ArrayAxes named = choice.named().get();
            if (!named.has(NEXT) || named.has(OBSERVATION) || !named.fits(array)) {
                throw choice.misfit(
                        array,
                        "name each of its axes; state and next must be equally long, and there must be two actions");
            }
            return Optional.of(choice.take(named));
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

    private static List<ArrayAxes> candidates(NamedMatrix array) {
        Predicate<ArrayAxes> chains = axes -> IntStream.range(0, axes.size(array, ACTION))
                .allMatch(action -> axes.pages(array, action).stream().allMatch(Mistakes::isRounded));
        Function<List<ArrayAxes>, List<ArrayAxes>> fitting =
                known -> known.stream().filter(axes -> axes.fits(array)).toList();
        List<ArrayAxes> usual = fitting.apply(USUAL);
        if (usual.stream().noneMatch(axes -> axes.has(ACTION)) && sizes(array).length <= 3) {
            return List.of();
        }
        // If no reading gives rows that sum to 1, as with counts, only the shape is left to go by.
        return Stream.of(
                        usual.stream().filter(chains).toList(),
                        fitting.apply(RARE).stream().filter(chains).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(usual);
    }

    private static List<NamedMatrix> cut(NamedMatrix array, ArrayAxes axes, Company company, ArrayLayouts context) {
        boolean byAction = axes.has(ACTION);
        int active = context.transitions().active();
        for (NamedMatrix observation : company.observations) {
            if (byAction && observation.pages().size() > 1 && !axes.has(ARM)) {
                throw new InvalidInputException(
                        observation.origin() + ": " + observation
                                + " has several pages, but only an active arm is observed. Give the page of the active action.");
            }
        }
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
