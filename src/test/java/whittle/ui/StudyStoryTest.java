package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import whittle.io.results.RaceKind;
import whittle.model.Project;
import whittle.study.custom.Axis;
import whittle.study.experiment.Studies;
import whittle.study.experiment.StudyParameter;
import whittle.ui.core.Kept;

class StudyStoryTest extends WindowFixture {
    private Bounds place(String query) {
        settle();
        return onFx(() -> {
            Node node = lookup(query).query();
            return node.localToScene(node.getLayoutBounds());
        });
    }

    private String typed(String field) {
        return onFx(() -> lookup(field).queryTextInputControl().getText());
    }

    @Test
    void aVariableIsSweptAndItsStudyReopensWithItsForm() {
        load(Studies.channels());
        clickOn("Studies");
        Bounds values = place("#axis-values");
        enter("#axis-values", "0:0.1");
        assertThat(place("#axis-values")).isEqualTo(values);
        assertThat(text("#study-message")).startsWith("Values: \"0:0.1\" is not a range");

        enter("#axis-values", "0:0.1:0.4");
        interact(() ->
                lookup("#study-output").<ComboBox<?>>query().getSelectionModel().select(1));
        enter("#study-at", "0.5 0.5; idle");
        shortcut(KeyCode.R);
        settle();
        assertThat(text("#study-count")).isEqualTo("5 of 5 points finished");
        assertThat(onFx(() -> session().kept().of(RaceKind.RACE))).isEmpty();
        assertThat(onFx(() -> workbench.panes.figure().orElseThrow().labels().y()))
                .isEqualTo("Whittle index");

        interact(() -> session().kept().rename(session().kept().all().get(0), "Index by miss"));
        enter("#axis-values", "0.3");
        interact(() -> workbench.panes.show(Panes.MODEL));
        Path file = folder.resolve("channels.rmab");
        answers.add(file);
        shortcut(KeyCode.S);
        settle();
        interact(workbench::close);
        await(() -> !workbench.stage.isShowing());

        open(Optional.of(file));
        settle();
        assertThat(onFx(() -> session().kept().all())).extracting(Kept::name).containsExactly("Index by miss");
        clickOn("Index by miss");
        settle();
        assertThat(typed("#axis-values")).isEqualTo("0:0.1:0.4");
        assertThat(typed("#study-at")).isEqualTo("0.5 0.5; idle");
        assertThat(text("#study-count")).isEqualTo("5 of 5 points finished");

        interact(() -> session().document().edit("Edit", project -> project.withDiscount(0.5)));
        settle();
        assertThat(text("#study-count")).isEqualTo("Out of date");
        clickOn("#update-study");
        settle();
        assertThat(text("#study-count")).isEqualTo("5 of 5 points finished");
    }

    @Test
    void quittingDuringAStudyAsksAndKeepsItsFinishedPoints() {
        Project channels = Studies.channels();
        load(channels.withSimulation(channels.simulation().withRuns(50_000).withPolicyNames(List.of("myopic"))));
        interact(() -> workbench.panes.show(Panes.STUDIES));
        interact(() ->
                lookup("#axis").<Optional<Axis>>queryComboBox().setValue(Optional.of(Axis.of(StudyParameter.HORIZON))));
        // The second point would take many minutes.
        enter("#axis-values", "1 100000");
        clickOn("#run-study");
        await(() -> !session().kept().snapshot().isEmpty());
        Path file = folder.resolve("stopped.rmab");
        answers.add(file);
        Platform.runLater(workbench::close);
        answer("Stop and go on");
        answer("Save");
        await(() -> !workbench.stage.isShowing());

        open(Optional.of(file));
        settle();
        clickOn("Study: Horizon");
        settle();
        assertThat(text("#study-count")).isEqualTo("1 of 2 points finished");
    }
}
