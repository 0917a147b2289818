package whittle.ui.control;

import atlantafx.base.controls.Popover;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * A finding in one line, with its reasons on a click. It is always one line high, so nothing moves when it changes. The
 * reasons follow the finding while they are open.
 */
public final class Headline extends Button {
    private static final double WIDTH = 440;
    private static final double TALLEST = 380;

    private final Label title = Controls.heading("");
    private final VBox paragraphs = Controls.named(Controls.column(), "reasons");
    private final FlowPane actions = Controls.flow();
    private final Popover popover;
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
        content.setPrefWidth(WIDTH);
        ScrollPane scroll = new ScrollPane(content);
        scroll.setFitToWidth(true);
        scroll.setMaxHeight(TALLEST);
        // A scroll pane would ask for the height of the text before it is wrapped.
        scroll.minHeightProperty().bind(Bindings.min(TALLEST, content.heightProperty()));
        popover = new Popover(scroll);
        popover.setDetachable(false);
        popover.setAnimated(false);
        actions.addEventHandler(ActionEvent.ACTION, event -> popover.hide());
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
            popover.hide();
        }
    }

    private void toggle() {
        if (popover.isShowing() || paragraphs.getChildren().isEmpty()) {
            popover.hide();
            return;
        }
        // Opens towards the middle of the window, where there is room.
        boolean low = localToScene(0, 0).getY() > getScene().getHeight() / 2;
        boolean right =
                localToScene(getWidth() / 2, 0).getX() + WIDTH > getScene().getWidth();
        if (low) {
            popover.setArrowLocation(right ? Popover.ArrowLocation.BOTTOM_RIGHT : Popover.ArrowLocation.BOTTOM_LEFT);
        } else {
            popover.setArrowLocation(right ? Popover.ArrowLocation.TOP_RIGHT : Popover.ArrowLocation.TOP_LEFT);
        }
        popover.show(this, 0);
    }
}
