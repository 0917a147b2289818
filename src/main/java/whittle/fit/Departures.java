package whittle.fit;

import java.util.List;
import java.util.stream.IntStream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.slot.Slot;

/** Finds the states in which an arm of a project has left for good. */
public final class Departures {
    private Departures() {}

    /**
     * Those that no action leads out of, if a fit made them absorbing, or if an arm can fall into them and acting
     * gains nothing there.
     */
    public static List<Integer> states(Arm arm) {
        List<Action> actions = arm.listed().actions();
        List<Matrix> moves =
                actions.stream().map(action -> action.get(Part.TRANSITION)).toList();
        return IntStream.range(0, arm.stateCount())
                .filter(state -> moves.stream().allMatch(move -> isOnly(move, state, state)))
                .filter(state -> isFixed(arm, state)
                        || (actions.stream().skip(1).noneMatch(action -> paysMore(action, actions.get(0), state))
                                && IntStream.range(0, arm.stateCount())
                                        .anyMatch(i ->
                                                i != state && moves.stream().anyMatch(move -> move.get(i, state) > 0))))
                .boxed()
                .toList();
    }

    /** The observations that a fit made absorbing, by name. A hidden arm shows them in its last states. */
    public static List<String> observations(Arm arm) {
        if (!Slot.isFitted(arm)) {
            return List.of();
        }
        List<Integer> fixed =
                states(arm).stream().filter(state -> isFixed(arm, state)).toList();
        if (arm.kind() == ArmKind.OBSERVED) {
            return fixed.stream().map(arm::stateName).toList();
        }
        Action first = arm.listed().actions().stream()
                .filter(action -> action.observationCount() > 0)
                .findFirst()
                .orElse(Action.costing(0));
        Matrix shown = Looks.seen(first).orElseGet(() -> Matrix.of(arm.stateCount(), 1, (i, j) -> 0));
        Matrix showing = shown.transposed();
        return fixed.stream()
                .filter(state -> state >= arm.stateCount() - fixed.size())
                .flatMap(state -> IntStream.range(0, shown.columns())
                        .filter(j -> isOnly(shown, state, j) && isOnly(showing, j, state))
                        .mapToObj(first::observationName))
                .toList();
    }

    private static boolean isFixed(Arm arm, int state) {
        return Slot.isFitted(arm)
                && Double.isNaN(Slot.of(arm, Part.TRANSITION, 1).count(arm, state));
    }

    private static boolean isOnly(Matrix rows, int row, int column) {
        return rows.get(row, column) > 0 && rows.get(row, column) == rows.rowSum(row);
    }

    private static boolean paysMore(Action action, Action rest, int state) {
        double resting = meanReward(rest, state);
        return action.rewardsByState()
                ? action.reward(state, 0) > resting
                : IntStream.range(0, action.observationCount())
                        .anyMatch(j ->
                                action.get(Part.OBSERVATION).get(state, j) > 0 && action.reward(state, j) > resting);
    }

    static double meanReward(Action action, int state) {
        return action.rewardsByState()
                ? action.reward(state, 0)
                : IntStream.range(0, action.observationCount())
                        .mapToDouble(j -> action.get(Part.OBSERVATION).get(state, j) * action.reward(state, j))
                        .sum();
    }
}
