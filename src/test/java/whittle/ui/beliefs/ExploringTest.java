package whittle.ui.beliefs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.ToggleButton;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.cli.CommandRunner;
import whittle.figure.simplex.Colouring;
import whittle.index.ArmSolution;
import whittle.io.ProjectFile;
import whittle.model.IndexMethod;
import whittle.model.NumberColumn;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.study.SolvedArm;
import whittle.ui.WindowFixture;
import whittle.ui.core.Examples;
import whittle.ui.core.Indexer;

class ExploringTest extends WindowFixture {
    private TableView<Integer> table;
    private int selections;

    @BeforeEach
    void showBeliefs() {
        load(Project.of(0.9, 1, List.of(Instances.threeState())));
        clickOn("Beliefs and index");
        settle();
        table = lookup("#index-table").queryTableView();
    }

    private BeliefCanvas canvas() {
        return (BeliefCanvas) lookup("#belief-canvas").query().getUserData();
    }

    private ArmSolution solution() {
        return onFx(() -> session().indexer().status(0).solution());
    }

    @Test
    void selectionIsLinkedBothWaysThroughASort() {
        clickOn("Index");
        settle();
        assertThat(table.getItems()).isSortedAccordingTo(Comparator.comparingDouble(solution()::index));
        clickOn(onFx(() -> canvas().screenPlaceOf(2).orElseThrow()));
        assertThat(table.getSelectionModel().getSelectedItems()).containsExactly(2);
        assertThat(text("#details-headline")).startsWith("Belief 3 ");

        int next = table.getItems().get(table.getItems().indexOf(2) + 1);
        interact(table::requestFocus).type(KeyCode.DOWN);
        settle();
        assertThat(onFx(() -> canvas().shown().orElseThrow().emphasis().selected()))
                .hasValue(next);
    }

    @Test
    void aClickOnAnEmptySpotGivesTheIndexThere() {
        Point2D top = onFx(() -> canvas().screenPlaceOf(
                        IntStream.range(0, table.getItems().size())
                                .boxed()
                                .max(Comparator.comparingDouble(row ->
                                        session().indexer().status(0).solution().probability(row, 2)))
                                .orElseThrow())
                .orElseThrow());
        clickOn(top.subtract(0, 14));
        settle();
        double[] belief = onFx(() ->
                canvas().shown().orElseThrow().emphasis().probe().orElseThrow().toArray());
        assertThat(belief[2]).isGreaterThan(0.9);
        String[] words = text("#details-headline").split(" ", -1);
        assertThat(words).hasSize(5).startsWith("Whittle", "index").contains("±");
        assertThat(Double.parseDouble(words[2])).isCloseTo(solution().indexAt(belief, Progress.NONE), within(1e-3));
    }

    @Test
    void theTableHasErrorsAndTheGreedyIndexUnlessTheSpaceIsUnchecked() {
        assertThat(table.getColumns()).extracting(TableColumn::getText).contains("Index", "Error", "Greedy");
        assertThat(lookup("#check-accuracy").query().isVisible()).isFalse();
        interact(() -> lookup("#colour").queryComboBox().setValue(Colouring.ERROR));
        settle();
        assertThat(onFx(() -> canvas().shown().orElseThrow().shading().values()))
                .isEqualTo(solution().errors().orElseThrow());

        useGreedy();
        assertThat(table.getColumns()).extracting(TableColumn::getText).doesNotContain("Error", "Greedy");
        assertThat(lookup("#colour").queryComboBox().getItems()).doesNotContain(Colouring.ERROR);
        assertThat(onFx(() -> canvas().shown().orElseThrow().shading().label())).isEqualTo("Whittle index");
    }

    private void useGreedy() {
        interact(() -> session()
                .document()
                .edit("Method", project -> project.withIndex(project.index().withMethod(IndexMethod.GREEDY))));
        settle();
    }

