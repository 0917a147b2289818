package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.io.importing.layout.ArrayAxes;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;

class ImportStoryTest extends WindowFixture {
    private void paste(String text) {
        setClipboard(text);
        shortcut(KeyCode.V, KeyCombination.SHIFT_DOWN);
        await(() -> lookup("#import-heading").tryQuery().isPresent());
    }

    private void choose(String box, String axes) {
        interact(() -> lookup(box).<ComboBox<ArrayAxes>>query().setValue(ArrayAxes.parse(axes)));
        settle();
    }

    @Test
    void axesAreChosenBeforeTheProjectChanges() {
        Project before = project();
        paste("P = [[[0.9, 0.1], [0.6, 0.4]], [[0.3, 0.7], [0.2, 0.8]]]\nR = [[1, 2], [3, 4]]\ngamma = 0.75\nseed = 4");
        assertThat(text("#import-faults")).contains("under Transition axes").doesNotContain("--axes");
        assertThat(onFx(() -> lookup("Replace all arms").query().isDisabled())).isTrue();
        choose("#import-axes", "state,action,next");
        choose("#import-reward-axes", "state,action");
        assertThat(text("#import-heading")).isEqualTo("One arm was found.");
        assertThat(text("#import-notes")).contains("seed");
        assertThat(project()).isEqualTo(before);

        answer("Replace all arms");
        settle();
        assertThat(matrix(Part.TRANSITION)).isEqualTo(Instances.matrix("0.6 0.4; 0.2 0.8"));
        assertThat(matrix(Part.PASSIVE_REWARD)).isEqualTo(Matrix.vector(1, 3));
        assertThat(project().discount()).isEqualTo(0.75);
        shortcut(KeyCode.Z);
        assertThat(project()).isEqualTo(before);
    }

    @Test
    void aFixShowsInThePreviewAndCancelChangesNothing() {
        Project before = project();
        paste("P = [30 10; 5 15]");
        assertThat(text("#import-faults")).contains("30 is not a probability");
        clickOn(".import-fix .box");
        settle();
        assertThat(text("#import-faults")).isEmpty();
        assertThat(lookup("0.75").queryAll()).isNotEmpty();
        answer("Cancel");
        settle();
        assertThat(project()).isEqualTo(before);
    }
}
