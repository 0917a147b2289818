package whittle.ui.editor;

import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Document;

/** The project's name and notes, at the foot of the Model tab. */
final class ProjectNotes {
    final VBox root;

    ProjectNotes(Document document) {
        Field title = Controls.named(
                new Field(
                        "Project name",
                        "The title of this project, and of its figures.",
                        text -> document.edit("Rename project", project -> project.withName(text.strip()))),
                "project-name");
        title.setPromptText("Project name");
        TextArea notes = Controls.explained(
                new TextArea(), "Project notes", "Anything worth remembering about this project. It is saved with it.");
        notes.setPromptText("Notes");
        notes.setWrapText(true);
        // Tab moves on, as Ctrl+Tab does in a text area.
        notes.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.TAB && !event.isControlDown() && !event.isShiftDown()) {
                event.consume();
                notes.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, false, true, false, false));
            }
        });
        notes.setPrefRowCount(4);
        notes.setMinHeight(Region.USE_PREF_SIZE);
        notes.textProperty()
                .addListener(
                        (property, before, text) -> document.amend("Notes", project -> project.withDescription(text)));
        document.onChange(() -> {
            title.display(document.project().name());
            if (!notes.getText().equals(document.project().description())) {
                notes.setText(document.project().description());
            }
        });
        root = Controls.styled(new VBox(title, notes), "project-notes");
        root.setMinHeight(Region.USE_PREF_SIZE);
    }
}
