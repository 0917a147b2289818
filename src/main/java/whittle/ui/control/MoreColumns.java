package whittle.ui.control;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.InvalidationListener;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;

/** A button that names the columns beyond a table's right edge, and scrolls to them. It keeps its room while there are none. */
public final class MoreColumns extends Button {
    private static final int MOST_NAMED = 3;

    /** A column that loses only its padding still shows all its text. */
    private static final double PADDING = 6;

    private final TableView<?> table;
    private @Nullable ScrollBar across;
    private @Nullable ScrollBar down;

    public MoreColumns(TableView<?> table) {
        this.table = table;
        Controls.explained(this, "More columns", "Scroll to the columns that do not fit.");
        Controls.styled(this, Styles.FLAT, "more-columns");
        setMnemonicParsing(false);
        setVisible(false);
        setOnAction(event -> {
            if (across != null) {
                across.setValue(Math.min(across.getMax(), across.getValue() + 0.8 * table.getWidth()));
            }
        });
        InvalidationListener refresh = observable -> refresh();
        table.widthProperty().addListener(refresh);
        table.getColumns().addListener(refresh);
        table.skinProperty().addListener((property, before, now) -> {
            for (Node node : table.lookupAll(".scroll-bar")) {
                if (node instanceof ScrollBar bar) {
                    across = bar.getOrientation() == Orientation.HORIZONTAL ? bar : across;
                    down = bar.getOrientation() == Orientation.VERTICAL ? bar : down;
                    List.of(bar.valueProperty(), bar.maxProperty(), bar.visibleProperty())
                            .forEach(value -> value.addListener((changed, was, is) -> refresh()));
                }
            }
        });
    }

    private void refresh() {
        double edge = table.getWidth()
                + (across != null && across.isVisible() ? across.getValue() : 0)
                - (down != null && down.isVisible() ? down.getWidth() : 0);
        double right = 0;
        List<String> beyond = new ArrayList<>();
        for (TableColumn<?, ?> column : table.getVisibleLeafColumns()) {
            right += column.getWidth();
            if (right - PADDING > edge) {
                beyond.add(column.getText());
            }
        }
        setVisible(!beyond.isEmpty());
        setText((beyond.size() <= MOST_NAMED ? String.join(", ", beyond) : beyond.size() + " more columns") + " ›");
    }
}
