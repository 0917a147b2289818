package whittle.ui.control;

import atlantafx.base.theme.Styles;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Controls that are seldom needed, folded away under their title. A mark beside it tells when they are in use. */
public final class Fold extends VBox {
    private final ToggleButton toggle;
    private final Label mark = Controls.styled(new Label(), "fold-mark");

    public Fold(String title, String help, Node content) {
        toggle = Controls.styled(Controls.explained(new ToggleButton(title), title, help), Styles.FLAT, "fold");
        toggle.setMinWidth(USE_PREF_SIZE);
        toggle.graphicProperty()
                .bind(toggle.selectedProperty()
                        .map(open -> new FontIcon(open ? Feather.CHEVRON_DOWN : Feather.CHEVRON_RIGHT)));
        Controls.shownWhen(mark, mark.textProperty().isNotEmpty());
        Controls.styled(this, "tight");
        getChildren().addAll(Controls.row(toggle, mark), Controls.shownWhen(content, toggle.selectedProperty()));
    }

    /** A word or two, or empty for no mark. */
    public void mark(String text) {
        mark.setText(text);
    }

    public void open() {
        toggle.setSelected(true);
    }
}