    @Test
    void aSelectionMadeOnADraftStaysWhileItSharpens() {
        interact(() -> {
            session().indexer().onChange(() -> {
                if (session().indexer().status(0).phase() == Indexer.Phase.SHARPENING
                        && table.getItems().size() > 5
                        && table.getSelectionModel().isEmpty()
                        && selections++ == 0) {
                    table.getSelectionModel().select(4);
                }
            });
            session().document().edit("Discount", project -> project.withDiscount(0.95));
        });
        settle();
        assertThat(solution().isDraft()).isFalse();
        assertThat(table.getSelectionModel().getSelectedItems()).containsExactly(4);
        assertThat(text("#details-headline")).startsWith("Belief 5 ");
        // No cell in view may keep the number of a draft.
        Values sharp = solution().result().tolerances();
        interact(() -> assertThat(table.lookupAll(".table-cell").stream()
                        .map(node -> (TableCell<?, ?>) node)
                        .filter(cell -> !cell.isEmpty()
                                && cell.getParent().isVisible()
                                && "error".equals(cell.getTableColumn().getId())))
                .hasSizeGreaterThan(5)
                .allSatisfy(cell -> assertThat(cell.getText())
                        .isEqualTo(NumberColumn.error(sharp.get(table.getItems().get(cell.getIndex()))))));
    }

    @Test
    void certifyProvesABracketForTheSelectedBeliefAlone() {
        assertThat(lookup("#certify").query().isDisabled()).isTrue();
        interact(() -> table.getSelectionModel().select(3));
        clickOn("#certify");
        settle();
        String[] ends = text("#bracket").replaceAll(".*\\[|].*", "").split(", ", -1);
        assertThat(solution().index(3))
                .isBetween(Double.parseDouble(ends[0]) - 1e-3, Double.parseDouble(ends[1]) + 1e-3);
        assertThat(Double.parseDouble(ends[1]) - Double.parseDouble(ends[0])).isLessThan(3e-5);
        String proved = text("#bracket");
        interact(() -> table.getSelectionModel().clearAndSelect(0));
        assertThat(text("#bracket")).isEmpty();
        interact(() -> table.getSelectionModel().clearAndSelect(3));
        assertThat(text("#bracket")).isEqualTo(proved);
        enter("#discount", "0.8");
        settle();
        interact(() -> table.getSelectionModel().clearAndSelect(3));
        assertThat(text("#bracket")).isEmpty();
    }

    @Test
    void theTableIsFilteredAndExported() throws IOException {
        enter("#filter", "depth <= 1 and index > myopic");
        settle();
        SolvedArm arm = new SolvedArm(project(), 0, solution());
        assertThat(table.getItems())
                .isNotEmpty()
                .isEqualTo(IntStream.range(0, arm.solution().size())
                        .filter(row -> arm.depth(row) <= 1
                                && arm.solution().index(row) > arm.solution().myopic(row))
                        .boxed()
                        .toList());
        answers.add(folder.resolve("rows.csv"));
        clickOn(".export-table");
        settle();
        assertThat(Files.readAllLines(folder.resolve("rows.csv")))
                .filteredOn(line -> line.matches("\\d+,.*"))
                .hasSameSizeAs(table.getItems());
    }

    @Test
    void theExportDialogWritesTheFileThatTheCommandLineDoes() throws IOException {
        shortcut(KeyCode.E);
        await(() -> lookup("#export-preview")
                .tryQueryAs(ImageView.class)
                .map(ImageView::getImage)
                .isPresent());
        answers.add(folder.resolve("window.svg"));
        clickOn("#with-data");
        answer("Save…");
        settle();
        ProjectFile.write(project(), folder.resolve("p.rmab"));
        assertThat(new CommandRunner((file, plugins) -> 0)
                        .run(
                                "figure",
                                folder.resolve("p.rmab").toString(),
                                "--kind",
                                "simplex",
                                "--output",
                                folder.resolve("command.svg").toString()))
                .isZero();
        assertThat(folder.resolve("window.svg")).hasSameBinaryContentAs(folder.resolve("command.svg"));
        assertThat(folder.resolve("window.csv")).content().contains("Whittle index");
    }

