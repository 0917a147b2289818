package whittle.io.exporting;

import java.util.Arrays;
import whittle.model.Arm;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;

/** Any kind of feedback as a table of labels. */
final class FeedbackTable {
    private FeedbackTable() {}

    /** The feedback of each state and observation of a hidden arm, numbered from 0 in ascending order. */
    static Matrix of(Arm arm) {
        int m = arm.stateCount();
        int o = arm.observationCount();
        if (arm.feedback() == FeedbackKind.OBSERVATION) {
            return Matrix.of(m, o, (i, j) -> j);
        }
        Matrix ranks = ranks(arm.get(arm.feedback() == FeedbackKind.LABELS ? Part.FEEDBACK : Part.REWARD));
        return arm.feedback() == FeedbackKind.OBSERVATION_AND_REWARD
                ? ranks(Matrix.of(m, o, (i, j) -> (double) j * m * o + ranks.get(i, j)))
                : ranks;
    }

    // Adding 0 makes -0.0 the same value as 0.0.
    private static Matrix ranks(Matrix values) {
        double[] distinct = Arrays.stream(values.toArray())
                .flatMapToDouble(Arrays::stream)
                .map(value -> value + 0.0)
                .sorted()
                .distinct()
                .toArray();
        return Matrix.of(
                values.rows(), values.columns(), (i, j) -> Arrays.binarySearch(distinct, values.get(i, j) + 0.0));
    }
}
