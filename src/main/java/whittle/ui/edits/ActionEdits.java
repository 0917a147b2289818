package whittle.ui.edits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Part;

/**
 * Edits of an arm's list of actions. An action's matrices are edited through its <em>view</em>, an arm that holds them as its
 * own, so every edit of a plain arm serves an action too.
 */
public final class ActionEdits {
    /** Where a view holds a reward with one number for each state: the one reward that is a vector in both kinds of arm. */
    public static final Part BY_STATE = Part.PASSIVE_REWARD;

    private ActionEdits() {}

    public static Arm view(Arm arm, int number) {
        Action action = arm.action(number);
        Arm view = Arm.empty(arm.kind())
                .withStates(arm.states())
                .withObservations(action.observations())
                .withFeedback(action.feedback());
        for (Part part : Action.PARTS) {
            Part place = part == Part.REWARD && action.rewardsByState() ? BY_STATE : part;
            view = action.find(part).isPresent() ? view.with(place, action.get(part)) : view;
            view = action.findTruth(part).isPresent()
                    ? view.withTruth(part, action.findTruth(part).get())
                    : view;
        }
        return view;
    }

    /** Takes an edited view back into the arm. If that has gained or lost states, so do the other actions. */
    static Arm store(Arm arm, int number, Arm edited) {
        Arm before = view(arm, number);
        if (edited.equals(before)) {
            return arm;
        }
        boolean resized = edited.stateCount() != before.stateCount() && edited.stateCount() > 0;
        Arm whole = resized ? ArmShape.resized(arm, edited.stateCount(), 0) : owningNames(arm);
        return whole.withStates(edited.states())
                .withAction(number, holding(arm.actions().get(number), edited));
    }

    /** With a change made to the view of one action. */
    public static Arm changed(Arm arm, int number, UnaryOperator<Arm> change) {
        return store(arm, number, change.apply(view(arm, number)));
    }

    /** The action with the matrices of a view. It keeps its name and cost, and its fit as far as that still holds. */
    static Action holding(Action old, Arm view) {
        // With a single state, a file could not tell a reward by state from one by observation.
        Arm source = view.stateCount() == 1 && view.observationCount() > 0 ? withRewardByObservation(view, true) : view;
        Action action = old.withObservations(source.observations()).withFeedback(source.feedback());
        for (Part part : Action.PARTS) {
            Optional<Matrix> matrix =
                    source.find(part == Part.REWARD && source.find(part).isEmpty() ? BY_STATE : part);
            action = matrix.isPresent() ? action.with(part, matrix.get()) : action.without(part);
            action = source.findTruth(part).isPresent()
                    ? action.withTruth(part, source.findTruth(part).get())
                    : action.withoutTruth(part);
        }
        return action;
    }

    /** A file may name the observations once for all actions. Each takes the names over, since an edit is to one alone. */
    private static Arm owningNames(Arm arm) {
        return arm.observations().isEmpty()
                ? arm
                : arm.withActions(IntStream.range(0, arm.actionCount())
                                .mapToObj(arm::action)
                                .toList())
                        .withObservations(List.of());
    }

    private static Arm listed(Arm arm) {
        return owningNames(
                (arm.hasActions() || arm.stateCount() > 0 ? arm : ArmShape.fitted(arm, Part.TRANSITION)).listed());
    }

    /** With a copy of its last action, which costs 1 more. */
    public static Arm added(Arm given) {
        Arm arm = listed(given);
        if (arm.actionCount() >= Limits.ACTIONS) {
            throw new InvalidInputException("An arm may have up to " + Limits.ACTIONS + " actions.");
        }
        int last = arm.actionCount() - 1;
        List<Action> actions = new ArrayList<>(arm.actions());
        actions.add(
                holding(Action.costing(Double.isNaN(arm.cost(last)) ? last + 1 : arm.cost(last) + 1), view(arm, last)));
        return arm.withActions(actions);
    }

