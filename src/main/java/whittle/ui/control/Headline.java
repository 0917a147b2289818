package whittle.ui.control;

import java.util.List;
import javafx.event.ActionEvent;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import javafx.stage.Popup;
import javafx.stage.PopupWindow;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * A finding in one line, with its reasons on a click. It is always one line high, so nothing moves when it changes. The
 * reasons follow the finding while they are open.
 */
public final class Headline extends Button {
    private static final double WIDTH = 440;
    private static final double TALLEST = 380;
    private static final double GAP = 4;

    private final Label title = Controls.heading("");
    private final VBox paragraphs = Controls.named(Controls.column(), "reasons");
    private final FlowPane actions = Controls.flow();
    private final Popup popup = new Popup();
    private final FontIcon icon = new FontIcon(Feather.INFO);

    /** How welcome the finding is, which gives it its colour. */
    public enum Tone {
        PLAIN("plain"),
        GOOD("good"),
        DOUBTFUL("doubtful"),
        BAD("bad");

        private final String styleClass;

        Tone(String styleClass) {
            this.styleClass = styleClass;
        }
    }

    /** @param buttons what can be done about the finding; they stand below the reasons, and close them when pressed */
    public Headline(String name, Node... buttons) {
        Controls.explained(this, name, "Click for the reasons.");
        accessibleTextProperty().bind(textProperty().map(text -> name + ": " + text));
        getStyleClass().setAll("badge", "headline");
        setMnemonicParsing(false);
        setContentDisplay(ContentDisplay.RIGHT);
        setMinWidth(0);
        actions.getChildren().setAll(buttons);
        Controls.show(actions, buttons.length > 0);
        VBox content = Controls.styled(Controls.column(title, paragraphs, actions), "reasons");
        ScrollPane scroll = Controls.styled(new ScrollPane(content), "reasons-frame");
        scroll.setFitToWidth(true);
        scroll.setPrefWidth(WIDTH);
        scroll.setMaxHeight(TALLEST);
        // A scroll pane would ask for the height of the text before it is wrapped.
        scroll.prefViewportHeightProperty().bind(content.heightProperty());
        // The frame is square and opaque, since a shadow or a round corner turns white where windows cannot be
        // transparent.
        popup.getContent().add(scroll);
        popup.setAutoHide(true);
        actions.addEventHandler(ActionEvent.ACTION, event -> popup.hide());
        setOnAction(event -> toggle());
    }

    /** Shows a finding. Each reason is a paragraph, and with none there is nothing to click. */
    public void display(String finding, Tone tone, List<String> reasons) {
        setText(finding);
        title.setText(finding);
        getStyleClass().setAll("badge", "headline", tone.styleClass);
        paragraphs
                .getChildren()
                .setAll(reasons.stream().map(Controls::paragraph).toList());
        setGraphic(reasons.isEmpty() ? null : icon);
        setMouseTransparent(reasons.isEmpty());
        if (reasons.isEmpty()) {
            popup.hide();
        }
    }

    private void toggle() {
        if (popup.isShowing() || paragraphs.getChildren().isEmpty()) {
            popup.hide();
            return;
        }
        // Opens towards the middle of the window, where there is room.
        boolean low = localToScene(0, 0).getY() > getScene().getHeight() / 2;
        Bounds here = localToScreen(getLayoutBounds());
        double overhang =
                Math.max(0, localToScene(0, 0).getX() + WIDTH + GAP - getScene().getWidth());
        popup.setAnchorLocation(
                low ? PopupWindow.AnchorLocation.CONTENT_BOTTOM_LEFT : PopupWindow.AnchorLocation.CONTENT_TOP_LEFT);
        popup.show(this, here.getMinX() - overhang, low ? here.getMinY() - GAP : here.getMaxY() + GAP);
    }
}
