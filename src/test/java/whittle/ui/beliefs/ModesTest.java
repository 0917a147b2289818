package whittle.ui.beliefs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.simplex.BeliefFigure;
import whittle.index.Definition;
import whittle.index.IndexResult;
import whittle.model.Arm;
import whittle.model.IndexMethod;
import whittle.model.Matrix;
import whittle.model.Project;
import whittle.ui.core.Examples;
import whittle.ui.core.Sessions;

/** The view models behind the tab's modes, without a window. */
class ModesTest {
    @TempDir
    Path home;

    private Sessions window;
    private BeliefsModel beliefs;

    private void open(Project project, Mode mode) {
        window = new Sessions(project.withIndex(project.index().withMaxBeliefs(60)), home);
        beliefs = new BeliefsModel(window.session);
        beliefs.mode.set(mode);
    }

    private static Trace series(Picture picture, String name) {
        return ((ChartFigure) picture.figure().orElseThrow())
                .series().stream()
                        .filter(trace -> trace.name().startsWith(name))
                        .findFirst()
                        .orElseThrow();
    }

    @Test
    void eachStepAddsTheBeliefOfTheLargestRatioAndSharesTheSubsidy() {
        open(Project.of(0.9, 1, List.of(Instances.threeState())), Mode.REGION);
        GreedyModel greedy = new GreedyModel(window.session, beliefs);
        window.finish();
        IndexResult finite = beliefs.arm.get().orElseThrow().solution().result().finiteArm();
        greedy.goTo(0);
        for (int taken = 0; taken < finite.indices().size(); taken++, greedy.move(1)) {
            GreedyStep step = greedy.step.get().orElseThrow();
            int row = step.changing().orElseThrow();
            double index = finite.indices().get(row);
            assertThat(step.reward(row) / step.work(row)).isCloseTo(index, within(1e-9));
            assertThat(beliefs.subsidy.get().orElseThrow()).isCloseTo(index, within(1e-9));
            BeliefFigure simplex =
                    (BeliefFigure) greedy.activeSet.get().figure().orElseThrow();
            assertThat(simplex.emphasis().activeSet().orElseThrow().rows().cardinality())
                    .isEqualTo(taken);
            Trace line = series(greedy.boundary.get(), "Slope");
            assertThat((line.y().get(1) - line.y().get(0))
                            / (line.x().get(1) - line.x().get(0)))
                    .isCloseTo(index, within(1e-6));
        }
        assertThat(greedy.step.get().orElseThrow().words().headline()).isEqualTo("Every belief is active");

        double middle = finite.indices().stream().average().orElseThrow();
        beliefs.subsidy.set(OptionalDouble.of(middle));
        assertThat(greedy.step.get().orElseThrow().active()).isEqualTo(finite.activeAt(middle));
    }

    @Test
    void aFailureIsFoundEvenIfItIsAskedForBeforeTheStepsAreThere() {
        open(new Examples.Example("not-indexable", "").load(), Mode.INDICES);
        GreedyModel greedy = new GreedyModel(window.session, beliefs);
        window.finish();
        greedy.goToFailure();
        window.finish();
        GreedyStep step = greedy.step.get().orElseThrow();
        assertThat(step.work(step.marked().orElseThrow())).isNegative();
        assertThat(step.words().detail()).endsWith("The arm is not indexable.");
        assertThat(series(greedy.boundary.get(), "A state leaves").x().size()).isEqualTo(1);
    }

    private static Arm channel(double p01, double p11) {
        return Arm.hidden(
                Matrix.of(2, 2, (i, j) -> Math.abs(1 - j - (i == 0 ? p01 : p11))),
                Matrix.identity(2),
                Matrix.of(2, 2, (i, j) -> i * j));
    }

    @Test
    void theDifferenceOfTwoChannelsIsThatOfTheirClosedFormsUnderAnyMethod() {
        for (IndexMethod method : List.of(IndexMethod.AUTO, IndexMethod.GREEDY)) {
            Project project = Project.of(0.9, 1, List.of(channel(0.1, 0.9), channel(0.3, 0.6)));
            open(project.withIndex(project.index().withMethod(method)), Mode.TWO_ARMS);
            PairModel pair = new PairModel(window.session, beliefs);
            window.finish();
            Trace difference = series(pair.difference.get(), "");
            assertThat(difference.x().size()).isGreaterThan(8);
            for (int row = 0; row < difference.x().size(); row++) {
                double w = difference.x().get(row);
                assertThat(difference.y().get(row))
                        .isCloseTo(
                                Definition.gilbertElliott(w, 0.1, 0.9, 0.9)
                                        - Definition.gilbertElliott(w, 0.3, 0.6, 0.9),
                                within(1e-3));
            }
        }
    }

    @Test
    void armsOfDifferentSizesStandSideBySideWithoutADifference() {
        open(Project.of(0.9, 1, List.of(Instances.threeState(), Instances.twoState())), Mode.TWO_ARMS);
        PairModel pair = new PairModel(window.session, beliefs);
        window.finish();
        assertThat(List.of(pair.first, pair.second, pair.together))
                .allMatch(picture -> picture.get().figure().isPresent());
        assertThat(pair.difference.get()).isEqualTo(Picture.saying("Cannot subtract: the arms have 3 and 2 states."));
    }

    @Test
    void aHeatMapThatIsNotThereYetIsAnnounced() {
        open(Project.of(0.9, 1, List.of(Instances.threeState())), Mode.INDICES);
        window.finish();
        beliefs.wantsHeatMap.set(true);
        assertThat(beliefs.picture.get().notice()).isEqualTo("Computing the heat map…");
        window.finish();
        assertThat(beliefs.picture.get().notice()).isEmpty();
        assertThat(beliefs.figure.get().orElseThrow().heatMap()).isNotNull();
    }
}
