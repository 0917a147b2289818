package whittle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.study.Solver;

class FitTest {
    private static final String TWO_ARMS =
            "arm,epoch,action,observation\nx,1,1,a\nx,2,1,b\nx,3,0,b\nx,4,0,a\nx,5,1,a\nx,6,1,a\ny,1,1,a\ny,2,0,b\ny,3,1,b\n";

    private static Fit fit(String log, int states, Boolean ownPassive, Pooling pooling, Double prior) {
        return new Fit(
                Logs.read(log),
                new FitSettings(states, ownPassive, pooling, prior, List.of(), null, 6, 1),
                Progress.NONE);
    }

    private static Arm arm(Fit fit, int entry) {
        return Validator.requireValid(FittedProject.of(fit)).arms().get(entry);
    }

    private static double distance(Matrix a, Matrix b) {
        return IntStream.range(0, a.rows() * a.columns())
                .mapToDouble(cell -> Math.abs(
                        a.get(cell / a.columns(), cell % a.columns()) - b.get(cell / a.columns(), cell % a.columns())))
                .max()
                .orElseThrow();
    }

    @Test
    void anObservedChainIsItsCountsByAction() {
        Fit fit = fit(TWO_ARMS, 0, null, null, 0.0);
        assertThat(distance(
                        arm(fit, 0).get(Part.TRANSITION),
                        Matrix.of(new double[] {1 / 3.0, 2 / 3.0}, new double[] {0, 1})))
                .isLessThan(1e-15);
        assertThat(arm(fit, 0).get(Part.PASSIVE_TRANSITION)).isEqualTo(Instances.matrix("1 0; 0.5 0.5"));
        assertThat(fit.logLikelihood()).isCloseTo(Math.log(4 / 27.0 / 4), within(1e-12));
        assertThat(EntryEstimates.of(fit, 0).blocks().get(0).counts()).isEqualTo(Values.of(3, 1));
        assertThat(arm(fit(TWO_ARMS, 0, false, null, 0.0), 0)
                        .get(Part.PASSIVE_TRANSITION)
                        .row(0))
                .containsExactly(0.5, 0.5);
    }

    @Test
    void anArmOfItsOwnIsShrunkTowardsThePool() {
        Fit fit = fit(TWO_ARMS, 0, null, Pooling.EACH, 4.0);
        Matrix pool = arm(fit(TWO_ARMS, 0, null, null, 1.0), 0).get(Part.TRANSITION);
        assertThat(fit.names()).containsExactly("x", "y");
        assertThat(arm(fit, 1).get(Part.TRANSITION).get(0, 1)).isCloseTo((1 + 4 * pool.get(0, 1)) / 5, within(1e-12));
        assertThat(arm(fit, 1).get(Part.TRANSITION).row(1)).containsExactly(pool.row(1), within(1e-12));
        assertThat(FitText.warnings(fit))
                .anyMatch(warning -> warning.startsWith("Transition P has no data in the row for b of y"));
        FittedMatrix moves = EntryEstimates.of(fit, 1, FittedProject.of(fit), 99, Progress.NONE, draft -> {})
                .blocks()
                .get(0);
        assertThat(moves.high().get(1, 0) - moves.low().get(1, 0))
                .as("a row that rests on its prior")
                .isGreaterThan(0.3);
    }

    /** With 64 times the data an error falls to an eighth. The limits are about four standard errors. */
    @Test
    void theEstimatesConvergeToTheTruth() {
        for (Arm truth : List.of(Logs.SEEN, Logs.TREATED, Logs.THREE)) {
            double[] errors = IntStream.of(50, 3200)
                    .mapToDouble(arms -> {
                        Arm found = arm(
                                fit(
                                        Logs.simulate(truth, arms, 30, 0.5, 1),
                                        truth.kind() == ArmKind.HIDDEN ? truth.stateCount() : 0,
                                        truth.find(Part.PASSIVE_TRANSITION).isPresent(),
                                        null,
                                        null),
                                0);
                        return Stream.of(Part.TRANSITION, Part.PASSIVE_TRANSITION, Part.OBSERVATION)
                                .filter(part -> truth.find(part).isPresent())
                                .mapToDouble(part -> distance(found.get(part), truth.get(part)))
                                .max()
                                .orElseThrow();
                    })
                    .toArray();
            assertThat(errors[1]).isLessThan(0.04).isLessThan(errors[0] / 2);
        }
    }

    @Test
    void aHiddenArmsRewardsAreNotDrawnTogether() {
        Arm found = arm(fit(Logs.simulate(Logs.THREE, 2000, 30, 1, 1), 3, false, null, null), 0);
        assertThat(distance(found.get(Part.REWARD), Logs.THREE.get(Part.REWARD)))
                .isLessThan(0.25);
    }

