package whittle.io.importing.layout;

import static whittle.io.importing.layout.ArrayAxes.Kind.ACTION;
import static whittle.io.importing.layout.ArrayAxes.Kind.ARM;
import static whittle.io.importing.layout.ArrayAxes.Kind.NEXT;
import static whittle.io.importing.layout.ArrayAxes.Kind.OBSERVATION;
import static whittle.io.importing.layout.ArrayAxes.Kind.STATE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import whittle.io.importing.matrix.ActionNames;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.Role;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;

/** Reads reward arrays that have an axis for the action or the next state. Other rewards are used as they stand. */
final class RewardAxes {
    private static final List<ArrayAxes> KNOWN = ArrayAxes.list(
            "state state,action action,state state,next state,observation arm,state state,arm"
                    + " action,state,next state,action,next state,next,action arm,state,action arm,action,state state,action,arm action,state,arm arm,state,next state,next,arm"
                    + " arm,state,observation state,observation,arm arm,action,state,next arm,state,action,next state,next,action,arm");

    private RewardAxes() {}

    static List<NamedMatrix> rewrite(List<NamedMatrix> arrays, ArrayLayouts context) {
        return rewrite(arrays, arrays, List.of(), context.transitions().active(), context);
    }

    /** The arrays that one action of a list has or shares, with its own part of any reward. */
    static List<NamedMatrix> ofAction(
            List<NamedMatrix> arrays, List<String> actions, int action, ArrayLayouts context) {
        List<NamedMatrix> own = arrays.stream()
                .filter(array -> !array.isOfAction() || array.action().equals(actions.get(action)))
                .toList();
        boolean shared = ArrayLayouts.withRole(arrays, Role.REWARD).stream().noneMatch(NamedMatrix::isOfAction);
        return rewrite(own, shared ? arrays : own, actions, action, context);
    }

    private static List<NamedMatrix> rewrite(
            List<NamedMatrix> arrays,
            List<NamedMatrix> around,
            List<String> actions,
            int action,
            ArrayLayouts context) {
        List<NamedMatrix> transitions = ArrayLayouts.withRole(arrays, Role.TRANSITION);
        if (transitions.isEmpty()) {
            return arrays;
        }
        Map<String, NamedMatrix> byArm = new HashMap<>();
        transitions.forEach(transition -> byArm.put(transition.arm(), transition));
        Company company = new Company(
                context,
                transitions.size(),
                ArrayLayouts.withRole(around, Role.OBSERVATION).stream().findFirst(),
                !ArrayLayouts.withRole(arrays, Role.PASSIVE_TRANSITION).isEmpty(),
                !ArrayLayouts.withRole(arrays, Role.PASSIVE_REWARD).isEmpty(),
                actions,
                action);
        List<NamedMatrix> rewritten = new ArrayList<>();
        for (NamedMatrix array : arrays) {
            boolean reward = (array.is(Role.REWARD) || array.is(Role.PASSIVE_REWARD))
                    && !array.isByNextState()
                    && !array.isScalar();
            if (reward) {
                NamedMatrix transition = ArmGrouping.oriented(byArm.getOrDefault(array.arm(), transitions.get(0)));
                rewritten.addAll(new Reward(array, transition, company).cut());
            } else {
                rewritten.add(array);
            }
        }
        return rewritten;
    }

    /**
     * @param actions the labels of a list of actions; none for a passive and an active one
     * @param action the place of the listed action that is being read, or of the active one
     */
    private record Company(
            ArrayLayouts context,
            int transitions,
            Optional<NamedMatrix> observation,
            boolean passiveMoves,
            boolean passiveReward,
            List<String> actions,
            int action) {
        boolean isListed() {
            return !actions.isEmpty();
        }

        int actionCount() {
            return isListed() ? actions.size() : 2;
        }

        /** The axes of the transitions, if one of them is the action. */
        Optional<ArrayAxes> byAction() {
            return context.transitions().taken().filter(axes -> axes.has(ACTION));
        }
    }

    private record Reward(NamedMatrix array, NamedMatrix transition, Company company) {
        private int arms() {
            return transition.pages().size() * (array.arm().isEmpty() ? company.transitions : 1);
        }

