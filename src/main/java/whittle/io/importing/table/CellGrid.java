package whittle.io.importing.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.Role;
import whittle.io.importing.matrix.RoleName;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;

/** The cells of a sheet or text. A number such as 1,250 is read by the decimal mark that the other cells use. */
public final class CellGrid {
    /** How the cells were separated. */
    public enum Layout {
        SHEET,
        TABS,
        SEMICOLONS,
        DELIMITED,
        SPACES
    }

    private static final Pattern SPACE = Pattern.compile("\\e\\[[\\d;]*+m|[\\p{Z}\\p{Cntrl}\\uFEFF\\u200B]+");
    private static final Pattern IDENTIFIER = Pattern.compile("0\\d+|\\d{8,}");
    private static final Pattern FORMULA_GUARD = Pattern.compile("^'(?=[-=+@\\[#%'.\\d])");

    private final ImportSource reading;
    private final Layout layout;
    private final String sheet;
    private final List<Row> rows = new ArrayList<>();
    private final List<Undecided> undecided = new ArrayList<>();
    private boolean pointSeen;
    private boolean commaSeen;

    private record Undecided(Row row, int column, String text) {}

    public CellGrid(ImportSource reading, Layout layout, String sheet) {
        this.reading = reading;
        this.layout = layout;
        this.sheet = sheet;
    }

    public ImportSource reading() {
        return reading;
    }

    public Layout layout() {
        return layout;
    }

    public Row addRow(int line, int length) {
        reading.holdCells(1, length);
        Row row = new Row(line, length);
        rows.add(row);
        return row;
    }

    public void addRow(int line, List<String> cells) {
        Row row = addRow(line, cells.size());
        for (int j = 0; j < cells.size(); j++) {
            put(row, j, cells.get(j));
        }
    }

    public void put(Row row, int column, String text) {
        double point = DecimalMark.POINT.read(text);
        double comma = DecimalMark.COMMA.read(text);
        if (Double.isFinite(point) && Double.isFinite(comma) && point != comma) {
            reading.hold(96);
            undecided.add(new Undecided(row, column, text));
        } else if (Double.isFinite(point)
                && point == Math.rint(point)
                && text.length() > 1
                && IDENTIFIER.matcher(text.strip()).matches()) {
            reading.hold(64 + 2.0 * text.length());
            row.set(column, point, text.strip());
        } else if (Double.isFinite(point) || Double.isFinite(comma)) {
            pointSeen |= Double.isNaN(comma);
            commaSeen |= Double.isNaN(point);
            row.set(column, Double.isFinite(point) ? point : comma);
        } else {
            putText(row, column, text);
        }
    }

    public void putText(Row row, int column, String text) {
        String label = label(text);
        if (!label.isEmpty()) {
            reading.hold(64 + 2.0 * label.length());
            row.set(column, label);
        }
    }

    /** A cell's text without stray spaces, or the apostrophe that keeps it from being a formula. */
    public static String label(String text) {
        if (text.chars().allMatch(c -> c > '\'' && c <= '~')) {
            return text;
        }
        String spaced = SPACE.matcher(text).replaceAll(" ").strip();
        return Normalizer.normalize(FORMULA_GUARD.matcher(spaced).replaceFirst(""), Normalizer.Form.NFC);
    }

    /** The rows, once all are added. */
    public List<Row> finish() {
        for (Undecided cell : undecided) {
            // Files with semicolons come from places where 1.250 may well mean 1250.
            boolean plainPoint = !commaSeen && layout != Layout.SEMICOLONS && cell.text.indexOf(',') < 0;
            if (pointSeen == commaSeen && !plainPoint) {
                throw error(
                        cell.row,
                        cell.column,
                        Excerpt.of(cell.text) + " is ambiguous: its mark may be a decimal one or group thousands, and"
                                + " the other numbers do not settle which. Add a fourth decimal, or remove the mark.");
            }
            cell.row.set(cell.column, (commaSeen ? DecimalMark.COMMA : DecimalMark.POINT).read(cell.text));
        }
        undecided.clear();
        return rows;
    }

    public String place(Row row) {
        return layout == Layout.SHEET ? "sheet " + Excerpt.of(sheet) + ", row " + row.line() : "line " + row.line();
    }

    public InvalidInputException error(Row row, int column, String text) {
        return reading.error(place(row) + ", column " + (column + 1), text);
    }

    public InvalidInputException error(Row row, String text) {
        return reading.error(place(row), text);
    }

    public void note(String text) {
        reading.note(text);
    }

    /** Refuses a cell beyond the last of so many headings. */
    public void requireHeadings(List<Row> body, int headings) {
        for (Row row : body) {
            if (row.end() > headings) {
                throw error(row, row.end() - 1, "this cell has no heading. Check the separators and decimal marks.");
            }
        }
    }

    /** Whether a cell says that a part of an arm follows. */
    public boolean namesARole() {
        return rows.stream()
                .anyMatch(row -> IntStream.range(0, row.length())
                        .anyMatch(j -> row.isText(j)
                                && RoleName.exactly(row.text(j))
                                        .flatMap(Role::part)
                                        .isPresent()));
    }
}
