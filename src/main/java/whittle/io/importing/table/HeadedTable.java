package whittle.io.importing.table;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;

/** Rows under one row of headings. */
record HeadedTable(CellGrid grid, Row header, List<String> headings, List<Row> rows) {
    /** The headings of a column that tells the arms apart. */
    static final String ARM = "(arm|patient|channel|machine|beneficiary|group)(id|name|no|number)?|id|name";

    static HeadedTable of(CellGrid grid, Row written, List<Row> below) {
        List<Row> rows = below.stream()
                .filter(row -> row.hasNumber() || !row.text(row.first()).startsWith("#"))
                .toList();
        // R and a printed data frame give their row names no heading.
        Row header = grid.layout() != CellGrid.Layout.SHEET
                        && rows.stream().allMatch(row -> row.length() == written.length() + 1)
                ? written.slice(-1, written.length())
                : written;
        return new HeadedTable(
                grid,
                header,
                IntStream.range(0, header.end())
                        .mapToObj(j -> header.text(j).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d']", ""))
                        .toList(),
                rows);
    }

    InvalidInputException error(Row row, int column, String text) {
        return grid.error(row, column, text);
    }

    InvalidInputException headingError(int column, String text) {
        return grid.error(header, column, text);
    }

    void note(String text) {
        grid.note(text);
    }

    /** The column whose heading matches, or -1. */
    int column(String pattern) {
        int[] found = IntStream.range(0, headings.size())
                .filter(j -> headings.get(j).matches(pattern))
                .toArray();
        if (found.length > 1) {
            throw headingError(found[1], title(found[0]) + " and " + title(found[1]) + " mean the same. Keep one.");
        }
        return found.length == 0 ? -1 : found[0];
    }

    String title(int column) {
        return Excerpt.of(header.text(column));
    }

    double number(Row row, int column) {
        if (!row.isNumber(column)) {
            throw grid.error(
                    row,
                    column,
                    (row.isEmpty(column) ? "the cell is empty" : Excerpt.of(row.text(column)) + " is not a number")
                            + ". Write it like 0.25, 2.5e-1, 1/4 or 25%.");
        }
        return row.number(column);
    }

    String label(Row row, int column) {
        if (row.isEmpty(column)) {
            throw grid.error(row, column, "the cell is empty, and must give the " + title(column) + ".");
        }
        return row.text(column);
    }

    /** A number alone would count as no name, so it gets its heading. */
    String armName(Row row, int column) {
        return row.isNumber(column) ? header.text(column) + " " + row.identifier(column) : label(row, column);
    }

    String origin(Row row) {
        return grid.reading().source() + ", " + grid.place(row);
    }

    /** Names the other columns in a note, or refuses one that looks like a part of the model. */
    void skipAllBut(Collection<Integer> used, String advice) {
        for (int j = 0; j < headings.size(); j++) {
            String heading = headings.get(j);
            if (!used.contains(j) && heading.matches("[pr]\\d.*|.*(reward|cost|prob|action|passive|active).*|r")) {
                throw headingError(
                        j,
                        "the column " + title(j) + " looks like a part of the model, but it is not clear which. "
                                + advice);
            }
            if (!used.contains(j) && !heading.matches("|unnamed0")) {
                grid.note("skipped the column " + title(j) + ".");
            }
        }
    }
}
