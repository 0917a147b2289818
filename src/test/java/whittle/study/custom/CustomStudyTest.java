package whittle.study.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static whittle.study.experiment.Studies.ARMS;
import static whittle.study.experiment.Studies.PROJECT;
import static whittle.study.experiment.Studies.compute;
import static whittle.study.experiment.Studies.over;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Version;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;
import whittle.study.experiment.Chart;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.PointGrid;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Series;
import whittle.study.experiment.Studies;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyParameter;

class CustomStudyTest {
    private static void assertRace(PointResult result, Project expected) {
        Comparison race = new Race(expected, new Solver(), 1, false).run(Progress.NONE);
        Estimate whittle = race.result(PolicyKind.WHITTLE).orElseThrow().averageReward();
        Estimate myopic = race.result(PolicyKind.MYOPIC).orElseThrow().averageReward();
        assertThat(result.values())
                .containsEntry("whittleAverageReward", whittle)
                .containsEntry(
                        "myopicDiscountedReward",
                        race.result(PolicyKind.MYOPIC).orElseThrow().discountedReward());
        assertThat(((Estimate) result.values().get("whittleAverageGainPercent")).mean())
                .isCloseTo(100 * (whittle.mean() / myopic.mean() - 1), within(1e-9));
        assertThat(result.curves().get(0).marks())
                .last()
                .extracting(Series.Mark::y)
                .isEqualTo(whittle.mean());
    }

    private static PointResult only(CustomStudy study) {
        return study.study().compute(0, Progress.NONE);
    }

    private static Axis entry(Part part, int row, int column, Double... values) {
        return new Axis(StudyParameter.ENTRY, List.of(values), new Axis.Cell(0, part, false, row, column));
    }

    @Test
    void eachPointIsTheRaceOfItsProjectAndTheLastAxisVariesFastest() {
        List<PointResult> results =
                compute(over(Axis.of(StudyParameter.DISCOUNT, 0.5, 0.8), Axis.of(StudyParameter.ACTIVE_ARMS, 1, 2))
                        .study());
        assertRace(results.get(1), PROJECT.withDiscount(0.5).withActiveArms(2));
        assertRace(results.get(2), PROJECT.withDiscount(0.8));
        assertRace(
                only(over(Axis.of(StudyParameter.DEPTH, 1), Axis.of(StudyParameter.HORIZON, 150))),
                PROJECT.withIndex(PROJECT.index().withDepth(1))
                        .withSimulation(PROJECT.simulation().withHorizon(150)));
        assertThat(only(over(Axis.of(StudyParameter.EPSILON, 0.3))).values()).containsEntry("epsilonUsed", 0.3);
        assertThat((Long) only(over(Axis.of(StudyParameter.MAX_BELIEFS, 5)))
                        .values()
                        .get("beliefs"))
                .isLessThanOrEqualTo(15);
    }

    @Test
    void regretIsTheOraclesTotalRewardLessThePolicysAtEachPoint() {
        Project example = ProjectFile.read(Path.of("assets", "examples", "learning.rmab"));
        Project project = example.withSimulation(
                example.simulation().withRuns(20).withPolicyNames(List.of("oracle", "thompson")));
        Study study = CustomStudy.of(project, List.of(Axis.of(StudyParameter.HORIZON, 30, 90)))
                .study();
        List<PointResult> results = compute(study);
        for (int point = 0; point < 2; point++) {
            Map<String, Object> values = results.get(point).values();
            double lost = (30 + 60 * point)
                    * (((Estimate) values.get("oracleAverageReward")).mean()
                            - ((Estimate) values.get("thompsonAverageReward")).mean());
            assertThat(lost).isPositive();
            assertThat(((Estimate) values.get("thompsonRegret")).mean()).isCloseTo(lost, within(1e-9));
            assertThat(values).doesNotContainKey("oracleRegret");
            List<Series.Mark> curve = results.get(point).curves().get(0).marks();
            assertThat(curve.get(curve.size() - 1).y()).isCloseTo(lost, within(1e-9));
        }
        assertThat(study.charts(results).get(0).yLabel()).isEqualTo("Regret of Thompson");
    }

