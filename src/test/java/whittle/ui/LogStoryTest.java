package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import org.junit.jupiter.api.Test;

/** The tutorial from a log to next week's list, step by step. */
class LogStoryTest extends WindowFixture {
    private void focus(String query) {
        await(() -> lookup(query).tryQuery().filter(node -> !node.isDisabled()).isPresent());
        targetWindow(onFx(() -> lookup(query).query().getScene().getWindow()));
    }

    @Test
    void fromALogToNextWeeksList() throws IOException {
        shortcut(KeyCode.L);
        focus("#example-log");
        clickOn("#example-log");
        focus("#log-next");
        assertThat(text("#log-summary")).startsWith("2,600 rows of 200 arms");
        assertThat(text("#log-notes")).contains("An epoch is taken to be a week");

        clickOn("#log-next");
        await(() -> !lookup("#fit-verdict").queryButton().getText().isEmpty());
        settle();
        assertThat(reasons("#fit-verdict")).contains("No rewards were given");
        assertThat(text("#fit-summary")).startsWith("The observations seem noisy, so the chain is hidden.");
        enter("#fit-rewards", "missed=0, taken=1");
        settle();
        assertThat(text("#fit-summary"))
                .contains("2 hidden states with their own passive dynamics", "-1635.60", "20 of 20 starts");
        assertThat(text("#fit-bic")).startsWith("BIC favours 2 states");
        assertThat(text("#fit-verdict")).startsWith("No warnings, and it passes");
        assertThat(onFx(() -> lookup("0.461").tryQuery())).isPresent();

        clickOn("#fit-race");
        settle();
        assertThat(text("#fit-worlds"))
                .contains("Over Myopic", "ahead in 100 of 100", "Over Neediest first", "ahead in 45 of 100");

        clickOn("#fit-use");
        await(() -> session().project().arms().get(0).name().equals("new"));
        assertThat(onFx(() -> session().document().modified().get())).isTrue();

        targetWindow(workbench.stage);
        interact(workbench.stage::requestFocus);
        shortcut(KeyCode.L, KeyCombination.SHIFT_DOWN);
        focus("#advice-rest");
        settle();
        assertThat(text("#advice-summary")).startsWith("For the week of 2026-01-05, activate 50 of the 200 arms.");
        enter("#advice-rest", "1");
        enter("#advice-exclude", "0097");
        settle();
        Path list = folder.resolve("list.csv");
        answers.add(list);
        clickOn(onFx(() -> lookup("#advice").query().getScene().lookup(".export-table")));
        settle();
        assertThat(Files.readString(list))
                .contains("\n1,\"0177\",new,1,0.954", "\n51,\"0097\",new,0,1.034", "must rest");
    }

    @Test
    void aBadLogIsMendedByItsMapping() throws IOException {
        answers.add(Files.writeString(
                folder.resolve("scores.csv"), "arm,epoch,action,points\nx,1,1,3\nx,2,0,7.5\nx,3,1,9\n"));
        shortcut(KeyCode.L);
        focus("#choose-log");
        clickOn("#choose-log");
        settle();
        assertThat(text("#log-fault"))
                .contains("no column is known to hold the observation")
                .doesNotContain("--");
        clickOn("#log-observation").type(KeyCode.END).type(KeyCode.ENTER);
        settle();
        assertThat(onFx(() -> lookup("#log-cuts").query().getParent().isVisible()))
                .isFalse();
        clickOn("#log-all .box");
        enter("#log-cuts", "5");
        settle();
        assertThat(text("#log-fault")).isEmpty();
        assertThat(text("#log-notes")).contains("below 5, 5 or more");
    }
}
