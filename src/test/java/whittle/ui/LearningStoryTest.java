package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.model.LearningSettings;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.ui.core.Baseline;

class LearningStoryTest extends WindowFixture {
    private void pick(String list, int place) {
        interact(() -> lookup(list).queryAs(ComboBox.class).getSelectionModel().select(place));
    }

    @Test
    void choosingALearnerLeadsToItsRegretAndToWhatItLearned() {
        load(Project.of(0.9, 1, List.of(Instances.twoState().withCopies(3)))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(10).withHorizon(30)));
        shortcut(KeyCode.DIGIT3);
        assertThat(lookup("#policy-parameters").tryQuery()).isEmpty();
        assertThat(onFx(() -> lookup("#measure").queryComboBox().getItems().toString()))
                .doesNotContain("REGRET");

        interact(() -> lookup("#more-policies").queryAs(MenuButton.class).getItems().stream()
                .filter(Menu.class::isInstance)
                .flatMap(menu -> ((Menu) menu).getItems().stream())
                .filter(item -> item.getId().equals("offer-thompson"))
                .findFirst()
                .orElseThrow()
                .fire());
        clickOn("#policy-parameters");
        pick("#share", 1);
        clickOn("#run");
        settle();

        Project raced = onFx(() -> workbench.simulation.results().orElseThrow().project());
        assertThat(raced.simulation().policyNames()).containsExactly("whittle", "myopic", "oracle", "thompson");
        assertThat(raced.learning().share()).isEqualTo(LearningSettings.Share.ENTRY);
        assertThat(text("#race-headline")).contains("regret", "after 30 epochs");
        assertThat(new Baseline().in(onFx(() -> workbench.simulation.results().orElseThrow())))
                .isEqualTo("oracle");

        clickOn("#timeline");
        pick("#run-view", 1);
        settle();
        assertThat(text("#figure-fault")).isEmpty();
    }

    @Test
    void episodesAreTickedAndNotTyped() {
        load(Project.of(0.9, 1, List.of(Instances.observed(new Random(1), 2).withCopies(3)))
                .withSimulation(
                        SimulationSettings.DEFAULT.withRuns(2).withHorizon(5).withPolicyNames(List.of("thompson"))));
        shortcut(KeyCode.DIGIT3);
        clickOn("#policy-parameters");
        clickOn("Thompson episodes");
        clickOn("#run");
        settle();
        assertThat(onFx(() -> workbench.simulation.results().orElseThrow().project())
                        .simulation()
                        .parameters())
                .containsEntry("thompson.episodes", 1.0);
    }
}
