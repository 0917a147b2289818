package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import whittle.io.results.Item;
import whittle.model.Part;
import whittle.model.Project;
import whittle.ui.core.Examples;
import whittle.ui.core.Kept;

/** The loop that the workbench is for, in a real window. {@code scripts/test-display} runs it. */
@Tag("display")
class WorkbenchLoopTest extends WindowFixture {
    private double miss() {
        return project().variable("miss").orElseThrow().value();
    }

    private double initialIndex() {
        return onFx(() -> session().indexer().status(0).solution().index(0));
    }

    @Test
    void aModelIsTypedDraggedSweptAndFoundAgain() {
        load(Examples.blank());
        clickOn("#state-1").write("busy").type(KeyCode.TAB).write("not busy").type(KeyCode.ENTER);
        clickOn(cell(Part.TRANSITION, 0, 0)).write("0.9\t0.1\t0.1\t0.9\n");
        clickOn(cell(Part.OBSERVATION, 1, 0)).write("miss\t1 - miss\n");
        clickOn("Make it a variable");
        settle();
        assertThat(project().arms().get(0).states()).containsExactly("busy", "not busy");
        assertThat(miss()).isEqualTo(0.1);
        double before = initialIndex();

        drag(lookup("#slider-miss").lookup(".thumb").<Node>query())
                .moveBy(20, 0)
                .moveBy(25, 0)
                .drop();
        settle();
        assertThat(miss()).isBetween(0.25, 0.45);
        assertThat(onFx(() -> cells(Part.OBSERVATION).get(List.of(1, 0)).getText()))
                .isEqualTo(String.valueOf(miss()));
        assertThat(initialIndex()).isLessThan(before);
        shortcut(KeyCode.Z);
        assertThat(miss()).isEqualTo(0.1);

        interact(() -> lookup("#variable-1-commands")
                .<MenuButton>query()
                .getItems()
                .get(0)
                .fire());
        enter("#axis-values", "0:0.2:0.4");
        clickOn("#run-study");
        settle();
        enter("#variable-1", "fail");
        doubleClickOn("#kept .list-cell");
        write("Sensor\n");
        answers.add(folder.resolve("radio.rmab"));
        shortcut(KeyCode.S);
        settle();
        Project saved = project();
        List<Item<?>> items = onFx(() -> session().kept().snapshot());
        shortcut(KeyCode.Q);
        await(() -> !workbench.stage.isShowing());

        open(Optional.empty());
        settle();
        assertThat(project()).isEqualTo(saved);
        assertThat(matrix(Part.OBSERVATION).formula(1, 1)).contains("1 - fail");
        assertThat(onFx(() -> session().kept().snapshot())).isEqualTo(items);
        assertThat(onFx(() -> session().kept().all())).extracting(Kept::name).containsExactly("Sensor");
        assertThat(text("#study-count")).isEqualTo("3 of 3 points finished");
    }

    private List<String> openMenus() {
        return lookup(".menu-bar").<MenuBar>query().getMenus().stream()
                .filter(Menu::isShowing)
                .map(Menu::getText)
                .toList();
    }

    @Test
    void aMenuOpensByItsLetter() {
        await(workbench.stage::isFocused);
        for (KeyCode letter : List.of(KeyCode.F, KeyCode.E, KeyCode.F)) {
            push(new KeyCodeCombination(letter, KeyCombination.ALT_DOWN));
            awaitLayout();
            assertThat(onFx(this::openMenus)).containsExactly(letter == KeyCode.F ? "_File" : "_Edit");
            type(KeyCode.ESCAPE);
            await(() -> openMenus().isEmpty());
        }
    }
}
