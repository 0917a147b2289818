package whittle.ui.beliefs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import whittle.Instances;
import whittle.figure.AdvantageChart;
import whittle.figure.FigureKind;
import whittle.figure.FigureMaker;
import whittle.figure.FigureRequest;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Origin;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Colouring;
import whittle.index.Bracket;
import whittle.index.Definition;
import whittle.index.IndexResult;
import whittle.io.results.BracketKind;
import whittle.io.results.BracketKind.Certified;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.CustomPolicy;
import whittle.model.IndexMethod;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.model.Values;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.ui.core.Examples;
import whittle.ui.core.Kept;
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

    @Test
    void aColouringGoesWithItsPolicy() {
        open(
                Project.of(0.9, 1, List.of(Instances.twoState()))
                        .withRacedPolicy(CustomPolicy.ofFormula("mine", "-p2")),
                Mode.INDICES);
        window.finish();
        beliefs.colourBy(beliefs.colourings().get(beliefs.colourings().size() - 1));
        window.finish();
        assertThat(beliefs.inspector.priorities.get().orElseThrow().label()).isEqualTo("mine");
        window.session
                .document()
                .edit("", project -> project.withCustomPolicies(List.of()).withSimulation(SimulationSettings.DEFAULT));
        window.finish();
        assertThat(beliefs.colouredBy()).isEqualTo(Colouring.INDEX);
        assertThat(beliefs.inspector.priorities.get()).isEmpty();

        IndexPlotModel plot = new IndexPlotModel(window.session);
        plot.compare(window.session.project().withDiscount(2), List.of(0));
        window.finish();
        assertThat(plot.state().get().message()).contains("Discount β");
    }

    /** Nothing moves, so an action is best where its reward less its cost is highest. */
    private static Arm gears() {
        Matrix still = Matrix.identity(3);
        return Arm.empty(ArmKind.OBSERVED)
                .withActions(List.of(
                        Action.of(0, still, Matrix.vector(0, 0, 0)),
                        Action.of(1, still, Matrix.vector(1, 3, 5)).withName("Call"),
                        Action.of(2, still, Matrix.vector(1.5, 4, 9)).withName("Visit")));
    }

    @Test
    void anArmWithStepsIsColouredByItsBestActionAndKeepsToItsModes() {
        open(Project.of(0.9, 1, List.of(Instances.twoState(), gears())).withBudget(2), Mode.REGION);
        window.finish();
        window.session.document().select(1);
        window.finish();
        assertThat(beliefs.mode.get()).isEqualTo(Mode.INDICES);
        assertThat(beliefs.figure.get().orElseThrow().bestActions()).containsExactlyInAnyOrder(0, 1, 2);
        beliefs.subsidy.set(OptionalDouble.of(0.75));
        assertThat(beliefs.figure.get().orElseThrow().bestActions()).containsExactly(1, 2, 2);

        beliefs.colourBy(Colouring.INDEX);
        beliefs.inspector.showStep(2);
        BeliefFigure shown = beliefs.figure.get().orElseThrow();
        assertThat(shown.shading().label()).isEqualTo("Step index of Visit");
        assertThat(shown.shading().values().toArray()).containsExactly(new double[] {0.5, 1, 4}, within(1e-9));
        FigureMaker maker = FigureMaker.of(window.session.solver(), PolicyCatalogue.STANDARD, false);
        Origin origin = shown.origin().orElseThrow();
        assertThat(((BeliefFigure) maker.make(origin, Progress.NONE)).shading()).isEqualTo(shown.shading());
        for (FigureKind kind : FigureKind.taking(FigureRequest.AtSubsidy.class)) {
            assertThatThrownBy(() ->
                            maker.make(new Origin(origin.project(), kind.key()).withArms(List.of(1)), Progress.NONE))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("is no such arm");
        }
        ChartFigure advantage = AdvantageChart.of(shown.arm(), 1, null, Progress.NONE);
        assertThat(advantage.rules()).containsOnlyKeys("Call below 3", "Visit below 1");
        Trace visit = advantage.series().get(1);
        assertThat(visit.y().get(9)).isCloseTo(4 - 2 * visit.x().get(9), within(1e-6));

        window.session.document().select(0);
        window.finish();
        assertThat(beliefs.figure.get().orElseThrow().shading().label()).isEqualTo("Whittle index");
        assertThat(beliefs.subsidyInUse.get()).isEmpty();
    }

    @Test
    void openingAKeptBracketWaitsForItsArmAndShowsItsStep() {
        open(Project.of(0.9, 1, List.of(Instances.twoState(), gears())).withBudget(2), Mode.INDICES);
        Certified proved = new Certified(gears(), 0.9, Values.of(0, 0, 1), 2, new Bracket(3, 5));
        assertThat(BracketKind.BRACKET.restore(BracketKind.BRACKET.save(proved)))
                .isEqualTo(proved);
        Kept<Certified> item = window.session.kept().add(BracketKind.BRACKET, "Mine", proved);
        assertThat(new BracketOpener(window.session, beliefs).open(item)).isTrue();
        window.finish();
        assertThat(window.session.document().selected()).isEqualTo(1);
        assertThat(beliefs.arm.get().orElseThrow().step()).isEqualTo(2);
        assertThat(beliefs.inspector.bracket()).contains(proved.bracket());
        beliefs.inspector.showStep(1);
        assertThat(beliefs.inspector.bracket()).isEmpty();
    }
}
