package whittle.ui.editor;

import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.TablePosition;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.controlsfx.control.spreadsheet.GridBase;
import org.controlsfx.control.spreadsheet.SpreadsheetCell;
import org.controlsfx.control.spreadsheet.SpreadsheetCellBase;
import org.controlsfx.control.spreadsheet.SpreadsheetCellType;
import org.controlsfx.control.spreadsheet.SpreadsheetColumn;
import org.controlsfx.control.spreadsheet.SpreadsheetView;
import org.jspecify.annotations.Nullable;
import whittle.model.Numbers;
import whittle.model.Problem;
import whittle.ui.core.ClipboardRequest;

/** A ControlsFX spreadsheet over one matrix, with a spreadsheet's keys. It only shows; edits go to the controller. */
final class MatrixGrid {
    private static final double ROW_HEIGHT = 28;
    private static final double MOST_WIDTH = 620;
    private static final int MOST_ROWS_IN_VIEW = 12;

    final SpreadsheetView view = new SpreadsheetView(new GridBase(0, 0));
    private final MatrixController controller;
    private final CellEditor editor = new CellEditor(view, this);
    private @Nullable Sheet sheet;
    private boolean leaving;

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
        Sheet before = sheet;
        sheet = next;
        if (before == null
                || !before.page().equals(next.page())
                || !before.rowNames().equals(next.rowNames())
                || !before.columnNames().equals(next.columnNames())) {
            rebuild(next);
        }
        resize(next);
        double largest = next.largest();
        for (int i = 0; i < next.rows(); i++) {
            int row = next.page().top() + i;
            List<SpreadsheetCell> cells = view.getGrid().getRows().get(i);
            for (int j = 0; j < cells.size(); j++) {
                boolean sum = j == next.columns();
                int column = sum ? Problem.NONE : next.page().left() + j;
                double value = sum ? next.matrix().rowSum(row) : next.matrix().get(row, column);
                paint(cells.get(j), value, sum, next.isWrong(row, column), next.implied(), largest);
            }
        }
    }

    // A sum needs the digits that show why it is not 1.
    private static String shown(double value, boolean sum) {
        return Numbers.significant(value, sum ? 6 : Math.abs(value) < 1 ? 4 : 7);
    }

    private static void paint(
            SpreadsheetCell cell, double value, boolean sum, boolean wrong, boolean implied, double largest) {
        cell.setEditable(true);
        cell.setItem(Double.isNaN(value) ? "" : shown(value, sum));
        cell.setEditable(!sum);
        String heat = sum || wrong || !(largest > 0 && Math.abs(value) > 0)
                ? "heat0"
                : (value < 0 ? "cold" : "heat") + (int) Math.ceil(5 * Math.min(1, Math.abs(value) / largest));
        Set<String> classes = Stream.of(
                        "spreadsheet-cell", heat, sum ? "sum" : "", wrong ? "wrong" : "", implied ? "implied" : "")
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toSet());
        cell.getStyleClass().retainAll(classes);
        cell.getStyleClass().addAll(classes);
    }

    private void rebuild(Sheet next) {
        dropEdit();
        List<String> columns = next.columnNames();
        GridBase grid = new GridBase(next.rows(), columns.size());
        SpreadsheetCellType<String> type = editor.cellType();
        grid.setRows(IntStream.range(0, next.rows())
                .mapToObj(i -> FXCollections.<SpreadsheetCell>observableArrayList(IntStream.range(0, columns.size())
                        .mapToObj(j -> new SpreadsheetCellBase(i, j, 1, 1, type))
                        .toList()))
                .toList());
        grid.getRowHeaders().setAll(next.rowNames());
        grid.getColumnHeaders().setAll(columns);
        grid.setRowHeightCallback(row -> ROW_HEIGHT);
        view.setGrid(grid);
    }

    private void resize(Sheet next) {
        List<String> columns = next.columnNames();
        boolean vector = next.part().isVector(next.arm().kind());
        view.setRowHeaderWidth(vector ? 1 : widthOf(next.rowNames(), 44));
        double width = view.getRowHeaderWidth();
        double cellWidth = Math.max(widthOf(columns, 62), widthOf(List.of(longest(next.values(), false)), 0));
        double sumWidth = widthOf(
                List.of(longest(
                        IntStream.rangeClosed(next.page().top(), next.page().bottom())
                                .mapToDouble(next.matrix()::rowSum),
                        true)),
                52);
        for (int j = 0; j < columns.size(); j++) {
            double own = j < next.columns() ? cellWidth : sumWidth;
            view.getColumns().get(j).setPrefWidth(own);

            width += own;
        }
        double bar = 12;
        double height =
                (Math.min(MOST_ROWS_IN_VIEW, next.rows()) + 1) * ROW_HEIGHT - 1 + (width > MOST_WIDTH ? bar : 0);
        view.setPrefSize(Math.min(MOST_WIDTH, width) + 2 + (next.rows() > MOST_ROWS_IN_VIEW ? bar : 0), height);
        view.setMinHeight(height);
        view.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("whole"), width <= MOST_WIDTH && next.rows() <= MOST_ROWS_IN_VIEW);
        view.setMaxWidth(Region.USE_PREF_SIZE);
    }

    private static String longest(DoubleStream values, boolean sums) {
        return values.mapToObj(value -> shown(value, sums))
                        .max(Comparator.comparingInt(String::length))
                        .orElse("") + " ";
    }

    private static double widthOf(List<String> names, double least) {
        Text measure = new Text();
        measure.setFont(Font.font("Inter", 12));
        double widest = least;
        for (String name : names) {
            measure.setText(name);
            widest = Math.max(widest, measure.getLayoutBounds().getWidth() + 15);
        }
        // The library takes a width of exactly 80 as a request to fit the header.
        return Math.ceil(widest) == 80 ? 81 : Math.min(128, Math.ceil(widest));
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
        if (leaving || event.isShortcutDown() || event.isAltDown()) {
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

    // The toolkit has no public call that moves the focus on, but it does so for a Tab that nothing consumes.
    private void leave(boolean backwards) {
        leaving = true;
        view.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, backwards, false, false, false));
        leaving = false;
    }

    private void select(int row, int column) {
        SpreadsheetColumn target = view.getColumns().get(column);
        view.getSelectionModel().clearAndSelect(row, target);
        view.getSelectionModel().focus(row, target);
        if (sheet().rows() > MOST_ROWS_IN_VIEW) {
            view.scrollToRow(Math.max(0, row - MOST_ROWS_IN_VIEW / 2));
        }
        if (view.getPrefWidth() >= MOST_WIDTH) {
            view.scrollToColumnIndex(Math.max(0, column - 3));
        }
    }
}
