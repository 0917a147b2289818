package whittle.ui.log;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Screen;
import javafx.stage.Window;
import whittle.ui.control.Controls;
import whittle.ui.control.Prompts;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;
import whittle.ui.core.StatusLine;

/**
 * A dialog of two pages: one to choose a log, and one for the fit or the advice. It keeps its state when it is closed,
 * and the main window stays usable.
 */
final class LogDialog {
    private static final double WIDTH = 994;
    private static final double HEIGHT = 640;
    private static final double SIDE = 286;

    final BooleanProperty onResults = new SimpleBooleanProperty();

    private final Dialog<ButtonType> dialog;
    private final Tab first = new Tab("Log");
    private final TabPane tabs;
    private boolean returning;

    /** The last arguments are the jobs whose progress it shows. */
    LogDialog(Session session, String title, LogModel log, Tab results, Optional<Button> finish, JobSlot... work) {
        first.setContent(Controls.styled(new LogView(session, log).root, "page"));
        Controls.styled(results.getContent(), "page");
        tabs = new TabPane(first, results);
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        results.disableProperty().bind(log.log.map(Optional::isEmpty));
        Button next = Controls.named(
                Controls.styled(
                        Controls.button("Next", "Go on with this log.", () -> {
                            finishTyping();
                            if (!results.isDisable()) {
                                tabs.getSelectionModel().select(results);
                                tabs.requestFocus();
                            }
                        }),
                        Styles.ACCENT),
                "log-next");
        next.disableProperty().bind(results.disableProperty());
        StatusLine status = new StatusLine(
                session, job -> log.reading.owns(job) || Arrays.stream(work).anyMatch(latest -> latest.owns(job)));
        HBox foot = Controls.row(
                Controls.growing(Controls.styled(status.bar, "plain")),
                Controls.shownWhen(next, first.selectedProperty()));
        finish.ifPresent(button -> foot.getChildren()
                .add(Controls.shownWhen(Controls.styled(button, Styles.ACCENT), results.selectedProperty())));
        foot.getChildren()
                .add(Controls.named(
                        Controls.button("Close", "Close this window. It keeps what you chose.", this::close),
                        "log-close"));
        VBox content = Controls.column(Controls.growing(tabs), foot);
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        content.setPrefSize(Math.min(WIDTH, screen.getWidth() - 30), Math.min(HEIGHT, screen.getHeight() - 70));
        // A dialog whose scene has no size yet shrinks to its least height, and may open so.
        content.setMinSize(0, Region.USE_PREF_SIZE);
        dialog = session.prompts().dialog(title, content, Prompts.close());
        dialog.setOnShown(event -> Platform.runLater(() -> content.setMinHeight(content.getPrefHeight() / 2)));
        content.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                close();
            } else if (event.getCode() == KeyCode.ENTER && event.getTarget().equals(tabs)) {
                (first.isSelected() ? Optional.of(next) : finish).ifPresent(Button::fire);
            }
        });
        // The dialog needs a Close button in order to close, but its bar is hidden to save a row.
        Controls.show(dialog.getDialogPane().lookup(".button-bar"), false);
        Controls.styled(dialog.getDialogPane(), "own-buttons");
        dialog.initModality(Modality.NONE);
        onResults.bind(results.selectedProperty().and(dialog.showingProperty()));
        log.log.addListener((property, before, now) -> {
            if (now.isEmpty() || returning) {
                tabs.getSelectionModel().select(now.isEmpty() ? first : results);
            }
            // From the button that chose the log, Enter would choose again.
            if (now.isPresent()
                    && dialog.isShowing()
                    && first.isSelected()
                    && tabs.getScene().getFocusOwner() instanceof Button) {
                next.requestFocus();
            }
            returning &= now.isEmpty();
        });
        // The log may have got new rows while the user was elsewhere.
        dialog.getDialogPane()
                .sceneProperty()
                .flatMap(Scene::windowProperty)
                .flatMap(Window::focusedProperty)
                .addListener((property, before, focused) -> {
                    boolean atResults = results.isSelected();
                    if (Boolean.TRUE.equals(focused) && log.refresh()) {
                        returning = atResults;
                        session.messages().say("The log has changed, and is read again.");
                    }
                });
    }

    void show(boolean atResults) {
        tabs.getSelectionModel().select(atResults ? 1 : 0);
        dialog.show();
        dialog.getDialogPane().getScene().getWindow().requestFocus();
    }

    void finishTyping() {
        Controls.finishTyping(tabs.getScene());
    }

    void close() {
        dialog.close();
    }

    /** The column of controls on the left of a page. */
    static VBox side(Node... controls) {
        VBox side = Controls.column(controls);
        side.setMinWidth(SIDE);
        side.setPrefWidth(SIDE);
        return side;
    }

    /** The rest of a page, whose text wraps. */
    static VBox rest(Node... parts) {
        VBox rest = Controls.column(parts);
        rest.setMinWidth(0);
        rest.setPrefWidth(0);
        return rest;
    }
}
