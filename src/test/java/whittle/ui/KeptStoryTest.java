package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.MenuButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.io.results.Item;
import whittle.io.results.ResultsFile;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.ui.core.Examples;
import whittle.ui.core.Kept;

class KeptStoryTest extends WindowFixture {
    private Path file;
    private Path results;

    @BeforeEach
    void raceAndSave() {
        load(Project.of(
                        0.9,
                        1,
                        List.of(Instances.twoState(), Instances.twoState().withCopies(2)))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(40).withHorizon(20)));
        file = folder.resolve("mine.rmab");
        results = ResultsFile.beside(file);
        race();
        answers.add(file);
        save();
    }

    private void race() {
        interact(workbench.simulation::run);
        settle();
    }

    private void save() {
        shortcut(KeyCode.S);
        settle();
    }

    private void edit(UnaryOperator<Project> change) {
        interact(() -> session().document().edit("Edit", change));
    }

    private List<String> names() {
        return onFx(() -> session().kept().all().stream().map(Kept::name).toList());
    }

    private List<Item<?>> items() {
        return onFx(() -> session().kept().snapshot());
    }

    private void quit() {
        interact(workbench::close);
        await(() -> !workbench.stage.isShowing());
    }

    private void start(Optional<Path> given) {
        open(given);
        settle();
    }

    @Test
    void racesAreRenamedComparedAndFoundAgainAsTheyWereLeft() throws IOException {
        edit(project -> project.withActiveArms(2));
        race();
        assertThat(names()).containsExactly("Race: K = 1 of 3", "Race: K = 2");
        clickOn("Race: K = 1 of 3");
        assertThat(reasons("#race-state")).contains("Out of date", "K = 1, against 2");
        type(KeyCode.F2).write("One arm").type(KeyCode.ENTER);
        type(KeyCode.DELETE);
        assertThat(names()).containsExactly("Race: K = 2");
        shortcut(KeyCode.Z);
        clickOn("One arm");
        interact(() -> lookup("#compare").<MenuButton>query().getItems().get(0).fire());
        assertThat(text("#race-headline")).isEqualTo("Paired comparison. Here, K = 1, against 2");
        interact(() -> {
            session().document().select(1);
            workbench.panes.show(Panes.BELIEFS);
        });
        save();
        List<Item<?>> saved = items();
        quit();

        start(Optional.empty());
        assertThat(items()).isEqualTo(saved);
        assertThat(onFx(workbench.stage::getTitle)).startsWith("mine.rmab –");
        assertThat(onFx(workbench.panes::shown)).isEqualTo(Panes.BELIEFS);
        assertThat(onFx(() -> session().document().selected())).isEqualTo(1);
        assertThat(text("#kept .list-cell:selected .label")).isEqualTo("One arm");

        Path elsewhere = Files.createDirectory(folder.resolve("elsewhere")).resolve("copy.rmab");
        answers.add(elsewhere);
        shortcut(KeyCode.S, KeyCombination.SHIFT_DOWN);
        settle();
        assertThat(ResultsFile.read(elsewhere).items()).isEqualTo(saved);
    }

    @Test
    void quittingDuringARaceAsksAndCanSaveTheRunsSoFar() {
        edit(project ->
                project.withSimulation(project.simulation().withRuns(10_000_000).withHorizon(500)));
        interact(workbench.simulation::run);
        await(() -> session().kept().snapshot().size() == 2);
        Platform.runLater(workbench::close);
        answer("Cancel");
        assertThat(onFx(() -> workbench.simulation.running().get())).isTrue();
        Platform.runLater(workbench::close);
        answer("Stop and go on");
        answer("Save");
        await(() -> !workbench.stage.isShowing());
        assertThat(ResultsFile.read(file).comparisons().get(1).complete()).isFalse();
        start(Optional.empty());
    }

    @Test
    void aResultsFileThatIsMissingOrDamagedIsReportedAndNeverLost() throws IOException {
        quit();
        Files.delete(results);
        start(Optional.empty());
        assertThat(text("#warning")).contains("mine.rmab.results is missing");
        Files.writeString(results, "not a zip");
        quit();
        start(Optional.empty());
        assertThat(text("#warning")).contains("damaged");
        race();
        assertThat(results).hasContent("not a zip");
        save();
        assertThat(text("#warning")).contains("mine.rmab.results.1.bak");
        assertThat(folder.resolve("mine.rmab.results.1.bak")).hasContent("not a zip");
        assertThat(ResultsFile.read(file).items()).hasSize(1);
        quit();
        Files.delete(file);
        start(Optional.empty());
        assertThat(text("#warning")).contains("could not be reopened");
        assertThat(project()).isEqualTo(Examples.first());
    }

    @Test
    void theWindowStaysOpenIfItsItemsCouldNotBeSaved() throws IOException {
        race();
        Files.delete(results);
        Files.createDirectories(results.resolve("in the way"));
        Platform.runLater(workbench::close);
        answer("Save");
        await(() -> session().messages().warning().get().contains("its results were not"));
        settle();
        assertThat(onFx(workbench.stage::isShowing)).isTrue();
        assertThat(onFx(workbench.stage::getTitle)).startsWith("mine.rmab •");
    }

    @Test
    void anUnsavedRaceComesBackAfterACrash() throws IOException {
        race();
        List<Item<?>> unsaved = items();
        Path recovery = folder.resolve("home").resolve("recovery");
        await(() -> drafts(recovery).stream()
                .anyMatch(draft -> ResultsFile.read(draft).items().equals(unsaved)));
        // A copy of the draft has no window that locks it, as after a crash.
        String draft = drafts(recovery).get(0).toString().replaceFirst("\\.rmab$", "");
        for (String ending : List.of(".rmab", ".rmab.results", ".origin")) {
            Files.copy(Path.of(draft + ending), recovery.resolve("crashed" + ending));
        }
        Platform.runLater(workbench::close);
        answer("Don't save");
        await(() -> !workbench.stage.isShowing());
        open(Optional.empty());
        answer("Restore");
        await(() -> session().kept().snapshot().equals(unsaved));
        assertThat(onFx(workbench.stage::getTitle)).startsWith("mine.rmab •");
    }

    private static List<Path> drafts(Path recovery) throws IOException {
        if (!Files.isDirectory(recovery)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(recovery)) {
            return files.filter(path -> path.toString().endsWith(".rmab")).toList();
        }
    }
}
