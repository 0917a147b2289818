package whittle.io.importing.log;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import whittle.io.file.InputFile;
import whittle.io.importing.format.Formats;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.table.CellGrid;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Progress;

/** The cells of a log under their headings, as text. It does not change once it is read. */
public final class LogCells {
    /** The usual extensions, for a file chooser. */
    public static final List<String> EXTENSIONS = List.of("csv", "tsv", "txt", "xlsx");

    public static final int MOST_ROWS = 20_000_000;
    private static final int ROWS_THAT_FIND_THE_HEADER = 50;
    /** A row's share of this table and of the log made from it, in bytes, and that of a new text. */
    private static final int ROW_BYTES = 70;

    private static final int TEXT_BYTES = 110;

    private final ImportSource reading;
    private final String name;
    private final List<String> headings = new ArrayList<>();
    private final List<CodedColumn> columns = new ArrayList<>();
    private final Map<Integer, List<String>> waiting = new LinkedHashMap<>();
    private int[] lines = new int[16];
    private int size;
    private String sheet = "";
    private boolean semicolons;
    private int firstShortLine;

    private LogCells(ImportSource reading, String name) {
        this.reading = reading;
        this.name = name;
    }

    /** Reads a file, or of a workbook the named sheet or else the first. */
    public static LogCells read(Path file, String sheet, Progress progress) {
        String name = String.valueOf(file.getFileName());
        return InputFile.read(
                file, ImportSource.MOST_MEGABYTES, (in, size) -> read(name, file, sheet, in, size, progress));
    }

    /** Reads text that has no file. */
    public static LogCells parse(String name, byte[] text) throws IOException {
        return read(name, Path.of(name), "", new ByteArrayInputStream(text), text.length, Progress.NONE);
    }

    private static LogCells read(String name, Path file, String sheet, InputStream in, long size, Progress progress)
            throws IOException {
        ImportSource reading = new ImportSource(name, sheet, progress);
        LogCells cells = new LogCells(reading, name);
        long[] characters = {0};
        try {
            Formats.Origin origin = Formats.rows(file, in, size, reading, (row, line) -> {
                for (String cell : row) {
                    characters[0] += cell.length() + 1;
                }
                if (line % 4096 == 0) {
                    progress.step(Math.min(1, (double) characters[0] / Math.max(1, size)), "Reading " + name);
                }
                cells.take(row, line);
            });
            cells.sheet = origin.sheet();
            cells.semicolons = origin.semicolons();
        } catch (OutOfMemoryError e) {
            throw reading.outOfMemory();
        }
        cells.findHeader();
        if (cells.size == 0) {
            throw reading.error("it has no rows under a line of headings. A log needs at least two columns.");
        }
        if (cells.sheet.isEmpty() && !sheet.isEmpty()) {
            throw reading.error("it is no workbook, and so has no sheet " + Excerpt.of(sheet) + ".");
        }
        if (cells.firstShortLine > 0 && cells.sheet.isEmpty()) {
            reading.note("line " + cells.firstShortLine
                    + " has fewer cells than there are headings. Its last ones are taken to be empty.");
        }
        return cells;
    }

    /** An empty table with the same source, to be filled with {@link #add}. */
    LogCells like(List<String> titles) {
        LogCells other = new LogCells(new ImportSource(name, "", Progress.NONE), name);
        other.sheet = sheet;
        other.semicolons = semicolons;
        other.head(titles);
        return other;
    }

    private void take(List<String> row, int line) {
        int filled = filled(row);
        if (filled == 0
                || row.get(0).startsWith("# ")
                || (headings.isEmpty() && filled == 1 && row.get(0).startsWith("#"))) {
            return;
        }
        if (!headings.isEmpty()) {
            add(row, line);
            return;
        }
        waiting.put(line, row);
        if (waiting.size() == ROWS_THAT_FIND_THE_HEADER) {
            findHeader();
        }
    }

    private static int filled(List<String> row) {
        int filled = 0;
        for (String cell : row) {
            filled += cell.isBlank() ? 0 : 1;
        }
        return filled;
    }

    /** A title has fewer cells than the rows. The headings have as many, but for that of a column of row names. */
    private void findHeader() {
        int usual = waiting.values().stream()
                .mapToInt(LogCells::filled)
                .sorted()
                .skip(waiting.size() / 2)
                .findFirst()
                .orElse(0);
        waiting.forEach((line, row) -> {
            if (!headings.isEmpty()) {
                add(row, line);
            } else if (filled(row) >= Math.max(2, usual - (row.get(0).isBlank() ? 1 : 0))) {
                head(row);
            } else if (usual > 1) {
                reading.note("skipped line " + line + ", which is above the headings.");
            }
        });
        waiting.clear();
    }

    private void head(List<String> row) {
        for (String cell : row) {
            String heading = CellGrid.label(cell);
            if (!heading.isEmpty() && headings.contains(heading)) {
                throw reading.error("two columns have the heading " + Excerpt.of(heading)
                        + ". The first line must name each column once.");
            }
            headings.add(heading);
            columns.add(new CodedColumn());
        }
    }

    void add(List<String> row, int line) {
        if (size == MOST_ROWS) {
            throw reading.error("it is too large: the limit is " + MOST_ROWS / 1_000_000 + " million rows.");
        }
        if (row.size() > headings.size() && filled(row.subList(headings.size(), row.size())) > 0) {
            throw reading.error(
                    (sheet.isEmpty() ? "line " : "row ") + line,
                    "it has more cells than there are headings. Check the separators and decimal marks.");
        }
        firstShortLine = firstShortLine == 0 && row.size() < headings.size() ? line : firstShortLine;
        double bytes = ROW_BYTES + 8.0 * columns.size();
        for (int j = 0; j < columns.size(); j++) {
            bytes += columns.get(j).add(j < row.size() ? row.get(j) : "") ? TEXT_BYTES : 0;
        }
        reading.hold(bytes);
        lines = size < lines.length ? lines : Arrays.copyOf(lines, 2 * size);
        lines[size++] = line;
    }

    public String name() {
        return name;
    }

    /** Empty unless it is from a workbook. */
    public String sheet() {
        return sheet;
    }

    public List<String> headings() {
        return Collections.unmodifiableList(headings);
    }

    public int size() {
        return size;
    }

    public String text(int row, int column) {
        return columns.get(column).text(row);
    }

    public int line(int row) {
        return lines[row];
    }

    CodedColumn column(int column) {
        return columns.get(column);
    }

    List<String> notes() {
        return reading.notes();
    }

    boolean hasSemicolons() {
        return semicolons;
    }

    String lineWord() {
        return sheet.isEmpty() ? "line" : "row";
    }

    /** What stands before the number of a line in a message. */
    String place() {
        return name + (sheet.isEmpty() ? "" : ", sheet " + Excerpt.of(sheet)) + ", " + lineWord();
    }

    InvalidInputException error(int row, String text) {
        return new InvalidInputException(place() + " " + lines[row] + ": " + text);
    }

    InvalidInputException error(String text) {
        return reading.error(text);
    }
}
