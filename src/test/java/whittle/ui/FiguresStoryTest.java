package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import whittle.figure.GraphFigure;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.family.Gallery;

class FiguresStoryTest extends WindowFixture {
    private void target(String query) {
        await(() -> lookup(query).tryQuery().isPresent());
        targetWindow(onFx(() -> lookup(query).query().getScene().getWindow()));
        settle();
    }

    @BeforeEach
    void loadAChannel() {
        Project project = Gallery.named("channel").project(Map.of());
        load(project.withSimulation(project.simulation().withRuns(40).withHorizon(30)));
    }

    @Test
    void aGainIsStyledAndTheChoicesAreKept() throws IOException {
        shortcut(KeyCode.R);
        settle();
        clickOn("#measure").type(KeyCode.DOWN, 2).type(KeyCode.ENTER);
        settle();
        shortcut(KeyCode.E);
        target("#figure-serif");
        clickOn("#figure-serif .box");
        clickOn("Axes");
        enter("#figure-y-range", "1..0");
        assertThat(text("#export-fault")).isEqualTo("Vertical range: the first end must be below the second");
        enter("#figure-y-range", "-1..1");
        clickOn("Series");
        clickOn(onFx(() -> lookup(".series-up").nth(1).<Node>query()));
        Path file = folder.resolve("gain.svg");
        answers.add(file);
        answer("Save…");
        settle();
        assertThat(Files.readString(file)).contains("Gain over Myopic", "Liberation Serif", ">−1.0<");
        assertThat(project().figures())
                .isEqualTo(Map.of(
                        "all",
                        Map.of("serif", "true"),
                        "gain",
                        Map.of("y-range", "-1..1", "series", "Random\nWhittle")));
        assertThat(text("#race-state")).as("the race is not out of date").isEmpty();
    }

    @Test
    void theExplainingFiguresOpenAndFollowTheirControls() {
        shortcut(KeyCode.DIGIT2);
        settle();
        clickOn("#mode-value");
        enter("#subsidy-value", "0.6");
        settle();
        assertThat(onFx(workbench.panes::figure).orElseThrow().labels().y()).isEqualTo("Value at λ = 0.6");
        clickOn("#mode-policy-graph");
        settle();
        assertThat(onFx(workbench.panes::figure).orElseThrow()).isInstanceOf(GraphFigure.class);
        interact(() -> workbench.panes.show(Panes.SIMULATION));
        clickOn("#timeline");
        target("#timeline-epochs");
        enter("#timeline-epochs", "0");
        settle();
        assertThat(text("#figure-fault")).startsWith("A timeline shows from 1");
    }

    @Test
    void aRefusalNamesControls() {
        load(project()
                .withArm(
                        0,
                        project()
                                .arms()
                                .get(0)
                                .with(Part.TRANSITION, Matrix.identity(2))
                                .without(Part.INITIAL_BELIEF))
                .withActiveArms(99));
        shortcut(KeyCode.R);
        settle();
        assertThat(reasons("#race-failure"))
                .contains("Active arms K: ", "Initial belief: ")
                .doesNotContain("activeArms", "initialBelief");
    }
}
