package whittle.ui.editor;

import java.util.List;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Part;

/** The place of one matrix in an arm: a part, or that part in its truth. The editors work on a truth as on the part itself. */
record MatrixSlot(Part part, boolean truth) {
    /** Those to show, with each truth after its part. */
    static List<MatrixSlot> of(Arm arm) {
        List<Part> own = ArmShape.parts(arm);
        return Stream.concat(own.stream(), Stream.of(Part.values()))
                .distinct()
                .flatMap(part -> Stream.of(new MatrixSlot(part, false), new MatrixSlot(part, true)))
                .filter(slot -> slot.truth ? arm.findTruth(slot.part).isPresent() : own.contains(slot.part))
                .toList();
    }

    String key() {
        return truth ? part.truthKey() : part.key();
    }

    String label() {
        return truth ? part.truthLabel() : part.label();
    }

    /** The arm with this slot's matrix as its part. */
    Arm view(Arm arm) {
        return truth
                ? arm.findTruth(part)
                        .map(matrix -> arm.asBelieved().with(part, matrix))
                        .orElse(arm)
                : arm;
    }

    /** Takes an edit of the view back into the arm. */
    Arm store(Arm arm, Arm edited) {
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
