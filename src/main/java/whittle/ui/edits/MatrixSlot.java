package whittle.ui.edits;

import java.util.List;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.slot.Slot;

/**
 * The place of one matrix in an arm: a part, or that part in its truth. The editors work on a truth as on the part itself.
 *
 * @param part as the {@linkplain ActionEdits#view view} of the action has it
 * @param action the listed action that it belongs to, or {@link Slot#OWN}
 */
public record MatrixSlot(Part part, boolean truth, int action) {
    /** Those to show, with each truth after its part. An arm that lists its actions shows one of them. */
    public static List<MatrixSlot> of(Arm arm, int action) {
        if (!arm.hasActions()) {
            return of(arm, ArmShape.parts(arm), Slot.OWN).toList();
        }
        Arm view = ActionEdits.view(arm, action);
        List<Part> parts = Stream.of(
                        Part.TRANSITION, Part.OBSERVATION, Part.REWARD, ActionEdits.BY_STATE, Part.FEEDBACK)
                .filter(part -> view.find(part).isPresent()
                        || part == Part.TRANSITION
                        || (part == ActionEdits.BY_STATE
                                && view.find(Part.REWARD).isEmpty())
                        || (part == Part.FEEDBACK && view.feedback() == FeedbackKind.LABELS))
                .toList();
        List<Part> own = Stream.of(Part.values())
                .filter(part ->
                        arm.find(part).isPresent() || (part == Part.INITIAL_BELIEF && arm.kind() == ArmKind.HIDDEN))
                .toList();
        return Stream.concat(of(view, parts, action), of(arm, own, Slot.OWN)).toList();
    }

    private static Stream<MatrixSlot> of(Arm holder, List<Part> parts, int action) {
        return Stream.concat(parts.stream(), Stream.of(Part.values()))
                .distinct()
                .flatMap(part -> Stream.of(new MatrixSlot(part, false, action), new MatrixSlot(part, true, action)))
                .filter(slot -> slot.truth ? holder.findTruth(slot.part).isPresent() : parts.contains(slot.part));
    }

    /** As a problem names it. */
    public String key() {
        return new Slot(isRewardByState() ? Part.REWARD : part, action).key(truth);
    }

    private boolean isRewardByState() {
        return action != Slot.OWN && part == ActionEdits.BY_STATE;
    }

    public String label() {
        return truth ? part.truthLabel() : isRewardByState() ? "Reward r" : part.label();
    }

    /** The arm with this slot's matrix as its part. */
    public Arm view(Arm whole) {
        Arm arm = action == Slot.OWN ? whole : ActionEdits.view(whole, action);
        return truth
                ? arm.findTruth(part)
                        .map(matrix -> arm.asBelieved().with(part, matrix))
                        .orElse(arm)
                : arm;
    }

    /** Takes an edit of the view back into the arm. */
    public Arm store(Arm arm, Arm edited) {
        return action == Slot.OWN
                ? stored(arm, edited)
                : ActionEdits.changed(arm, action, view -> stored(view, edited));
    }

    private Arm stored(Arm arm, Arm edited) {
        if (!truth) {
            return edited;
        }
        Matrix matrix = edited.find(part).orElse(null);
        Matrix before = arm.findTruth(part).orElse(Matrix.of());
        if (matrix == null) {
            return arm.withoutTruth(part);
        }
        boolean resized = matrix.rows() != before.rows() || matrix.columns() != before.columns();
        if (resized
                && (edited.stateCount() != arm.stateCount() || edited.observationCount() != arm.observationCount())) {
            throw new InvalidInputException(
                    "The world has the states and observations of the model. Resize the arm first.");
        }
        return arm.withTruth(part, matrix);
    }
}
