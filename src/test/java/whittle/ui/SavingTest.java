package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.io.ProjectFile;
import whittle.io.RecoveryStore;
import whittle.io.file.Fingerprint;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.study.Comparison;
import whittle.ui.core.Examples;

class SavingTest extends WindowFixture {
    private Path file;

    @BeforeEach
    void saveASmallProject() {
        load(Project.of(0.9, 1, List.of(Instances.twoState().withCopies(2)))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(50)));
        file = folder.resolve("mine.rmab");
        answers.add(folder.resolve("mine"));
        shortcut(KeyCode.S);
        settle();
    }

    private void reopen() {
        interact(workbench::close);
        await(() -> !workbench.stage.isShowing());
        open(Optional.of(file));
        settle();
    }

    @Test
    void aHalfFinishedModelIsSavedWithTheCellBeingTypedAndReopens() {
        clickOn(cell(Part.TRANSITION, 0, 0))
                .type(KeyCode.DELETE)
                .clickOn(cell(Part.REWARD, 0, 0))
                .write("7");
        shortcut(KeyCode.S);
        settle();
        reopen();
        assertThat(matrix(Part.TRANSITION).get(0, 0)).isNaN();
        assertThat(matrix(Part.REWARD).get(0, 0)).isEqualTo(7);
        assertThat(text(".obstacle")).contains("row 1, column 1");
    }

    @Test
    void resultsReopenAndAreMarkedStaleIfTheModelHasChanged() throws IOException {
        shortcut(KeyCode.R);
        settle();
        Comparison results = onFx(() -> workbench.simulation.results().orElseThrow());
        shortcut(KeyCode.S);
        settle();
        reopen();
        assertThat(onFx(() -> workbench.simulation.results().orElseThrow())).isEqualTo(results);
        assertThat(text("#race-state")).isEmpty();
        ProjectFile.write(project().withDiscount(0.5), file);
        reopen();
        assertThat(text("#race-state")).startsWith("Out of date");
    }

    @Test
    void newAsksBeforeDiscarding() {
        enter("#discount", "0.7");
        shortcut(KeyCode.N);
        answer("Cancel");
        settle();
        assertThat(project().discount()).isEqualTo(0.7);
        Platform.runLater(() -> workbench.files.begin(Examples::blank));
        answer("Save");
        await(() -> session().project().equals(Examples.blank()));
        assertThat(ProjectFile.read(file).discount()).isEqualTo(0.7);
    }

    @Test
    void aFileChangedBySomeoneElseIsNotOverwrittenUnasked() throws IOException {
        ProjectFile.write(project().withName("theirs"), file);
        enter("#discount", "0.7");
        shortcut(KeyCode.S);
        answers.add(folder.resolve("other.rmab"));
        answer("Save as…");
        await(() -> !session().document().modified().get());
        assertThat(ProjectFile.read(file).name()).isEqualTo("theirs");
        assertThat(ProjectFile.read(folder.resolve("other.rmab")).discount()).isEqualTo(0.7);
    }

    @Test
    void aFailedSaveSaysSoAndKeepsTheEdits() {
        enter("#discount", "0.7");
        answers.add(file.resolve("inside-a-file.rmab"));
        shortcut(KeyCode.S, KeyCombination.SHIFT_DOWN);
        settle();
        assertThat(text("#warning")).contains("Your edits are still here");
        assertThat(onFx(() -> session().document().modified().get())).isTrue();
    }

    @Test
    void editsLeftByAKilledWindowAreOffered() throws IOException {
        Project edited = project().withDiscount(0.25);
        try (RecoveryStore killed = new RecoveryStore(folder.resolve("home").resolve("recovery"))) {
            killed.save(edited, file, Fingerprint.of(file));
        }
        open(Optional.empty());
        answer("Restore");
        await(() -> session().project().equals(edited));
        assertThat(onFx(workbench.stage::getTitle)).startsWith("mine.rmab •");
    }
}
