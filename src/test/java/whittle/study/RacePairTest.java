package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Variable;
import whittle.simulation.Measure;

class RacePairTest {
    private static final SimulationSettings SETTINGS = SimulationSettings.DEFAULT
            .withPolicyNames(List.of("myopic"))
            .withRuns(40)
            .withHorizon(30);
    private static final Arm CHANNEL = Arm.hidden(
                    Matrix.of(new double[] {0.8, 0.2}, new double[] {0.3, 0.7}),
                    Matrix.of(new double[] {1, 0}, new double[] {0.1, 0.9}),
                    Matrix.of(new double[] {0, 0}, new double[] {0, 1}))
            .withName("Channel")
            .withCopies(3);
    private static final Project PLAIN = Project.of(0.9, 1, List.of(CHANNEL)).withSimulation(SETTINGS);
    private static final Project NOISY =
            PLAIN.withArm(0, CHANNEL.with(Part.OBSERVATION, Matrix.of(new double[] {1, 0}, new double[] {0.2, 0.8})));

    private static Comparison race(Project project) {
        return new Race(project, new Solver(), 1, false).run(Progress.NONE);
    }

    private static List<String> told(Project mine, Project theirs) {
        return Difference.between(mine, theirs).stream().map(Difference::full).toList();
    }

    /** The reward of one run, from the means of races that end just before it and with it. */
    private static double reward(Project project, int run) {
        return total(project, run + 1) - total(project, run);
    }

    private static double total(Project project, int runs) {
        return runs == 0
                ? 0
                : runs
                        * race(project.withSimulation(SETTINGS.withRuns(runs)))
                                .policies()
                                .get(0)
                                .averageReward()
                                .mean();
    }

    @Test
    void oneSeedGivesThePairedIntervalOfTheCommonRuns() {
        double[] differences = IntStream.range(0, 40)
                .mapToDouble(run -> reward(NOISY, run) - reward(PLAIN, run))
                .toArray();
        double mean =
                IntStream.range(0, 40).mapToDouble(run -> differences[run]).sum() / 40;
        double squares = IntStream.range(0, 40)
                .mapToDouble(run -> Math.pow(differences[run] - mean, 2))
                .sum();
        RacePair pair = new RacePair(race(NOISY), race(PLAIN.withSimulation(SETTINGS.withRuns(55))), Measure.AVERAGE);
        RacePair.Row row = pair.rows().get(0);
        assertThat(row.pairedRuns()).isEqualTo(40);
        assertThat(row.difference().mean()).isCloseTo(mean, within(1e-12));
        assertThat(row.difference().standardError()).isCloseTo(Math.sqrt(squares / 39 / 40), within(1e-12));
        assertThat(pair.notes()).singleElement().asString().startsWith("Paired").contains("Only runs that both have");
    }

    @Test
    void twoSeedsAreIndependentAndSaySo() {
        RacePair pair = new RacePair(race(NOISY), race(PLAIN.withSimulation(SETTINGS.withSeed(2))), Measure.AVERAGE);
        RacePair.Row row = pair.rows().get(0);
        assertThat(row.pairedRuns()).isZero();
        assertThat(row.difference().standardError())
                .isEqualTo(Math.hypot(row.mine().standardError(), row.theirs().standardError()));
        assertThat(pair.notes()).singleElement().asString().startsWith("Not paired");
    }

    @Test
    void whatDiffersIsNamed() {
        assertThat(told(PLAIN.withName("Other"), PLAIN)).isEmpty();
        assertThat(told(NOISY, PLAIN)).containsExactly("Channel: E(2,1) = 0.2, against 0.1, and 1 more cell");
        assertThat(told(
                        PLAIN.withActiveArms(2)
                                .withSimulation(SETTINGS.withSeed(7).withPolicyNames(List.of("whittle"))),
                        PLAIN))
                .containsExactly("K = 2, against 1", "seed = 7, against 1", "with whittle", "without myopic");
        assertThat(told(
                        NOISY.withArms(Collections.nCopies(5, NOISY.arms().get(0))),
                        PLAIN.withArms(Collections.nCopies(5, CHANNEL))))
                .singleElement()
                .asString()
                .startsWith("E of 5 arms");
    }

    @Test
    void cellsThatFollowAVariableAreToldAsThatVariable() {
        Matrix errors = CHANNEL.get(Part.OBSERVATION).withFormula(1, 0, "miss").withFormula(1, 1, "1 - miss");
        Project first = PLAIN.withVariables(List.of(Variable.of("miss", 0.1), Variable.of("unused", 1)))
                .withArm(0, CHANNEL.with(Part.OBSERVATION, errors));
        Project second = first.withVariable("miss", 0.2).withVariable("unused", 2);
        assertThat(told(second, first)).containsExactly("miss = 0.2, against 0.1");
        assertThat(RaceCaption.name(second, Difference.between(second, first))).isEqualTo("Race: miss = 0.2");
    }

    @Test
    void theCaptionHasTheRunsThatWereFinished() {
        Comparison race = race(PLAIN.withSimulation(SETTINGS.withRuns(900).withPrecision(0.1)));
        assertThat(race.policies().get(0).runs()).isLessThan(900);
        assertThat(RaceCaption.describe(race))
                .isEqualTo(race.policies().get(0).runs() + " runs of 30 epochs, K = 1 of 3, β = 0.9, seed 1");
    }
}
