package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import whittle.figure.Charts;
import whittle.io.text.NumberText;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.family.Gallery;
import whittle.study.Solver;

class PopulationTest extends WindowFixture {
    @BeforeEach
    void loadFortyMachines() {
        Project project = Project.of(
                0.9,
                3,
                IntStream.range(0, 40)
                        .mapToObj(k -> Gallery.named("maintenance")
                                .arm(Map.of("cost", 2 - k / 20.0))
                                .withName("m" + (k + 1)))
                        .toList());
        load(project.withSimulation(project.simulation().withRuns(20).withHorizon(20)));
    }

    private List<Integer> rows(String table) {
        return onFx(() -> List.copyOf(lookup(table).<Integer>queryTableView().getItems()));
    }

    @Test
    void filteredArmsAreEditedInOneStepAndExported() throws IOException {
        Project before = project();
        shortcut(KeyCode.DIGIT5);
        settle();
        enter("#arm-filter", "cost < 0.27 and m3");
        settle();
        assertThat(rows("#all-arms")).containsExactly(35, 36, 37, 38);
        clickOn("#all-arms #index");
        clickOn("#all-arms #index");
        settle();
        assertThat(rows("#all-arms")).containsExactly(38, 37, 36, 35);
        Path file = folder.resolve("arms.csv");
        answers.add(file);
        clickOn(".export-table");
        settle();
        assertThat(Files.readString(file))
                .contains("39,m39,1,PCL-indexable,"
                        + NumberText.format(
                                new Solver().solve(before, 38, Progress.NONE).index(0)));

        interact(() -> lookup("#all-arms").query().requestFocus());
        shortcut(KeyCode.A);
        interact(() -> lookup("#bulk-property").<String>queryComboBox().setValue("wear"));
        enter("#bulk-value", "2");
        settle();
        assertThat(project()).isEqualTo(before);
        enter("#bulk-value", "0.5");
        settle();
        assertThat(IntStream.range(0, 40)
                        .filter(k ->
                                !project().arms().get(k).equals(before.arms().get(k))))
                .containsExactly(35, 36, 37, 38);
        assertThat(project().arms().get(36))
                .isEqualTo(Gallery.with(before.arms().get(36), "wear", 0.5));
        interact(() -> session().document().undo());
        settle();
        assertThat(project()).isEqualTo(before);
        clickOn("#bulk-remove");
        assertThat(project().arms()).hasSize(36).noneMatch(arm -> arm.name().equals("m37"));
    }

    @Test
    void theListIsSearchedAndSeveralArmsAreRemoved() {
        clickOn("#find-arm").write("M2", 0).type(KeyCode.ENTER);
        assertThat(onFx(() -> lookup("#arms").queryListView().getItems().size()))
                .isEqualTo(11);
        assertThat(onFx(() -> session().document().selected())).isEqualTo(1);
        interact(() -> lookup("#arms").query().requestFocus());
        shortcut(KeyCode.A);
        clickOn("#remove-arm");
        assertThat(project().arms()).hasSize(29).noneMatch(arm -> arm.name().startsWith("m2"));
    }

    @Test
    void theActiveArmsComeFirst() {
        shortcut(KeyCode.R);
        settle();
        clickOn("#step-through");
        settle();
        assertThat(rows("#step-arms")).startsWith(39, 38, 37);
        shortcut(KeyCode.DIGIT5);
        settle();
        Values shares = Charts.shares(
                project(),
                onFx(() -> workbench.simulation.results())
                        .orElseThrow()
                        .policies()
                        .get(0));
        assertThat(rows("#all-arms").stream().map(shares::get).toList()).isSortedAccordingTo(Comparator.reverseOrder());
    }
}
