package whittle.ui.editor;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.TabPane;
import javafx.scene.control.TablePosition;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.controlsfx.control.spreadsheet.GridBase;
import org.controlsfx.control.spreadsheet.SpreadsheetColumn;
import org.controlsfx.control.spreadsheet.SpreadsheetView;
import org.jspecify.annotations.Nullable;
import whittle.model.Numbers;
import whittle.ui.core.ClipboardRequest;

/** A ControlsFX spreadsheet over one matrix, with a spreadsheet's keys. It only shows; edits go to the controller. */
final class MatrixGrid {

    final SpreadsheetView view = new SpreadsheetView(new GridBase(0, 0));
    private final MatrixController controller;
    private final CellEditor editor = new CellEditor(view, this);
    private final GridPainter painter = new GridPainter(view);
    private @Nullable Sheet sheet;

    MatrixGrid(MatrixController controller) {
        this.controller = controller;
        // The library would open an editor on any click of the selected cell, so it may edit only when told to.
        view.setEditable(false);
        view.setFixingColumnsAllowed(false);
        view.setFixingRowsAllowed(false);
        view.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
        view.addEventFilter(KeyEvent.KEY_TYPED, this::typed);
        view.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            if (!editor.isOpen() && event.getClickCount() > 1) {
                event.consume();
                edit(Optional.empty());
            }
        });
        // Only the grid with the focus shows a selection.
        view.sceneProperty()
                .flatMap(Scene::focusOwnerProperty)
                .map(this::holds)
                .orElse(false)
                .addListener((property, before, focused) -> {
                    view.pseudoClassStateChanged(PseudoClass.getPseudoClass("active"), focused);
                    if (focused && view.getSelectionModel().getSelectedCells().isEmpty()) {
                        select(0, 0);
                    }
                });
        ClipboardRequest.handle(view, ClipboardRequest.COPY, () -> controller.copy(selection()));
        ClipboardRequest.handle(view, ClipboardRequest.PASTE, () -> controller.paste(selection()));
    }

    // The toolkit's own focus-within stays set once a focused editor has been removed.
    private boolean holds(@Nullable Node node) {
        return node != null && (node.equals(view) || holds(node.getParent()));
    }

    void show(Sheet next) {
        if (sheet == null || !sheet.hasFrameOf(next)) {
            dropEdit();
            painter.rebuild(next, editor.cellType());
        }
        sheet = next;
        painter.paint(next);
    }

    private Sheet sheet() {
        return Objects.requireNonNull(sheet);
    }

    /** In the matrix's own rows and columns, without the sums. */
    Block selection() {
        IntSummaryStatistics rows = new IntSummaryStatistics();
        IntSummaryStatistics columns = new IntSummaryStatistics();
        for (TablePosition<?, ?> position : view.getSelectionModel().getSelectedCells()) {
            rows.accept(position.getRow());
            columns.accept(position.getColumn());
        }
        Block first = rows.getCount() == 0 ? cellAt(0, 0) : cellAt(rows.getMin(), columns.getMin());
        Block last = rows.getCount() == 0 ? first : cellAt(rows.getMax(), columns.getMax());
        return new Block(first.top(), first.left(), last.top(), last.left());
    }

    private Block cellAt(int row, int column) {
        return Block.cell(
                sheet().page().top() + clamp(row, sheet().rows()),
                sheet().page().left() + clamp(column, sheet().columns()));
    }

    private static int clamp(int value, int count) {
        return Math.max(0, Math.min(count - 1, value));
    }

    boolean enter(Block cell, String text) {
        return controller.enter(cell.top(), cell.left(), text);
    }

    /** Closes an open edit without entering it, before the grid turns to another arm. */
    void dropEdit() {
        if (editor.isOpen()) {
            editor.cancel();
        }
    }

    private void pressed(KeyEvent event) {
        KeyCode key = event.getCode();
        if (event.isShortcutDown() || event.isAltDown()) {
            return;
        }
        if (editor.isOpen()) {
            if (key == KeyCode.ESCAPE) {
                editor.cancel();
                controller.forget();
                event.consume();
            } else if (editor.endsOn(key)) {
                if (editor.commit()) {
                    move(key, event.isShiftDown());
                }
                event.consume();
            }
            return;
        }
        switch (key) {
            case F2 -> edit(Optional.empty());
            case DELETE, BACK_SPACE -> controller.clear(selection());
            case ENTER, TAB -> move(key, event.isShiftDown());
            default -> {
                // Other keys are kept from the library, which would open an editor of its own accord.
                if (key.isNavigationKey() || key.isFunctionKey()) {
                    return;
                }
            }
        }
        event.consume();
    }

    private void typed(KeyEvent event) {
        String text = event.getCharacter();
        if (!editor.isOpen()
                && !event.isShortcutDown()
                && !event.isAltDown()
                && !text.isEmpty()
                && !Character.isISOControl(text.charAt(0))) {
            event.consume();
            edit(Optional.of(text));
        }
    }

    private void edit(Optional<String> typed) {
        TablePosition<?, ?> focus = view.getSelectionModel().getFocusedCell();
        if (focus.getRow() >= 0 && focus.getColumn() >= 0 && focus.getColumn() < sheet().columns()) {
            Block cell = cellAt(focus.getRow(), focus.getColumn());
            double value = sheet().matrix().get(cell.top(), cell.left());
            editor.prepare(cell, Double.isNaN(value) ? "" : Numbers.exact(value), typed);
            view.setEditable(true);
            view.edit(focus.getRow(), view.getColumns().get(focus.getColumn()));
        }
    }

    // Tab goes along a row and Enter down a column, and each wraps to the next. Tab leaves the grid at its ends.
    private void move(KeyCode key, boolean backwards) {
        TablePosition<?, ?> focus = view.getSelectionModel().getFocusedCell();
        int rows = sheet().rows();
        int columns = sheet().columns();
        int row = clamp(focus.getRow(), rows);
        int column = clamp(focus.getColumn(), columns);
        int step = backwards ? -1 : 1;
        if (key == KeyCode.TAB) {
            int place = row * columns + column + step;
            if (place < 0 || place == rows * columns) {
                leave(backwards);
            } else {
                select(place / columns, place % columns);
            }
        } else if (key == KeyCode.ENTER) {
            int place = clamp(column * rows + row + step, rows * columns);
            select(place % rows, place / rows);
        } else {
            select(
                    clamp(row + (key == KeyCode.DOWN ? 1 : key == KeyCode.UP ? -1 : 0), rows),
                    clamp(column + (key == KeyCode.RIGHT ? 1 : key == KeyCode.LEFT ? -1 : 0), columns));
        }
    }

    // The toolkit has no public call that moves the focus on.
    private void leave(boolean backwards) {
        List<Node> stops = stops(view.getScene().getRoot()).toList();
        Node next = stops.get(Math.floorMod(stops.indexOf(view) + (backwards ? -1 : 1), stops.size()));
        (next instanceof SpreadsheetView ? next.lookup(".table-view") : next).requestFocus();
    }

    private static Stream<Node> stops(Node node) {
        if (!node.isVisible() || node.isDisabled()) {
            return Stream.empty();
        }
        if (node instanceof SpreadsheetView || (node.isFocusTraversable() && !(node instanceof TabPane))) {
            return Stream.of(node);
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(MatrixGrid::stops)
                : Stream.empty();
    }

    private void select(int row, int column) {
        SpreadsheetColumn target = view.getColumns().get(column);
        view.getSelectionModel().clearAndSelect(row, target);
        view.getSelectionModel().focus(row, target);
        painter.reveal(row, column);
    }
}