    @Test
    void theSummaryOfCheckAccuracyStaysWhileABeliefIsSelected() {
        useGreedy();
        interact(() -> table.getSelectionModel().select(1));
        clickOn("#check-accuracy");
        settle();
        assertThat(text("#details-headline")).startsWith("Belief 2 ");
        assertThat(lookup("#agreement").query().isVisible()).isTrue();
        assertThat(text("#agreement")).startsWith("The point-based indices differ by ");
    }

    @Test
    void theBadgeHasTheHeadlineAndItsReasonsAreAClickAway() {
        assertThat(text("#verdict")).isEqualTo(solution().headline()).startsWith("Seems");
        clickOn("#verdict");
        settle();
        assertThat(text("#reasons .label")).isEqualTo(solution().reasons()).contains("adaptive greedy");
    }

    @Test
    void theSpacingThatWasUsedStandsBesideItsField() {
        enter("#tabs #epsilon", "0.0001");
        settle();
        double used = solution().space().orElseThrow().epsilonUsed();
        assertThat(used).isGreaterThan(0.0001);
        assertThat(text("#space-note")).contains("at ε = " + used, "0.0001 would exceed the limit");
        double before = onFx(() -> lookup("#subsidy").query().localToScene(0, 0).getY());
        enter("#tabs #epsilon", "wide");
        settle();
        assertThat(text("#space-note")).startsWith("Spacing ε: ");
        assertThat(onFx(() -> lookup("#subsidy").query().localToScene(0, 0).getY()))
                .isEqualTo(before);
    }

    @Test
    void theBeliefComesFirstAndColumnsOutOfSightAreAnnounced() {
        assertThat(table.getColumns()).extracting(TableColumn::getId).startsWith("number", "p1", "p2", "p3", "index");
        load(Project.of(0.9, 1, List.of(Instances.hidden(new Random(1), 9))));
        assertThat(table.getColumns()).extracting(TableColumn::getText).startsWith("#", "Belief", "Index");
        assertThat(text("#more-columns")).endsWith("more columns ›");
        for (int click = 0;
                click < 10 && onFx(() -> lookup("#more-columns").query().isVisible());
                click++) {
            clickOn("#more-columns");
        }
        assertThat(lookup("#more-columns").query().isVisible()).isFalse();
    }

    @Test
    void theFailingStepIsReachedFromTheVerdictAndPlayingRunsToTheEnd() {
        load(new Examples.Example("not-indexable", "").load());
        clickOn("#verdict");
        clickOn("#show-failing-step");
        settle();
        assertThat(text("#greedy-step")).endsWith("turns passive again");
        assertThat(lookup("#greedy-table").queryTableView().getSelectionModel().getSelectedItem())
                .isEqualTo(solution().result().witness().state());
        clickOn("Model");
        assertThat(lookup("#mode-indices").queryAs(ToggleButton.class).isSelected())
                .as("nothing is traced behind another tab")
                .isTrue();
        clickOn("Beliefs and index");
        assertThat(text("#greedy-step")).endsWith("turns passive again");
        clickOn("#greedy-next");
        clickOn("#greedy-play");
        await(() -> lookup("#greedy-step").queryLabeled().getText().equals("Every state is active"));
    }

    @Test
    void aFailedVerdictLeadsToItsWitness() {
        load(new Examples.Example("not-indexable", "").load());
        assertThat(text("#verdict")).isEqualTo("Not indexable");
        clickOn("#verdict");
        clickOn("#show-witness");
        settle();
        assertThat(table.getSelectionModel().getSelectedItem())
                .isEqualTo(solution().result().witness().state());
        assertThat(listWindows())
                .anyMatch(window -> window instanceof Stage stage && "Advantage of acting".equals(stage.getTitle()));
    }
}
