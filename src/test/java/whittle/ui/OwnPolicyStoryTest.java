package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.MenuButton;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.model.Project;
import whittle.model.SimulationSettings;

class OwnPolicyStoryTest extends WindowFixture {
    private void choose(String command) {
        interact(() -> lookup("#own-policy").queryAs(MenuButton.class).getItems().stream()
                .filter(item -> command.equals(item.getText()))
                .findFirst()
                .orElseThrow()
                .fire());
    }

    private List<String> raced() {
        return onFx(() -> workbench.simulation.results().orElseThrow().policies().stream()
                .map(result -> result.id().label())
                .toList());
    }

    @Test
    void aFormulaThatStopsTheRaceIsNamedAndThenMended() {
        load(Project.of(0.9, 1, List.of(Instances.twoState().withCopies(3)))
                .withSimulation(SimulationSettings.DEFAULT.withRuns(20)));
        shortcut(KeyCode.DIGIT3);
        choose("New formula…");
        await(() -> lookup("#formula").query().isFocused());
        interact(() -> lookup("#formula").queryTextInputControl().setText("1 + myopc"));
        await(() -> lookup("#formula-mark").query().getLayoutX() > 15);
        assertThat(text("#formula-fault")).contains("Did you mean");
        interact(() -> lookup("#formula").queryTextInputControl().setText("log(0.4 - p1)"));
        await(() -> text("#formula-fault").contains("gives no number"));
        assertThat(lookup("Add to the race").query().isDisabled()).isTrue();
        // The dialog tries only the first epoch.
        interact(() -> lookup("#formula").queryTextInputControl().setText("log(3 - epoch)"));
        answer("Add to the race");
        clickOn("#run");
        await(() -> lookup("#race-failure")
                .queryLabeled()
                .getText()
                .contains("mine gives a priority that is not a number"));

        choose("Edit mine…");
        await(() -> lookup("#formula").query().isFocused());
        interact(() -> lookup("#formula").queryTextInputControl().setText("p2"));
        answer("Add to the race");
        answers.add(Path.of("target", "app", "examples", "whittle-fair-policy.jar"));
        choose("Load a plug-in…");
        settle();

        clickOn("#run");
        settle();
        assertThat(raced()).containsExactly("Whittle", "Myopic", "mine", "Fair");
    }
}
