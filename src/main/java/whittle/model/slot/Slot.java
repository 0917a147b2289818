package whittle.model.slot;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.FitRecord;
import whittle.model.Matrix;
import whittle.model.Part;

/**
 * Where a matrix stands in an arm: among its own, or in one of its listed actions.
 *
 * @param action {@link #OWN} for the arm's own. The E that all listed actions share counts as that too
 */
public record Slot(Part part, int action) {
    public static final int OWN = -1;

    public static Slot own(Part part) {
        return new Slot(part, OWN);
    }

    /** That of an action's transition or reward, whether the arm lists its actions or not. */
    public static Slot of(Arm arm, Part part, int action) {
        return arm.hasActions()
                ? new Slot(part, action)
                : own(action > 0 ? part : part == Part.REWARD ? Part.PASSIVE_REWARD : Part.PASSIVE_TRANSITION);
    }

    /** Those that hold a matrix in an arm. */
    public static List<Slot> all(Arm arm) {
        return IntStream.range(OWN, arm.actions().size())
                .boxed()
                .flatMap(action -> Stream.of(Part.values()).map(part -> new Slot(part, action)))
                .filter(slot -> !slot.isShared(arm) && slot.find(arm).isPresent())
                .toList();
    }

    /** Whether an arm remembers a fit. */
    public static boolean isFitted(Arm arm) {
        return record(arm).isPresent();
    }

    /** What an arm remembers of its fit. With a list of actions, that is what its first activation does. */
    public static Optional<FitRecord> record(Arm arm) {
        return arm.actions().size() > 1 ? arm.action(1).fitted() : arm.fitted();
    }

    /** As files and problems name it, or its truth. */
    public String key(boolean truth) {
        return (truth ? "truth." : "") + (action == OWN ? "" : Action.key(action) + ".") + part.key();
    }

    public String label(Arm arm) {
        return part.label() + (action == OWN ? "" : " of \"" + arm.actionName(action) + "\"");
    }

    public Optional<Matrix> find(Arm arm) {
        if (action == OWN) {
            return isShared(arm) ? arm.action(0).find(part) : arm.find(part);
        }
        return action < arm.actions().size() ? arm.action(action).find(part) : Optional.empty();
    }

    private boolean isShared(Arm arm) {
        return action == OWN && part == Part.OBSERVATION && arm.hasActions();
    }

    /** Whether it has one row, with a cell for each state. */
    public boolean isVector(Arm arm) {
        return action == OWN
                ? part.isVector(arm.kind())
                : part == Part.REWARD && arm.action(action).rewardsByState();
    }

    public Arm with(Arm arm, Matrix matrix) {
        return action == OWN
                ? arm.with(part, matrix)
                : arm.withAction(action, arm.action(action).with(part, matrix));
    }

    public Arm withTruth(Arm arm, Matrix matrix) {
        return action == OWN
                ? arm.withTruth(part, matrix)
                : arm.withAction(action, arm.action(action).withTruth(part, matrix));
    }

    /** The data behind a state's row; NaN unless that is an estimate. */
    public double count(Arm arm, int state) {
        return (action == OWN ? arm.fitted() : arm.action(action).fitted())
                .map(fit -> fit.count(part, state))
                .orElse(Double.NaN);
    }

    public boolean hasNoData(Arm arm, int state) {
        return count(arm, state) < FitRecord.LEAST_DATA;
    }
}
