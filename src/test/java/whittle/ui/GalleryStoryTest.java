package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.Node;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.Test;
import whittle.model.Part;

class GalleryStoryTest extends WindowFixture {
    private boolean hasSliders() {
        return onFx(() -> lookup("#family").tryQuery().isPresent());
    }

    @Test
    void aDragIsOneStepOfUndoAndEditingACellEndsTheSliders() {
        shortcut(KeyCode.N, KeyCombination.SHIFT_DOWN);
        await(() -> lookup("#model-p11").tryQuery().isPresent());
        interact(() -> lookup("#model-p11").queryTextInputControl().setText("7"));
        answer("New project");
        assertThat(text("#model-failure")).contains("Idle to idle", "0.99");
        interact(() -> lookup("#model-p11").queryTextInputControl().setText("0.7"));
        answer("New project");
        await(() -> session().project().name().equals("Two-state channel"));
        settle();
        assertThat(matrix(Part.TRANSITION).get(1, 1)).isEqualTo(0.7);

        drag(lookup("#slider-p11").lookup(".thumb").<Node>query())
                .moveBy(-10, 0)
                .moveBy(-15, 0)
                .drop();
        settle();
        assertThat(matrix(Part.TRANSITION).get(1, 1)).isBetween(0.3, 0.6);
        shortcut(KeyCode.Z);
        assertThat(matrix(Part.TRANSITION).get(1, 1)).isEqualTo(0.7);

        clickOn(cell(Part.REWARD, 1, 1)).write("3").type(KeyCode.ENTER);
        assertThat(hasSliders()).isFalse();
        shortcut(KeyCode.Z);
        assertThat(hasSliders()).isTrue();
    }

    @Test
    void aModelRacesPoliciesFromTheMenu() {
        shortcut(KeyCode.N, KeyCombination.SHIFT_DOWN);
        await(() -> lookup("#families").tryQuery().isPresent());
        interact(() ->
                lookup("#families").<ListView<?>>query().getSelectionModel().selectLast());
        answer("New project");
        await(() -> session().project().criterion().isAverage());
        shortcut(KeyCode.DIGIT2);
        settle();
        shortcut(KeyCode.DIGIT3);
        addPolicy("ID");
        clickOn("#run");
        settle();
        assertThat(onFx(() -> workbench.simulation.results().orElseThrow().result("id")))
                .isPresent();
        assertThat(onFx(() -> session().messages().warning().get())).isEmpty();
    }
}