    public static Arm removed(Arm arm, int number) {
        List<Action> actions = new ArrayList<>(owningNames(arm).actions());
        actions.remove(number);
        return plainIfNothingIsLost(owningNames(arm).withActions(actions));
    }

    /** The rest stays first. */
    public static Arm sortedByCost(Arm arm) {
        List<Action> actions = new ArrayList<>(arm.actions());
        actions.subList(1, actions.size()).sort(Comparator.comparingDouble(Action::cost));
        return arm.withActions(actions);
    }

    public static Arm withCost(Arm arm, int number, String typed) {
        Matrix.Cell cost = MatrixEdits.entered(Matrix.vector(0), new CellPosition(0, 0), typed)
                .cell(0, 0);
        Action action = arm.actions().get(number);
        return arm.withAction(
                number, cost.formula().map(action::withCost).orElseGet(() -> action.withCost(cost.value())));
    }

    /** A new signal is that of the first action which has one, or else shows the state. */
    public static Arm withSignal(Arm given, int number, boolean shows) {
        Arm arm = listed(given);
        if (!shows) {
            return plainIfNothingIsLost(changed(arm, number, ActionEdits::silent));
        }
        Arm model = IntStream.range(0, arm.actionCount())
                .mapToObj(action -> view(arm, action))
                .filter(view -> view.observationCount() > 0)
                .findFirst()
                .orElseGet(() -> perfect(view(arm, number)));
        return changed(
                arm,
                number,
                view -> view.with(Part.OBSERVATION, model.get(Part.OBSERVATION))
                        .withObservations(model.observations()));
    }

    /** A view that shows its state. */
    static Arm perfect(Arm view) {
        return view.with(Part.OBSERVATION, Matrix.identity(view.stateCount()));
    }

    /** A view that shows nothing, and pays what was expected. */
    static Arm silent(Arm view) {
        return withRewardByObservation(view, false)
                .without(Part.OBSERVATION)
                .withoutTruth(Part.OBSERVATION)
                .withFeedback(FeedbackKind.OBSERVATION)
                .withObservations(List.of());
    }

    /** A view with the same expected rewards, by state and observation or by state alone. */
    public static Arm withRewardByObservation(Arm view, boolean wanted) {
        if (view.find(wanted ? BY_STATE : Part.REWARD).isEmpty()) {
            return view;
        }
        if (wanted) {
            return view.without(BY_STATE)
                    .with(Part.REWARD, KindSwitch.byState(view.get(BY_STATE), view.observationCount()));
        }
        Arm whole = ArmShape.fitted(ArmShape.fitted(view.withKind(ArmKind.HIDDEN), Part.OBSERVATION), Part.REWARD);
        return view.without(Part.REWARD)
                .with(BY_STATE, KindSwitch.expected(whole.get(Part.OBSERVATION), whole.get(Part.REWARD)));
    }

    private static Arm plainIfNothingIsLost(Arm arm) {
        boolean simple = arm.actionCount() == 2
                && (arm.kind() == ArmKind.OBSERVED || arm.action(1).observationCount() > 0)
                && arm.actions().stream()
                        .allMatch(action -> action.name().isEmpty()
                                && action.find(Part.TRANSITION).isPresent()
                                && action.find(Part.REWARD).isPresent());
        return simple ? arm.plain().map(ActionEdits::withoutDefaults).orElse(arm) : arm;
    }

    /** A hidden arm that rests by P, unpaid, needs no passive dynamics of its own. */
    private static Arm withoutDefaults(Arm arm) {
        boolean implied = arm.kind() == ArmKind.HIDDEN
                && arm.find(Part.PASSIVE_TRANSITION).equals(arm.find(Part.TRANSITION))
                && arm.findTruth(Part.PASSIVE_TRANSITION).equals(arm.findTruth(Part.TRANSITION))
                && arm.get(Part.PASSIVE_REWARD).equals(Matrix.vector(new double[arm.stateCount()]));
        return implied ? ArmShape.withPassive(arm, false).withoutTruth(Part.PASSIVE_TRANSITION) : arm;
    }
}
