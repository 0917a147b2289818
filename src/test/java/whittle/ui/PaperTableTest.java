package whittle.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.CheckBox;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.io.ProjectFile;
import whittle.model.Project;

class PaperTableTest extends WindowFixture {
    @Test
    void aTablesColumnsAndDigitsAreChosenOverAPreview() {
        load(Project.of(
                0.9,
                1,
                List.of(Instances.twoState()
                        .withStates(List.of("$\\theta_0$", "good"))
                        .withCopies(2))));
        assertThat(onFx(() -> lookup("θ₀").queryAll())).isNotEmpty();
        shortcut(KeyCode.DIGIT2);
        settle();
        clickOn(".latex-table");
        settle();
        assertThat(onFx(() -> lookup("#table-preview").<ImageView>query().getImage()))
                .isNotNull();
        clickOn("#column-Depth");
        interact(() -> lookup("#table-digits").<Integer>queryComboBox().setValue(2));
        settle();
        answer("Copy LaTeX");
        settle();
        Path file = folder.resolve("t.tex");
        answers.add(file);
        answer("Save…");
        settle();
        assertThat(file)
                .hasContent(clipboard())
                .content()
                .contains("Belief & $\\theta_{0}$ & good", "Myopic")
                .doesNotContain("& Depth")
                .containsPattern("\n1 & 0\\.\\d\\d & 0\\.\\d\\d & ");

        Project reopened = ProjectFile.parse(ProjectFile.toText(project()).getBytes(StandardCharsets.UTF_8), "saved");
        assertThat(reopened.figures()).isEqualTo(project().figures()).containsKey("table: indices");
        Path exported = folder.resolve("exported.tex");
        answers.add(exported);
        clickOn(".export-table");
        settle();
        assertThat(exported).hasSameTextualContentAs(file);
        clickOn(".latex-table");
        settle();
        assertThat(onFx(() -> lookup("#column-Depth").<CheckBox>query().isSelected()))
                .isFalse();
        answer("Close");
    }
}
