package whittle.policy.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.LearningSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;

/** What a learner knows as a run begins: for each row to be learned, 1 in each cell plus the trust times the arm's own row. */
public final class Prior {
    private Prior() {}

    /** A valid project with the prior's mean in place of each matrix to be learned, and nothing else that could tell them. */
    public static Project meanOf(Project project) {
        return project.withArms(project.arms().stream()
                        .map(arm -> meanOf(arm, project.learning()))
                        .toList())
                .withCustomPolicies(List.of())
                .withVariables(List.of())
                .withDescription("");
    }

    private static Arm meanOf(Arm arm, LearningSettings settings) {
        Arm mean = arm.asBelieved().withoutFormulas().withoutFit();
        for (Part part : learned(arm, settings)) {
            Matrix own = mean.get(part).normalised();
            double weight = own.columns() + settings.trust();
            mean = mean.with(
                    part,
                    Matrix.of(own.rows(), own.columns(), (i, j) -> (1 + settings.trust() * own.get(i, j)) / weight));
        }
        // The default start is the stationary belief, which a learner cannot know.
        return arm.kind() == ArmKind.HIDDEN && arm.find(Part.INITIAL_BELIEF).isEmpty()
                ? mean.with(Part.INITIAL_BELIEF, Matrix.of(1, arm.stateCount(), (i, j) -> 1.0 / arm.stateCount()))
                : mean;
    }

    /** The weights of some matrices, their rows end to end, from an arm that holds the prior's mean. */
    static double[] weights(Arm mean, List<Part> parts, double trust) {
        double total = mean.get(parts.get(0)).columns() + trust;
        // Rounding must not take a cell below the 1 that it starts from.
        return parts.stream()
                .flatMap(part -> Arrays.stream(mean.get(part).toArray()))
                .flatMapToDouble(Arrays::stream)
                .map(share -> Math.max(1, share * total))
                .toArray();
    }

    /** The matrices of an arm that are learned. */
    public static List<Part> learned(Arm arm, LearningSettings settings) {
        return arm.kind() == ArmKind.HIDDEN && settings.unknown() != LearningSettings.Unknown.TRANSITIONS
                ? Stream.concat(chains(arm).stream(), Stream.of(Part.OBSERVATION))
                        .toList()
                : chains(arm);
    }

    /** P, and then P0 if the arm has its own. */
    static List<Part> chains(Arm arm) {
        return arm.find(Part.PASSIVE_TRANSITION).isPresent()
                ? List.of(Part.TRANSITION, Part.PASSIVE_TRANSITION)
                : List.of(Part.TRANSITION);
    }
}
