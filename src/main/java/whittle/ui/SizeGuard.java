package whittle.ui;

import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.collections.ListChangeListener;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.DialogPane;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.stage.WindowEvent;
import javafx.util.Duration;

/**
 * Restores a window's size if the window manager shrinks it on opening. Under some X11 window managers, Openbox among
 * them, a JavaFX 21 window falls back to GTK's default of 200 by 200.
 */
final class SizeGuard {
    private static final double COLLAPSED_WIDTH = 230;

    private SizeGuard() {}

    static void install() {
        Window.getWindows().addListener((ListChangeListener<Window>) change -> {
            while (change.next()) {
                change.getAddedSubList().stream()
                        .filter(Stage.class::isInstance)
                        .forEach(SizeGuard::watch);
            }
        });
    }

    private static void watch(Window window) {
        window.addEventHandler(WindowEvent.WINDOW_SHOWN, shown -> {
            Rectangle2D asked = new Rectangle2D(window.getX(), window.getY(), window.getWidth(), window.getHeight());
            Timeline checks = new Timeline(new KeyFrame(Duration.millis(60), tick -> {
                if (window.getWidth() < COLLAPSED_WIDTH && asked.getWidth() >= COLLAPSED_WIDTH) {
                    restore(window, asked);
                }
            }));
            checks.setCycleCount(50);
            checks.play();
        });
    }

    private static void restore(Window window, Rectangle2D asked) {
        // A dialog's size is that of its content, and the frame comes on top.
        boolean dialog = window.getScene().getRoot() instanceof DialogPane;
        window.setWidth(asked.getWidth()
                + (dialog ? window.getWidth() - window.getScene().getWidth() : 0));
        window.setHeight(asked.getHeight()
                + (dialog ? window.getHeight() - window.getScene().getHeight() : 0));
        window.setX(asked.getMinX());
        window.setY(asked.getMinY());
    }
}
