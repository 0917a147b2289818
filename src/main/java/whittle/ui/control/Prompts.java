package whittle.ui.control;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.stage.Modality;
import javafx.stage.Stage;
import javafx.stage.Window;

/** Questions to the user, in dialogs that belong to the main window. */
public final class Prompts {
    private final Window owner;
    private final FilePicker picker;

    public Prompts(Window owner, FilePicker picker) {
        this.owner = owner;
        this.picker = picker;
    }

    public List<Path> open(String title, List<String> types, boolean several) {
        return picker.open(front(), title, types, several);
    }

    public Optional<Path> folder(String title) {
        return picker.folder(front(), title);
    }

    /** A name typed without one of the types gets the first. */
    public Optional<Path> save(String title, String name, List<String> types) {
        String plain =
                name.replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "").toLowerCase(Locale.ROOT);
        return picker.save(front(), title, plain.isEmpty() ? "untitled" : plain, types)
                .flatMap(file -> {
                    if (types.stream()
                            .anyMatch(type -> file.toString()
                                    .toLowerCase(Locale.ROOT)
                                    .endsWith("." + type.toLowerCase(Locale.ROOT)))) {
                        return Optional.of(file);
                    }
                    // The system's dialog asked about the name as typed, not about this one.
                    Path named = file.resolveSibling(file.getFileName() + "." + types.get(0));
                    return !Files.exists(named)
                                    || ask(named.getFileName() + " exists already.", "Replace it?", "Replace")
                                            .isPresent()
                            ? Optional.of(named)
                            : Optional.empty();
                });
    }

    private Window front() {
        return Window.getWindows().stream()
                .filter(window -> window instanceof Stage && window.isFocused())
                .findFirst()
                .orElse(owner);
    }

    /** The answer chosen, or empty for Cancel. The first answer is the default. */
    public Optional<String> ask(String headline, String detail, String... answers) {
        Dialog<ButtonType> dialog =
                dialog("Whittle Workbench", Controls.column(Controls.heading(headline), Controls.paragraph(detail)));
        dialog.getDialogPane().setPrefWidth(460);
        for (String answer : answers) {
            dialog.getDialogPane()
                    .getButtonTypes()
                    .add(new ButtonType(
                            answer,
                            answer.equals(answers[0]) ? ButtonBar.ButtonData.OK_DONE : ButtonBar.ButtonData.OTHER));
        }
        dialog.getDialogPane().getButtonTypes().add(cancel());
        return dialog.showAndWait()
                .filter(button -> !button.getButtonData().isCancelButton())
                .map(ButtonType::getText);
    }

    /** In English like the rest of the window, whatever the locale. */
    public static ButtonType cancel() {
        return new ButtonType("Cancel", ButtonBar.ButtonData.CANCEL_CLOSE);
    }

    public static ButtonType close() {
        return new ButtonType("Close", ButtonBar.ButtonData.CANCEL_CLOSE);
    }

    /** A dialog in the window's theme, not yet shown. */
    public Dialog<ButtonType> dialog(String title, Node content, ButtonType... buttons) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.initOwner(owner);
        dialog.setTitle(title);
        dialog.setResizable(true);
        // On closing, return the focus to the window that opened this, where JavaFX would give it to the main one.
        Window opener = front();
        dialog.showingProperty().addListener((property, before, showing) -> {
            if (!showing && opener.isShowing() && !opener.equals(owner)) {
                Platform.runLater(opener::requestFocus);
            }
        });
        dialog.getDialogPane().setContent(content);
        dialog.getDialogPane().getButtonTypes().addAll(buttons);
        return dialog;
    }

    /** Shows something beside the main window, which stays usable. */
    public Dialog<ButtonType> show(String title, Node content) {
        Dialog<ButtonType> dialog = dialog(title, content, close());
        dialog.initModality(Modality.NONE);
        dialog.show();
        return dialog;
    }

    /** Makes a dialog's button run an action and leave the dialog open. */
    public static Node keepOpen(Dialog<?> dialog, ButtonType button, Runnable action) {
        Node node = dialog.getDialogPane().lookupButton(button);
        node.addEventFilter(ActionEvent.ACTION, event -> {
            event.consume();
            Controls.finishTyping(node.getScene());
            action.run();
        });
        return node;
    }
}
