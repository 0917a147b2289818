package whittle.fit;

import java.util.List;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;

/** Finds the states in which an arm of a project has left for good. */
public final class Departures {
    private Departures() {}

    /**
     * Those that neither action leads out of, if a fit made them absorbing, or if an arm can fall into them and acting
     * gains nothing there.
     */
    public static List<Integer> states(Arm arm) {
        Matrix acting = arm.get(Part.TRANSITION);
        Matrix resting = arm.find(Part.PASSIVE_TRANSITION).orElse(acting);
        return IntStream.range(0, arm.stateCount())
                .filter(state -> isOnly(acting, state, state) && isOnly(resting, state, state))
                .filter(state -> isFixed(arm, state)
                        || (!paysToAct(arm, state)
                                && IntStream.range(0, arm.stateCount())
                                        .anyMatch(i -> i != state && acting.get(i, state) + resting.get(i, state) > 0)))
                .boxed()
                .toList();
    }

    /** The observations that a fit made absorbing, by name. A hidden arm shows them in its last states. */
    public static List<String> observations(Arm arm) {
        List<Integer> fixed =
                states(arm).stream().filter(state -> isFixed(arm, state)).toList();
        if (arm.kind() == ArmKind.OBSERVED) {
            return fixed.stream().map(arm::stateName).toList();
        }
        Matrix shown = arm.get(Part.OBSERVATION);
        Matrix showing = shown.transposed();
        return fixed.stream()
                .filter(state -> state >= arm.stateCount() - fixed.size())
                .flatMap(state -> IntStream.range(0, shown.columns())
                        .filter(j -> isOnly(shown, state, j) && isOnly(showing, j, state))
                        .mapToObj(arm::observationName))
                .toList();
    }

    private static boolean isFixed(Arm arm, int state) {
        return arm.fitted()
                .filter(fit -> !fit.isEstimate(Part.TRANSITION, state))
                .isPresent();
    }

    private static boolean isOnly(Matrix rows, int row, int column) {
        return rows.get(row, column) > 0 && rows.get(row, column) == rows.rowSum(row);
    }

    private static boolean paysToAct(Arm arm, int state) {
        double resting =
                arm.find(Part.PASSIVE_REWARD).map(paid -> paid.get(0, state)).orElse(0.0);
        Matrix reward = arm.get(Part.REWARD);
        return arm.kind() == ArmKind.OBSERVED
                ? reward.get(0, state) > resting
                : IntStream.range(0, reward.columns())
                        .anyMatch(j -> arm.get(Part.OBSERVATION).get(state, j) > 0 && reward.get(state, j) > resting);
    }
}