    @Test
    void aDoubtedArmGetsTheHeadlineOfTheWindow() {
        Project example = ProjectFile.read(Path.of("assets", "examples", "hidden-not-indexable.rmab"));
        Project project = PROJECT.withArms(List.of(
                        example.arms().get(0).withCopies(2), PROJECT.arms().get(0)))
                .withDiscount(example.discount());
        List<Axis> axes = List.of(Axis.of(StudyParameter.HORIZON, 3));
        assertThat(only(CustomStudy.of(project, axes)).note())
                .contains("The PCL count is of finite approximations", " Not indexable: 2 of 3 arms.");
        assertThat(only(CustomStudy.of(project.withIndex(project.index().onFiniteArm()), axes))
                        .note())
                .contains("Not indexable (finite approximation): 2 of 3 arms.");
    }

    @Test
    void theVerdictChartTellsTheVerdictsApartAndTheIndexChartOwnsUpToPriorities() {
        Project example = ProjectFile.read(Path.of("assets", "examples", "hidden-not-indexable.rmab"));
        Study study = CustomStudy.of(
                        example.withIndex(example.index().withMaxBeliefs(30)),
                        List.of(Axis.of(StudyParameter.DISCOUNT, 0.1, example.discount())))
                .withIndex(new PointIndex(0, List.of(Spot.INITIAL)), false)
                .study();
        List<PointResult> results = compute(study);
        assertThat(study.charts(results.subList(0, 1)).get(0).yLabel()).startsWith("Whittle index");
        List<Chart> charts = study.charts(results);
        assertThat(charts.get(0).yLabel()).startsWith("Index or heuristic priority");
        assertThat(charts.get(1).series())
                .hasSize(2)
                .allMatch(series -> series.marks().size() == 1);
        assertThat(charts.get(1).series().get(1).name()).isEqualTo("Not indexable");
    }

    @Test
    void anInstanceIsWhatTheGeneratorGivesForItsSeed() {
        Study study = over(Axis.of(StudyParameter.STATES, 3), Axis.of(StudyParameter.NOISE, 0.5))
                .withGenerator(ARMS, 2)
                .study();
        assertRace(
                study.compute(1, Progress.NONE),
                Studies.generate(ARMS.withStates(3).withNoise(0.5).withSeed(2))
                        .withSimulation(PROJECT.simulation().withSeed(2)));
        assertRace(
                only(over(Axis.of(StudyParameter.ARMS, 5), Axis.of(StudyParameter.STICKINESS, 0.5))
                        .withGenerator(ARMS, 1)),
                Studies.generate(ARMS.withArms(5).withStickiness(0.5)));
    }

    private static Project edited(Project project, Axis... axes) {
        PointGrid grid = new PointGrid(Stream.of(axes).map(Axis::dimension).toList());
        return ArmEdits.apply(project, List.of(axes), new Experiment.Point(grid.at(0)));
    }

    @Test
    void aRowOfProbabilitiesIsFittedAroundItsVariedCells() {
        Matrix p = Matrix.of(new double[][] {{0.5, 0.375, 0.125}, {0, 1, 0}, {0.25, 0.25, 0.5}});
        Project project = PROJECT.withArms(List.of(Arm.hidden(p, Matrix.identity(3), Matrix.identity(3))));
        assertThat(edited(project, entry(Part.TRANSITION, 0, 0, 0.75), entry(Part.TRANSITION, 1, 1, 0.5))
                        .arms()
                        .get(0)
                        .get(Part.TRANSITION))
                .isEqualTo(Matrix.of(new double[][] {{0.75, 0.1875, 0.0625}, {0.25, 0.5, 0.25}, {0.25, 0.25, 0.5}}));
        assertThat(edited(project, entry(Part.TRANSITION, 0, 0, 0.25), entry(Part.TRANSITION, 0, 2, 0.25))
                        .arms()
                        .get(0)
                        .get(Part.TRANSITION)
                        .row(0))
                .containsExactly(0.25, 0.5, 0.25);
        assertThat(edited(project, entry(Part.REWARD, 0, 1, 7.0))
                        .arms()
                        .get(0)
                        .get(Part.REWARD)
                        .row(0))
                .containsExactly(1, 7, 0);
        assertThat(edited(project, Axis.of(StudyParameter.NOISE, 0.75))
                        .arms()
                        .get(0)
                        .get(Part.OBSERVATION)
                        .row(1))
                .containsExactly(0.25, 0.5, 0.25);
    }

