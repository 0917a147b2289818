package whittle.ui.editor;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.ui.edits.CellPosition;

/**
 * The sizes of a grid, in pixels. It shows whole cells only, between names and sums that do not scroll.
 *
 * @param names the width of the row names, 0 if there are none
 * @param sums the width of the sums, 0 if there are none
 * @param rows how many are in view
 */
record GridLayout(double names, double cell, double sums, int rows, int columns, boolean tall, boolean wide) {
    static final double ROW = 28;
    static final double BAR = 10;
    private static final int MOST_ROWS = 12;
    private static final int MOST_CELLS_MEASURED = 256;
    private static final double MOST_FOR_A_NAME = 128;

    /** The function gives the width that a cell needs for a text. */
    static GridLayout of(Sheet sheet, double room, ToDoubleFunction<String> needs) {
        // A large matrix gets room for any likely number, so that its columns keep their width as it scrolls.
        boolean measured = sheet.rows() * sheet.columns() <= MOST_CELLS_MEASURED;
        Stream<String> numbers = measured
                ? IntStream.range(0, sheet.rows() * sheet.columns())
                        .mapToObj(k -> new CellPosition(k / sheet.columns(), k % sheet.columns()))
                        // A formula's cell keeps its width as its value changes.
                        .map(cell -> sheet.formula(cell).isPresent() ? "0.8888" : sheet.text(cell))
                : Stream.of(sheet.hasSums() ? "0.00008888" : "-0.00008888");
        Stream<String> totals =
                measured ? IntStream.range(0, sheet.rows()).mapToObj(sheet::sum) : Stream.of("0.888888");
        double heads = widest(IntStream.range(0, sheet.columns()).mapToObj(sheet::columnName), needs, 62);
        double sides = widest(IntStream.range(0, sheet.rows()).mapToObj(sheet::rowName), needs, 44);
        double names = sheet.hasRowNames() ? Math.min(MOST_FOR_A_NAME, sides) : 0;
        double sums = sheet.hasSums() ? widest(totals, needs, 52) : 0;
        boolean tall = sheet.rows() > MOST_ROWS;
        double free = room - names - sums - (tall ? BAR : 0) - 1;
        double least = widest(numbers, needs, 52);
        double ideal = Math.max(least, Math.min(MOST_FOR_A_NAME, heads));
        // Narrow columns are better than scrolling, if they let every column show.
        double share = Math.floor(free / Math.max(1, sheet.columns()));
        double cell = share >= least ? Math.min(ideal, share) : ideal;
        int columns = Math.min(sheet.columns(), Math.max(1, (int) (free / cell)));
        return new GridLayout(
                names, cell, sums, Math.min(MOST_ROWS, sheet.rows()), columns, tall, columns < sheet.columns());
    }

    // Measuring is slow, and the widest text is among those with the most letters.
    private static double widest(Stream<String> texts, ToDoubleFunction<String> needs, double least) {
        return Math.ceil(texts.sorted(Comparator.comparingInt(String::length).reversed())
                .limit(8)
                .mapToDouble(needs)
                .reduce(least, Math::max));
    }

    /** The left edge of a column in view, after the 1 pixel of the frame. The sums come after the last. */
    double x(int column) {
        return 1 + names + column * cell;
    }

    /** The top edge of a row in view. The names are row -1. */
    double y(int row) {
        return 1 + (row + 1) * ROW;
    }

    /** The place under a point, counted from the first cell in view. It may be outside the view. */
    CellPosition at(double x, double y) {
        return new CellPosition((int) Math.floor((y - y(0)) / ROW), (int) Math.floor((x - x(0)) / cell));
    }

    double width() {
        return x(columns) + sums + (tall ? BAR : 0);
    }

    double height() {
        return y(rows) + (wide ? BAR : 0);
    }
}