        private boolean ofOneAction() {
            return company.passiveReward || array.isOfAction() || ArrayLayouts.isActiveOnly(array);
        }

        private boolean fits(ArrayAxes axes) {
            int states = transition.values().rows();
            int observations = company.observation
                    .map(matrix -> matrix.pages().size() == 1 || matrix.isLaidOut()
                            ? matrix.values().columns()
                            : axes.matchesRankOf(array) ? axes.size(array, OBSERVATION) : 0)
                    .orElse(states);
            return axes.fits(array)
                    && axes.size(array, STATE) == states
                    && (!axes.has(ACTION) || axes.size(array, ACTION) == company.actionCount())
                    && (!axes.has(ARM) || axes.size(array, ARM) == arms())
                    && (!axes.has(OBSERVATION)
                            || (axes.size(array, OBSERVATION) == observations
                                    && !axes.has(ACTION)
                                    && !axes.has(NEXT)
                                    && !array.is(Role.PASSIVE_REWARD)));
        }

        List<NamedMatrix> cut() {
            AxesChoice choice = company.context.rewards();
            List<ArrayAxes> fitting = KNOWN.stream()
                    .filter(this::fits)
                    .filter(axes -> !(ofOneAction() && axes.has(ACTION)) && (arms() > 1 || !axes.has(ARM)))
                    .toList();
            if (choice.named().isPresent()) {
                choice.offer(fitting);
                ArrayAxes named = choice.named().get();
                if (!fits(named) || (named.has(ACTION) && (company.passiveReward || array.isOfAction()))) {
                    throw choice.misfit(
                            array,
                            "there are " + transition.values().rows() + " states and " + arms()
                                    + (arms() == 1 ? " arm" : " arms")
                                    + ", and an action axis takes " + company.actionCount()
                                    + " actions and no passive reward besides");
                }
                return cut(choice.take(named), company.action);
            }
            if (company.isListed()) {
                // Labels that are numbers could as well be those of the states.
                Optional<ArrayAxes> byName = fitting.stream()
                        .filter(axes -> axes.has(ACTION) && namesActions(axes) && !company.actions.contains("1"))
                        .findFirst();
                if (byName.isPresent()) {
                    return cut(byName.get(), company.action);
                }
            }
            OptionalInt inColumns = ActionNames.active(array.columnLabels());
            OptionalInt active = inColumns.isPresent() ? inColumns : ActionNames.active(array.rowLabels());
            ArrayAxes labelled = ArrayAxes.parse(inColumns.isPresent() ? "state,action" : "action,state");
            if (active.isPresent()
                    && !company.isListed()
                    && fitting.contains(labelled)
                    && labelsAreNoNames(inColumns.isPresent() ? array.columnLabels() : array.rowLabels())) {
                return cut(labelled, active.getAsInt());
            }
            if (needsNoReading(fitting)) {
                return List.of(array);
            }
            choice.offer(fitting);
            AxesChoice moves = company.context.transitions();
            if (fitting.isEmpty()
                    && moves.hasAlternatives()
                    && moves.named().isEmpty()
                    && company.byAction().isPresent()) {
                throw new InvalidInputException(
                        array.origin() + ": the axes of " + array + " fit no known layout beside "
                                + moves.spelt(company.byAction().get()) + ". Check its shape, or choose "
                                + moves.ways(moves.options()) + ".");
            }
            return cut(choice.only(likeliest(fitting), array), company.action);
        }

        private boolean namesActions(ArrayAxes axes) {
            return company.isListed() && labels(axes, ACTION).containsAll(company.actions);
        }

        // States and observations may be called off and on too.
        private boolean labelsAreNoNames(List<String> labels) {
            return Stream.concat(Stream.of(transition), company.observation.stream())
                    .noneMatch(other -> other.rowLabels().containsAll(labels)
                            || other.columnLabels().containsAll(labels));
        }

