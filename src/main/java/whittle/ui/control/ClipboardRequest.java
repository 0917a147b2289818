package whittle.ui.control;

import java.util.Objects;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.scene.Node;
import javafx.scene.input.Clipboard;

/** Copy or Paste, sent to the control that has the focus. It travels outwards until something handles it. */
public final class ClipboardRequest extends Event {
    public static final EventType<ClipboardRequest> COPY = new EventType<>("WHITTLE_COPY");
    public static final EventType<ClipboardRequest> PASTE = new EventType<>("WHITTLE_PASTE");

    private static final long serialVersionUID = 1;

    public ClipboardRequest(EventType<ClipboardRequest> type) {
        super(type);
    }

    public static void handle(Node node, EventType<ClipboardRequest> type, Runnable action) {
        node.addEventHandler(type, event -> {
            event.consume();
            action.run();
        });
    }

    /** The clipboard's text, which is empty if it holds none. */
    public static String text() {
        return Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), "");
    }
}
