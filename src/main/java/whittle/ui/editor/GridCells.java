package whittle.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.css.PseudoClass;
import javafx.scene.AccessibleAttribute;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.CellRange;

/** The labels of the cells in view. Every drawing sets all of each label from the model, so none can be stale. */
final class GridCells {
    private static final PseudoClass SELECTED = PseudoClass.getPseudoClass("selected");
    private static final PseudoClass CURSOR = PseudoClass.getPseudoClass("cursor");
    private static final PseudoClass WRONG = PseudoClass.getPseudoClass("wrong");
    private static final PseudoClass IMPLIED = PseudoClass.getPseudoClass("implied");
    private static final PseudoClass FORMULA = PseudoClass.getPseudoClass("formula");
    private static final double PADDING = 12;

    final Group root = new Group();
    private final List<CellLabel> labels = new ArrayList<>();
    private final Text ruler = new Text();
    private int used;

    GridCells() {
        root.setAutoSizeChildren(false);
        root.setManaged(false);
        ruler.setFont(Font.font("Inter", FontWeight.NORMAL, 13));
    }

    /** The width of a cell that shows this text whole, also when it is marked in bold. */
    double widthFor(String text) {
        ruler.setText(text);
        return ruler.getLayoutBounds().getWidth() * (text.matches("[-.e\\d]+") ? 1.1 : 0.95) + PADDING;
    }

    void draw(GridModel model, GridLayout layout) {
        used = 0;
        if (!model.sheet().isEmpty()) {
            drawHead(model, layout);
            for (int i = 0; i < layout.rows(); i++) {
                drawRow(model, layout, i);
            }
        }
        root.getChildren().remove(used, labels.size());
        labels.subList(used, labels.size()).clear();
    }

    private void drawHead(GridModel model, GridLayout layout) {
        Sheet sheet = model.sheet();
        CellRange selection = model.selection();
        double y = layout.y(-1);
        if (sheet.hasRowNames()) {
            next("name", new CellPosition(-1, -1), "", 1, y, layout.names());
        }
        for (int j = 0; j < layout.columns(); j++) {
            int column = model.inView().left() + j;
            next("name", new CellPosition(-1, column), sheet.columnName(column), layout.x(j), y, layout.cell())
                    .mark(selection.contains(selection.top(), column), false, false, false);
        }
        if (sheet.hasSums()) {
            next("name", new CellPosition(-1, sheet.columns()), "Sum", layout.x(layout.columns()), y, layout.sums());
        }
    }

    private void drawRow(GridModel model, GridLayout layout, int i) {
        Sheet sheet = model.sheet();
        CellRange selection = model.selection();
        CellRange view = model.inView();
        int row = view.top() + i;
        double y = layout.y(i);
        if (sheet.hasRowNames()) {
            next("name", new CellPosition(row, -1), sheet.rowName(row), 1, y, layout.names())
                    .mark(selection.contains(row, selection.left()), false, false, false);
        }
        for (int j = 0; j < layout.columns(); j++) {
            CellPosition cell = new CellPosition(row, view.left() + j);
            int shade = sheet.shade(cell);
            CellLabel label = next(
                    (shade < 0 ? "cold" : "heat") + Math.abs(shade),
                    cell,
                    sheet.text(cell),
                    layout.x(j),
                    y,
                    layout.cell());
            label.mark(
                    selection.contains(row, cell.column()),
                    cell.equals(model.cursor()),
                    sheet.isWrong(cell),
                    sheet.isImplied());
            label.setAccessibleText(sheet.describe(cell));
            label.setFormula(sheet.formula(cell));
        }
        if (sheet.hasSums()) {
            next(
                            "sum",
                            new CellPosition(row, sheet.columns()),
                            sheet.sum(row),
                            layout.x(layout.columns()),
                            y,
                            layout.sums())
                    .mark(false, false, sheet.isSumWrong(row), false);
        }
    }

    private CellLabel next(String style, CellPosition place, String text, double x, double y, double width) {
        if (used == labels.size()) {
            labels.add(new CellLabel());
            root.getChildren().add(labels.get(used));
        }
        CellLabel label = labels.get(used++);
        label.place = place;
        if (!label.getStyleClass().contains(style)) {
            label.getStyleClass().setAll("matrix-cell", style);
        }
        label.setText(text);
        label.setAccessibleText(null);
        label.setFormula(Optional.empty());
        label.mark(false, false, false, false);
        label.resizeRelocate(x, y, width, GridLayout.ROW);
        return label;
    }

    /** Names are in row or column -1, and sums in the column after the last. */
    private static final class CellLabel extends Label {
        private CellPosition place = CellPosition.FIRST;

        private @Nullable Tooltip tip;

        void setFormula(Optional<String> formula) {
            pseudoClassStateChanged(FORMULA, formula.isPresent());
            if (formula.isPresent()) {
                if (tip == null) {
                    tip = new Tooltip();
                    tip.setShowDelay(Duration.millis(80));
                    tip.setShowDuration(Duration.INDEFINITE);
                }
                tip.setText(formula.get());
            }
            setTooltip(formula.isPresent() ? tip : null);
        }

        void mark(boolean selected, boolean cursor, boolean wrong, boolean implied) {
            pseudoClassStateChanged(SELECTED, selected);
            pseudoClassStateChanged(CURSOR, cursor);
            pseudoClassStateChanged(WRONG, wrong);
            pseudoClassStateChanged(IMPLIED, implied);
        }

        @Override
        public @Nullable Object queryAccessibleAttribute(AccessibleAttribute attribute, Object... parameters) {
            return switch (attribute) {
                case ROW_INDEX -> place.row();
                case COLUMN_INDEX -> place.column();
                default -> super.queryAccessibleAttribute(attribute, parameters);
            };
        }
    }
}