    @Test
    void theArmsOfAGivenProjectRepeatInOrder() {
        Project project = PROJECT.withArm(0, PROJECT.arms().get(0).withCopies(2));
        assertThat(edited(project, Axis.of(StudyParameter.ARMS, 11)).arms())
                .extracting(Arm::copies)
                .containsExactly(6, 3, 2);
        assertThat(edited(project, Axis.of(StudyParameter.ARMS, 3)).arms())
                .isEqualTo(project.arms().subList(0, 2));
    }

    @Test
    void aRefusedPointKeepsItsRowAndItsReason() {
        Study study = over(Axis.of(StudyParameter.ACTIVE_ARMS, 4, 1, 2)).study();
        List<PointResult> results = compute(study).subList(0, 2);
        List<Map<String, Object>> rows = study.table(results).rows();
        assertThat(rows).extracting(row -> row.get("status")).containsExactly("refused", "done", "pending");
        assertThat((String) rows.get(0).get("note")).contains("activeArms: must be from 1 to");
        assertThat(study.charts(results).get(0).series().get(0).marks())
                .extracting(Series.Mark::x)
                .containsExactly(1.0);
        assertThat(only(over(entry(Part.TRANSITION, 0, 0, 1.5))).status()).isEqualTo(PointResult.Status.REFUSED);
    }

    @Test
    void instancesAreAveragedWithAnIntervalFromTheirSpread() {
        Study study = over(Axis.of(StudyParameter.EPSILON, 0.1, 0.01))
                .withGenerator(ARMS, 2)
                .study();
        List<PointResult> results = compute(study);
        double a = ((Estimate) results.get(2).values().get("myopicAverageReward")).mean();
        double b = ((Estimate) results.get(3).values().get("myopicAverageReward")).mean();
        Chart chart = study.charts(results).get(1);
        assertThat(chart.logX()).isTrue();
        assertThat(chart.series())
                .extracting(Series::policy)
                .containsExactly(PolicyId.of(PolicyKind.WHITTLE), PolicyId.of(PolicyKind.MYOPIC));
        Series.Mark mark = chart.series().get(1).marks().get(0);
        assertThat(mark.x()).isEqualTo(0.01);
        assertThat(mark.y()).isCloseTo((a + b) / 2, within(1e-15));
        // Student's t with one degree of freedom is Cauchy's distribution.
        assertThat(mark.high() - mark.y()).isCloseTo(Math.tan(0.475 * Math.PI) * Math.abs(a - b) / 2, within(1e-5));
        assertThat(study.averages(results.subList(0, 3)).orElseThrow().rows())
                .extracting(row -> row.get("instances"))
                .containsExactly(2L, 1L);
    }

    @Test
    void aSecondAxisBecomesSeriesOrCharts() {
        Study study = over(Axis.of(StudyParameter.DEPTH, 1, 2), Axis.of(StudyParameter.ACTIVE_ARMS, 1, 2))
                .withMeasure(Measure.DISCOUNTED)
                .withBound(true)
                .study();
        PointResult last = study.compute(3, Progress.NONE);
        List<Chart> charts = study.charts(List.of(last));
        assertThat(charts)
                .extracting(Chart::title)
                .containsExactly(
                        "Whittle gain over Myopic (%)",
                        "Discounted reward: Active arms K = 1",
                        "Discounted reward: Active arms K = 2",
                        "Discounted reward: Depth T = 2, Active arms K = 2");
        assertThat(charts.get(0).series())
                .extracting(series -> series.marks().size())
                .containsExactly(0, 1);
        assertThat(charts.get(2).series().get(2).marks().get(0).y())
                .isEqualTo(last.values().get("upperBoundWithinHorizon"))
                .isGreaterThan(charts.get(2).series().get(0).marks().get(0).low());
    }

