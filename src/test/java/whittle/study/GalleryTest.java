package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.matrix;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.index.ArmSolution;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.family.Family;
import whittle.model.family.FamilyRequest;
import whittle.model.family.Gallery;

class GalleryTest {
    private static Project model(String name, String values) {
        Map<String, Double> given = new HashMap<>();
        Stream.ofNullable(values)
                .flatMap(text -> Arrays.stream(text.split(" ")))
                .map(word -> word.split("="))
                .forEach(pair -> given.put(pair[0], Double.valueOf(pair[1])));
        return Gallery.named(name).project(given);
    }

    @Test
    void everyFamilyIsValidAtTheEndsOfEverySliderAndSurvivesItsFile() {
        for (Family family : Gallery.ALL) {
            List<Project> projects = new ArrayList<>(List.of(family.project(Map.of())));
            family.parameters()
                    .forEach(parameter -> DoubleStream.of(parameter.least(), parameter.most())
                            .forEach(end ->
                                    projects.add(family.project(Map.of(parameter.key(), parameter.snapped(end))))));
            for (Project project : projects) {
                assertThat(Validator.problems(project))
                        .as("%s", project.arms().get(0).recipe())
                        .isEmpty();
            }
            Project read =
                    ProjectFile.parse(ProjectFile.toText(projects.get(0)).getBytes(StandardCharsets.UTF_8), "model");
            assertThat(read).isEqualTo(projects.get(0));
            assertThat(Gallery.familyOf(read.arms().get(0))).contains(family);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "channel, falseAlarm=0 miss=0 rate=2, 0.9",
        "channel, falseAlarm=0 miss=0 p01=0.1 p11=0.9, 1",
        "channel, falseAlarm=0 miss=0 p01=0.8 p11=0.3, 0.9",
        "channel, falseAlarm=0 miss=0 p01=0.8 p11=0.3, 1",
        "adherence, called01=0.25 called11=0.95, 0.9",
        "adherence, called01=0.25 called11=0.95, 1",
        "age, , 1",
        "age, power=2 success=0.3, 1",
        "age, success=1, 1",
        "deadline, , 0.9",
        "deadline, work=7 epochs=3, 1",
        "recovering, , 0.9",
        "recovering, recovery=0.4, 1",
        "trap, escape=0.3, 0.9",
        "trap, , 1"
    })
    void theComputedIndexIsTheClosedForm(String name, String values, double discount) {
        Project project = model(name, values).withDiscount(discount);
        DoubleUnaryOperator closed =
                Gallery.closedForm(project.arms().get(0), discount).orElseThrow();
        ArmSolution solution = new Solver().solve(project, 0, Progress.NONE);
        boolean hidden = solution.space().isPresent();
        for (int row = 0; row < solution.size(); row++) {
            double error = solution.errors().orElseThrow().get(row);
            assertThat(error).isLessThan(hidden ? 2e-3 * solution.rewardScale() : 1e-5);
            assertThat(solution.index(row))
                    .as("row %d", row)
                    .isCloseTo(
                            closed.applyAsDouble(hidden ? solution.probability(row, 1) : row), within(error + 1e-10));
        }
        for (double p = 0.05; hidden && p < 1; p += 0.1) {
            assertThat(solution.indexAt(new double[] {1 - p, p}, Progress.NONE))
                    .as("at %s", p)
                    .isCloseTo(closed.applyAsDouble(p), within(5e-4));
        }
    }

    /** From Kadota et al. (2018), Yu, Xu and Tong, and tables of the Gittins index. */
    @ParameterizedTest
    @CsvSource({
        "age, power=2 ages=80, 1, 3, 61, 1e-6",
        "deadline, work=7 epochs=3, 0.99, 23, 2.26418, 1e-5",
        "bernoulli, pulls=35, 0.9, 0, 0.7029, 1e-4",
        "bernoulli, a=3 b=2 pulls=30, 0.8, 0, 0.67146, 1e-5"
    })
    void publishedIndicesComeOut(
            String name, String values, double discount, int state, double index, double tolerance) {
        assertThat(new Solver()
                        .solve(model(name, values).withDiscount(discount), 0, Progress.NONE)
                        .index(state))
                .isCloseTo(index, within(tolerance));
    }

    @Test
    void onlyAChangeOfItsMatricesDetachesAnArm() {
        Arm arm = model("channel", null)
                .arms()
                .get(0)
                .withName("Mine")
                .withStates(List.of("off", "on"))
                .withTruth(Part.OBSERVATION, Matrix.identity(2));
        Arm moved = Gallery.with(arm, "p11", 0.9);
        assertThat(moved.get(Part.TRANSITION)).isEqualTo(matrix(".8 .2; .1 .9"));
        assertThat(Gallery.with(moved, "p11", 0.8)).isEqualTo(arm);
        assertThat(arm.with(Part.REWARD, arm.get(Part.REWARD)).recipe()).isPresent();
        Arm edited = arm.with(Part.REWARD, matrix("0 0; 0 2"));
        assertThat(edited.recipe()).isEmpty();
        assertThat(Gallery.familyOf(edited.withRecipe(arm.recipe().orElseThrow())))
                .isEmpty();
    }

    @Test
    void aPopulationIsDrawnWithinItsRangesAndBeginsWithASmallerOne() {
        Map<String, FamilyRequest.Range> ranges =
                Map.of("p11", new FamilyRequest.Range(0.6, 0.9), "rate", new FamilyRequest.Range(2, 2));
        Project many = new FamilyRequest(Gallery.named("channel"), ranges, OptionalInt.of(120), 5).project();
        DoubleSummaryStatistics drawn = many.arms().stream()
                .mapToDouble(arm -> arm.get(Part.TRANSITION).get(1, 1))
                .summaryStatistics();
        assertThat(drawn.getMin()).isBetween(0.6, 0.62);
        assertThat(drawn.getMax()).isBetween(0.88, 0.9);
        assertThat(many.activeArms()).isEqualTo(20);
        assertThat(many.arms())
                .startsWith(new FamilyRequest(Gallery.named("channel"), ranges, OptionalInt.of(3), 5)
                        .project()
                        .arms()
                        .toArray(Arm[]::new));
        assertThat(many.arms().get(0))
                .isNotEqualTo(new FamilyRequest(Gallery.named("channel"), ranges, OptionalInt.of(3), 6)
                        .project()
                        .arms()
                        .get(0));
    }
}