        private boolean needsNoReading(List<ArrayAxes> fitting) {
            if (array.isOfAction()) {
                return array.vector().length > 0
                        || (company.observation.isPresent()
                                && array.pages().size() == transition.pages().size()
                                && array.values().rows() == transition.values().rows());
            }
            if (company.isListed() || company.byAction().isPresent()) {
                return false;
            }
            boolean byState = fitting.stream().anyMatch(axes -> axes.order().size() == (axes.has(ARM) ? 2 : 1));
            return fitting.isEmpty()
                    || byState
                    || company.observation.isPresent()
                    || (!company.passiveMoves && fitting.stream().anyMatch(axes -> axes.has(OBSERVATION)));
        }

        /** Beside transitions with an action axis, a reward is likely to have one too, and to follow their order. */
        private List<ArrayAxes> likeliest(List<ArrayAxes> fitting) {
            ArrayAxes moves = company.byAction().orElse(null);
            if (moves == null && !company.isListed()) {
                return fitting;
            }
            if (moves != null && fitting.contains(moves)) {
                return List.of(moves);
            }
            List<ArrayAxes> likely = new ArrayList<>(fitting);
            likely.removeIf(axes -> axes.has(OBSERVATION) && company.observation.isEmpty());
            if (likely.stream().anyMatch(axes -> axes.has(ACTION))) {
                likely.removeIf(axes -> axes.has(NEXT) && !axes.has(ACTION));
            }
            if (moves == null || company.context.transitions().named().isEmpty()) {
                return likely;
            }
            // An order that the user named holds for both. But transitions that begin with the action
            // commonly go with rewards that end in it.
            boolean stateFirst = moves.order().indexOf(STATE) < moves.order().indexOf(ACTION);
            List<ArrayAxes> agreeing = likely.stream()
                    .filter(axes -> axes.agreesWith(moves) || (!stateFirst && axes.has(ACTION)))
                    .toList();
            return likely.size() == 1 || agreeing.isEmpty() ? likely : agreeing;
        }

        private List<NamedMatrix> cut(ArrayAxes axes, int active) {
            boolean both = axes.has(ACTION)
                    || ((company.isListed() || company.byAction().isPresent())
                            && !ofOneAction()
                            && !axes.has(OBSERVATION));
            company.context
                    .notes()
                    .add("Read the axes of " + array + " as "
                            + company.context.rewards().spelt(axes)
                            + (both && !axes.has(ACTION)
                                    ? ", paid under " + (company.actionCount() == 2 ? "both" : "all") + " actions"
                                    : "")
                            + (axes.has(NEXT) ? ", and took its mean over the next state." : "."));
            if (company.isListed()) {
                boolean byName = axes.has(ACTION) && namesActions(axes);
                return List.of(
                        part("R", axes, byName ? labels(axes, ACTION).indexOf(company.actions.get(active)) : active));
            }
            Stream<NamedMatrix> own = Stream.of(part(array.is(Role.PASSIVE_REWARD) ? "R0" : "R", axes, active));
            return (both ? Stream.concat(own, Stream.of(part("R0", axes, 1 - active))) : own).toList();
        }

        private NamedMatrix part(String name, ArrayAxes axes, int action) {
            List<Matrix> pages = axes.pages(array, action);
            if (pages.size() > 1 && transition.pages().size() == 1) {
                throw new InvalidInputException(array.origin() + ": " + array
                        + " counts arms by number, but the transitions name them. Give each arm its own reward.");
            }
            NamedMatrix part = array.laidOut(name, pages, transition.armsLast());
            List<String> states = labels(axes, STATE);
            if (axes.has(NEXT)) {
                return part.labelled(states, labels(axes, NEXT)).byNextState();
            }
            return axes.has(OBSERVATION)
                    ? part.labelled(states, labels(axes, OBSERVATION))
                    : part.labelled(List.of(), states);
        }

        private List<String> labels(ArrayAxes axes, ArrayAxes.Kind kind) {
            int axis =
                    ArrayAxes.counted(array, axes.order().size())[axes.order().indexOf(kind)];
            return array.pages().size() > 1 ? List.of() : axis == 0 ? array.rowLabels() : array.columnLabels();
        }
    }
}