    @Test
    void theFingerprintFollowsAllThatDecidesTheResultsAndNothingElse() {
        List<Axis> axes = List.of(Axis.of(StudyParameter.DEPTH, 1, 2));
        CustomStudy base = CustomStudy.of(PROJECT, axes);
        Arm arm = PROJECT.arms().get(0);
        Stream<Project> projects = Stream.of(
                PROJECT,
                PROJECT.withDiscount(Math.nextUp(0.9)),
                PROJECT.withActiveArms(2),
                PROJECT.withArm(0, arm.withCopies(2)),
                PROJECT.withArm(0, arm.with(Part.REWARD, arm.get(Part.REWARD).with(0, 0, 1e-300))),
                PROJECT.withIndex(PROJECT.index().withMaxBeliefs(31)),
                PROJECT.withSimulation(PROJECT.simulation().withSeed(2)),
                PROJECT.withSimulation(PROJECT.simulation().withRollout(1, 1)));
        Stream<CustomStudy> others = Stream.of(
                over(Axis.of(StudyParameter.DEPTH, 2, 1)),
                over(Axis.of(StudyParameter.HORIZON, 1, 2)),
                base.withBaseline(PolicyKind.WHITTLE),
                base.withBound(true),
                base.withGenerator(ARMS, 1),
                base.withGenerator(ARMS, 2),
                base.withGenerator(ARMS.withSeed(2), 1));
        assertThat(Stream.concat(projects.map(project -> CustomStudy.of(project, axes)), others)
                        .map(study -> study.study().fingerprint()))
                .doesNotHaveDuplicates();
        assertThat(CustomStudy.of(PROJECT.withArm(0, arm.withName("x")), axes)
                        .withTitle("y")
                        .study()
                        .fingerprint())
                .isEqualTo(base.study().fingerprint());
        assertThat(base.study().settings()).contains("version: Whittle Workbench " + Version.current());
    }

    @Test
    void aValueIsShownAsItWasTyped() {
        Study study =
                over(Axis.of(StudyParameter.DISCOUNT, 0.999_999_9, 1 / 3.0)).study();
        assertThat(List.of(study.describe(0), study.describe(1)))
                .containsExactly("Discount β = 0.9999999", "Discount β = 0.333333");
    }

    @Test
    void mistakesAreNamedBeforeAnythingRuns() {
        Axis depth = Axis.of(StudyParameter.DEPTH, 1);
        Map.of(
                        over(), "axes: give one or two",
                        over(depth, depth), "both vary depth",
                        over(depth, Axis.of(StudyParameter.STATES, 3)),
                                "axis 2: states can be varied only over generated",
                        over(Axis.of(StudyParameter.DEPTH, 1.5)), "must be a whole number",
                        over(Axis.of(StudyParameter.DISCOUNT, 0.0, -0.0)), "listed twice",
                        over(Axis.of(StudyParameter.ENTRY, 1)), "arm, part, row and column",
                        over(entry(Part.TRANSITION, 2, 0, 0.5)), "row 3, column 1 is outside transition",
                        over(entry(Part.PASSIVE_REWARD, 0, 0, 0.5)), "has no passiveReward",
                        over(depth).withBaseline(PolicyKind.FIB), "baseline: fib is not among",
                        over(depth).withGenerator(ARMS, Integer.MAX_VALUE), "at most 100000 points")
                .forEach((study, message) -> assertThatThrownBy(study::study).hasMessageContaining(message));
    }
}
