package whittle.ui.editor;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.css.PseudoClass;
import javafx.scene.layout.Region;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.controlsfx.control.spreadsheet.GridBase;
import org.controlsfx.control.spreadsheet.SpreadsheetCell;
import org.controlsfx.control.spreadsheet.SpreadsheetCellBase;
import org.controlsfx.control.spreadsheet.SpreadsheetCellType;
import org.controlsfx.control.spreadsheet.SpreadsheetView;
import whittle.model.Numbers;
import whittle.model.Problem;

/** Fills a spreadsheet view from a {@link Sheet}: its text, shading and size. */
record GridPainter(SpreadsheetView view) {
    private static final double ROW_HEIGHT = 28;
    private static final double MOST_WIDTH = 620;
    private static final int MOST_ROWS_IN_VIEW = 12;

    void paint(Sheet next) {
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

    void rebuild(Sheet next, SpreadsheetCellType<String> type) {
        List<String> columns = next.columnNames();
        GridBase grid = new GridBase(next.rows(), columns.size());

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

    /** Keeps a cell in view, if the grid scrolls at all. */
    void reveal(int row, int column) {
        if (view.getGrid().getRowCount() > MOST_ROWS_IN_VIEW) {
            view.scrollToRow(Math.max(0, row - MOST_ROWS_IN_VIEW / 2));
        }
        if (view.getPrefWidth() >= MOST_WIDTH) {
            view.scrollToColumnIndex(Math.max(0, column - 3));
        }
    }
}
