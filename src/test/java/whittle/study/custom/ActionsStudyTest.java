package whittle.study.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.io.study.StudyFile;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.slot.Slot;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Estimate;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.StudyParameter;

class ActionsStudyTest {
    private static final Matrix STAY = Matrix.of(new double[][] {{0.9, 0.1}, {0.2, 0.8}});

    /** No action changes the chain, so a step's index is its extra reward over its extra cost: 3, and then 1. */
    private static final Arm GEARS = Arm.empty(ArmKind.OBSERVED)
            .withActions(List.of(
                    Action.of(0, STAY, Matrix.vector(0, 0)),
                    Action.of(1, STAY, Matrix.vector(3, 3)),
                    Action.of(2, STAY, Matrix.vector(4, 4))));

    private static final Project PROJECT = racing(Project.of(0.9, 1, List.of(GEARS.withCopies(2), GEARS.withCopies(2)))
            .withBudget(1));

    private static Project racing(Project project) {
        return project.withSimulation(
                project.simulation().withRuns(4).withHorizon(20).withPolicyNames(List.of("myopic")));
    }

    private static PointResult point(CustomStudy study, int point) {
        return study.study().compute(point, Progress.NONE);
    }

    private static double reward(Project project, Axis axis) {
        PointResult result = point(CustomStudy.of(project, List.of(axis)), 0);
        assertThat(result.status()).as(result.note()).isEqualTo(PointResult.Status.DONE);
        return ((Estimate) Objects.requireNonNull(result.values().get("myopicAverageReward"))).mean();
    }

    private static Axis cell(int action, double value) {
        return new Axis(StudyParameter.ENTRY, List.of(value), new Axis.Cell(0, action, Part.REWARD, false, 0, 0));
    }

    @Test
    void everyAxisReachesTheBudgetAndTheActions() {
        assertThat(reward(PROJECT, Axis.of(StudyParameter.BUDGET, 5))).isEqualTo(4 * 3 + 1);
        assertThat(reward(PROJECT, Axis.of(StudyParameter.POPULATION, 12))).isEqualTo(3 * 3);
        assertThat(reward(PROJECT.withBudget(3), Axis.of(StudyParameter.ARMS, 2)))
                .isEqualTo(3 + 4);
        assertThat(reward(PROJECT, Axis.of(StudyParameter.LEAST_REST, 9))).isCloseTo(3 * 0.4, within(1e-12));
        assertThat(reward(PROJECT, cell(1, 9))).isGreaterThan(3);
        Project priced = PROJECT.withVariable(Variable.of("c", 2))
                .withArm(0, GEARS.withAction(2, GEARS.action(2).withCost("c")));
        assertThat(reward(priced, Axis.ofVariable("c", List.of(1.0)))).isEqualTo(4);
        assertThat(CustomStudy.of(PROJECT, List.of(cell(Slot.OWN, 9))).problems())
                .singleElement()
                .asString()
                .contains("lists its actions");
    }

    @Test
    void aRuleThatCannotBeKeptRefusesOnlyItsPoint() {
        CustomStudy study = CustomStudy.of(PROJECT, List.of(Axis.of(StudyParameter.MOST_REST, 2, 3)));
        assertThat(point(study, 0).status()).isEqualTo(PointResult.Status.REFUSED);
        assertThat(point(study, 0).note()).contains("cannot be kept");
        assertThat(point(study, 1).values()).containsEntry("myopicLongestRest", 3L);
    }

    @Test
    void noiseReachesEveryActionThatShowsSomething() {
        Arm hidden =
                GEARS.withKind(ArmKind.HIDDEN).withAction(0, GEARS.action(0).with(Part.OBSERVATION, STAY));
        Arm noisy = ArmEdits.apply(PROJECT.withArm(0, hidden), List.of(), new Experiment.Point(Map.of("noise", 1.0)))
                .arms()
                .get(0);
        assertThat(noisy.action(0).get(Part.OBSERVATION).row(0)).containsExactly(0.5, 0.5);
        assertThat(noisy.action(1).find(Part.OBSERVATION)).isEmpty();
    }

    @Test
    void anotherMatrixOfAnActionIsAnotherStudy() {
        CustomStudy study = CustomStudy.of(PROJECT, List.of(Axis.of(StudyParameter.BUDGET, 1)));
        Project dearer = PROJECT.withArm(
                0, PROJECT.arms().get(0).withAction(2, GEARS.action(2).withCost(3)));
        assertThat(study.withProject(dearer).study().fingerprint())
                .isNotEqualTo(study.study().fingerprint());
    }

    @Test
    void anIndexStudyChartsOneStepAndIgnoresTheOtherArms() {
        CustomStudy study = CustomStudy.of(PROJECT, List.of(Axis.of(StudyParameter.DISCOUNT, 0.5)))
                .withIndex(new PointIndex(1, 2, List.of(Spot.INITIAL)), false);
        assertThat((Double) point(study, 0).values().get("index1")).isCloseTo(1, within(1e-6));
        KeptStudy kept = KeptStudy.of(study, study.study(), PolicyCatalogue.STANDARD);
        Arm other = GEARS.withAction(2, GEARS.action(2).withCost(3));
        assertThat(kept.isOutOfDate(PROJECT.withArm(0, other).withBudget(7))).isFalse();
        assertThat(kept.isOutOfDate(PROJECT.withArm(1, other))).isTrue();
    }

    @Test
    void itsFileKeepsAllThat(@TempDir Path folder) throws IOException {
        Axis truth = new Axis(StudyParameter.ENTRY, List.of(0.5), new Axis.Cell(1, 2, Part.TRANSITION, true, 1, 0));
        CustomStudy study = CustomStudy.of(PROJECT, List.of(Axis.of(StudyParameter.MOST_REST, 4), truth))
                .withFairness(true)
                .withIndex(new PointIndex(1, 2, List.of(Spot.INITIAL)), true);
        Path file = folder.resolve("study.json");
        StudyFile.write(study, file);
        assertThat(StudyFile.read(file, warning -> {})).isEqualTo(study);
    }
}
