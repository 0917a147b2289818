package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import javafx.css.PseudoClass;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.index.ArmSolution;
import whittle.model.IndexMethod;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.model.SimulationSettings;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;
import whittle.study.tuning.Trial;
import whittle.ui.core.Examples;
import whittle.ui.core.Job;
import whittle.ui.studies.GeneratorDialog;
import whittle.ui.studies.TuningDialog;

class MainStoryTest extends WindowFixture {
    private Comparison results() {
        return onFx(() -> workbench.simulation.results().orElseThrow());
    }

    @Test
    void editAMatrixSeeItsIndicesAndRaceThePolicies() {
        assertThat(project()).isEqualTo(Examples.first());
        clickOn("More");
        enter("#maxBeliefs", "300");
        clickOn(cell(Part.TRANSITION, 0, 0)).write("0.8").type(KeyCode.TAB);
        await(this::firstSumIsMarked);
        write("16%").type(KeyCode.ENTER);
        settle();
        assertThat(matrix(Part.TRANSITION).row(0)).containsExactly(0.8, 0.16, 0.04);

        clickOn("Beliefs and index");
        settle();
        ArmSolution expected = new Solver().solve(project(), 0, Progress.NONE);
        TableView<Integer> table = lookup("#index-table").queryTableView();
        assertThat(table.getItems()).hasSize(expected.size());
        assertThat(Double.parseDouble((String) onFx(() -> table.getColumns().stream()
                        .filter(column -> column.getText().equals("Index"))
                        .findFirst()
                        .orElseThrow()
                        .getCellData(0))))
                .isCloseTo(expected.index(0), within(1e-4));
        assertThat(text("#verdict")).isEqualTo(expected.headline());

        clickOn("Simulation");
        enter("#runs", "20");
        clickOn("#run");
        settle();
        ChartFigure chart = (ChartFigure) onFx(() -> workbench.panes.figure().orElseThrow());
        assertThat(chart.series()).extracting(Trace::name).containsExactly("Whittle", "Myopic", "Rollout", "QMDP");
        assertThat(chart.series().get(0).y())
                .isEqualTo(new Race(project(), new Solver(), 1, false)
                        .run(Progress.NONE)
                        .policies()
                        .get(0)
                        .runningAverage()
                        .mean());
        assertThat(lookup("#summary").queryTableView().getItems()).hasSize(5);

        enter("#discount", "0,8");
        assertThat(text("#race-state")).startsWith("Out of date");
        shortcut(KeyCode.Z);
        assertThat(text("#race-state")).isEmpty();
    }

    private boolean firstSumIsMarked() {
        return cells(Part.TRANSITION)
                .get(List.of(0, 3))
                .getPseudoClassStates()
                .contains(PseudoClass.getPseudoClass("wrong"));
    }

    @Test
    void cancelKeepsTheRunsFinishedSoFar() {
        load(Project.of(0.9, 1, List.of(Instances.twoState().withCopies(4)))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(3_000_000)));
        shortcut(KeyCode.R);
        await(() -> workbench.simulation.results().isPresent()
                && lookup("#cancel").query().isVisible());
        clickOn("#cancel");
        settle();
        assertThat(results().complete()).isFalse();
        assertThat(results().policies().get(0).runs()).isBetween(1, 2_999_999);
        assertThat(text("#race-state")).isEqualTo("Stopped early");
        assertThat(text("#race-caption")).contains(" runs of 200 epochs").doesNotContain("3,000,000", "No runs");
    }

    @Test
    void anEditDuringAComputationCancelsItAndOnlyTheNewResultShows() {
        load(Project.of(0.9, 1, List.of(Instances.threeState())));
        interact(() -> session()
                .document()
                .edit(
                        "slow",
                        project -> project.withIndex(
                                Instances.settings(IndexMethod.SWEEP, Projection.INTERPOLATE, 9, 1e-5))));
        await(() -> session().jobs().running().stream()
                .anyMatch(job -> job.describe().startsWith("Indexing")));
        Job slow = onFx(() -> session().jobs().running().stream()
                .filter(job -> job.describe().startsWith("Indexing"))
                .findFirst()
                .orElseThrow());
        assertThat(text(".obstacle")).startsWith("Out of date");
        clickOn("Beliefs and index");
        enter("#depth.text-field", "1");
        settle();
        assertThat(slow.cancelled()).isTrue();
        // The initial belief, its four successors, and the three rows of P.
        assertThat(onFx(() -> session().indexer().status(0).solution().size())).isEqualTo(8);
        assertThat(text(".obstacle")).isEmpty();
    }

    @Test
    void aFailureInTheBackgroundLeavesTheWindowWorking() {
        load(Project.of(0.9, 1, List.of(Instances.twoState().withCopies(30)))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(20)));
        Project before = project();
        interact(() -> session().jobs().start("Doomed", job -> new long[Integer.MAX_VALUE - 8], never -> {}));
        settle();
        assertThat(text("#warning")).contains("not enough memory");
        assertThat(project()).isEqualTo(before);

        clickOn("Simulation");
        addPolicy("Optimal");
        clickOn("#run");
        settle();
        assertThat(reasons("#race-failure")).contains("too large to solve");
        clickOn("#policy-optimal");
        addPolicy("QMDP");
        clickOn("#run");
        settle();
        assertThat(reasons("#race-headline")).contains("QMDP coincides");
    }

    @Test
    void anEpisodeCanBePlayedByHandAndOverridden() {
        load(Project.of(0.9, 1, List.of(Instances.twoState().withName("Channel").withCopies(3))));
        clickOn("Simulation").clickOn("#step-through");
        settle();
        clickOn("#activate-3").clickOn("#step");
        settle();
        assertThat(lookup("#step-log").<String>queryListView().getItems())
                .singleElement()
                .asString()
                .startsWith("Epoch 1 (your choice): Channel #3 was");
        assertThat(text("#step-status")).startsWith("Epoch 2 of 200");
    }

    @Test
    void aStudyATuningAndTheGeneratorRunFromTheWindow() {
        load(Project.of(0.9, 1, List.of(Instances.twoState().withCopies(3)))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(20).withHorizon(20)));
        clickOn("Studies");
        enter("#axis-values", "0.5 0.6");
        clickOn("#run-study");
        settle();
        assertThat(text("#study-count")).isEqualTo("2 of 2 points finished");

        interact(() -> new TuningDialog(session()).show());
        clickOn("#tune");
        settle();
        Trial last = lookup("#tuning-trace").<Trial>queryTableView().getItems().stream()
                .filter(Trial::accepted)
                .reduce((a, b) -> b)
                .orElseThrow();
        answer("Apply");
        settle();
        assertThat(project().index()).isEqualTo(last.settings());

        interact(() -> {
            session().document().edit("Notes", project -> project.withDescription("Of the old arms."));
            new GeneratorDialog(session()).show();
        });
        enter(".dialog-pane #generator-arms", "4");
        answer("Generate");
        settle();
        assertThat(project().arms()).hasSize(4);
        assertThat(project().description()).startsWith("Generated from seed 1,");
    }
}