    /** Each share is of hundreds of intervals, and its limits are more than three standard errors away. */
    @Test
    void theIntervalsCoverTheTruthAtAboutTheirRate() {
        assertThat(Arrays.stream(CoverageBenchmark.coverage(Logs.SEEN, 50, 20, 60, 79)))
                .allMatch(share -> share > 0.88 && share < 0.995);
        assertThat(Arrays.stream(CoverageBenchmark.coverage(Logs.SEEN, 1, 600, 60, 79)))
                .allMatch(share -> share > 0.88 && share < 0.995);
    }

    @Test
    void theOrderOfTheRowsChangesNoDigit() {
        List<String> lines = new ArrayList<>(
                Logs.simulate(Logs.TREATED, 25, 12, 0.5, 3).lines().toList());
        Project ordered = FittedProject.of(fit(String.join("\n", lines), 2, true, Pooling.EACH, null));
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
        assertThat(FittedProject.of(fit(String.join("\n", lines), 2, true, Pooling.EACH, null)))
                .isEqualTo(ordered);
    }

    @Test
    void theBicFindsTheNumberOfStates() {
        List<StateCount> counts =
                StateCount.around(fit(Logs.simulate(Logs.THREE, 150, 30, 1, 1), 3, false, null, null), Progress.NONE);
        assertThat(counts).extracting(StateCount::parameters).containsExactly(2, 7, 14, 23);
        assertThat(StateCount.describe(counts)).startsWith("BIC favours 3 states.");
    }

    @Test
    void warnsOfWhatTheLogDoesNotDetermine() {
        String everyThird = Logs.simulate(Logs.TREATED, 60, 30, 1, 1)
                .lines()
                .filter(line -> line.startsWith("arm") || Integer.parseInt(line.split(",", -1)[1]) % 3 == 0)
                .collect(Collectors.joining("\n"));
        assertThat(FitText.warnings(fit(everyThird, 2, true, null, null)))
                .anyMatch(warning -> warning.matches(".*not determine Passive transition P0.*multiple of 2.*"));
        assertThat(FitText.warnings(fit(Logs.simulate(Logs.TREATED, 60, 2, 1, 1), 2, false, null, 0.0)))
                .anyMatch(warning -> warning.contains("No arm is seen three times"))
                .anyMatch(warning -> warning.contains("equally well"));
        assertThat(FitText.warnings(fit(Logs.simulate(Logs.THREE, 150, 30, 1, 1), 3, false, null, null)))
                .noneMatch(warning -> warning.contains("determine"));
    }

    /** Acting pays most at once in the state where it helps least. */
    @Test
    void aRealGainSurvivesTheWorldsAndNoGainIsNone() {
        String log = Logs.simulate(Logs.SEEN.with(Part.PASSIVE_REWARD, Matrix.vector(0.2, 1.1, 1.7)), 100, 20, 0.3, 1);
        Fit fit = fit(log, 0, null, null, null);
        Project project = FittedProject.of(fit);
        BootstrapRaces.Gain gain = BootstrapRaces.race(
                        fit,
                        project.withSimulation(project.simulation().withHorizon(30)),
                        8,
                        new Solver(),
                        Progress.NONE)
                .gains()
                .get(0);
        assertThat(gain.byWorld().stream().distinct()).hasSize(8);
        assertThat(gain.describe())
                .contains("Over Myopic", "is ahead in 8 of 8", "survives")
                .doesNotContain("never acts");
        Fit tied = fit(log, 0, false, null, null);
        Project same = FittedProject.of(tied);
        assertThat(BootstrapRaces.race(
                                tied,
                                same.withSimulation(same.simulation().withHorizon(5)),
                                3,
                                new Solver(),
                                Progress.NONE)
                        .gains()
                        .get(0)
                        .describe())
                .contains("the same as Myopic");
    }

    @Test
    void warnsOfAFittedArmThatIsNotIndexable() {
        Project odd = ProjectFile.read(Path.of("assets/examples/not-indexable.rmab"));
        for (Arm arm : List.of(odd.arms().get(0), Logs.SEEN)) {
            Fit fit = fit(Logs.simulate(arm, 2000, 100, 0.5, 1), 0, true, null, null);
            Project project = FittedProject.of(fit).withDiscount(odd.discount());
            assertThat(EntryEstimates.of(fit, 0, project, 0, Progress.NONE, draft -> {})
                            .warnings())
                    .filteredOn(warning -> warning.contains("is not indexable"))
                    .hasSize(arm.equals(Logs.SEEN) ? 0 : 1);
        }
    }

    @Test
    void aFitCanBeCancelled() {
        Log log = Logs.read(TWO_ARMS);
        assertThatThrownBy(() -> new Fit(
                        log, new FitSettings(2, null, null, null, List.of(), null, 6, 1), Progress.until(() -> true)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void theExampleIsWhatItsSimulationGives() throws IOException {
        assertThat(Files.readString(Path.of("assets", "examples", "simulated-calls.csv"))
                        .lines())
                .containsExactlyElementsOf(Logs.example().lines().toList());
    }
}
