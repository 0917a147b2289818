package whittle.io.importing.log;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.fit.Log;
import whittle.io.file.InputFile;
import whittle.io.importing.format.Formats;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.table.CellGrid;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Progress;

/** The cells of a log under their headings, as text. It does not change once it is read. */
public final class LogCells {
    /** The usual extensions, for a file chooser. */
    public static final List<String> EXTENSIONS = List.of("csv", "tsv", "txt", "gz", "xlsx");

    public static final int MOST_ROWS = 20_000_000;
    private static final int TITLE_LINES = 4;
    private static final int ROWS_THAT_FIND_THE_HEADER = 50;
    /** A row's share of this table and of the log made from it, in bytes, and that of a new text. */
    private static final int ROW_BYTES = 70;

    private static final int TEXT_BYTES = 110;

    private final ImportSource reading;
    private final Path file;
    private final String name;
    private final List<String> headings = new ArrayList<>();
    private final List<CodedColumn> columns = new ArrayList<>();
    private final Map<Integer, List<String>> waiting = new LinkedHashMap<>();
    private int[] lines = new int[16];
    private int size;
    private Formats.Origin origin = new Formats.Origin("", List.of(), false);
    /** Why a sheet is no table. It is kept until the rows are wanted, so that another sheet can be chosen. */
    private @Nullable InvalidInputException fault;

    private boolean blankIsCell;
    private int firstBlankLine;
    private int firstShortLine;

    private LogCells(ImportSource reading, Path file) {
        this.reading = reading;
        this.file = file;
        name = reading.source();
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
        LogCells cells = new LogCells(reading, file);
        long[] characters = {0};
        try {
            cells.origin = Formats.rows(file, in, size, reading, (row, line) -> {
                for (String cell : row) {
                    characters[0] += cell.length() + 1;
                }
                if (line % 4096 == 0) {
                    progress.step(Math.min(1, (double) characters[0] / Math.max(1, size)), "Reading " + name);
                }
                cells.attempt(() -> cells.take(row, line));
            });
        } catch (OutOfMemoryError e) {
            throw reading.outOfMemory();
        }
        cells.attempt(cells::findHeader);
        if (cells.fault != null && cells.sheets().size() < 2) {
            throw cells.fault;
        }
        if (cells.sheet().isEmpty() && !sheet.isEmpty()) {
            throw reading.error("it is no workbook, and so has no sheet " + Excerpt.of(sheet) + ".");
        }
        if (cells.firstShortLine > 0 && cells.sheet().isEmpty()) {
            reading.note("line " + cells.firstShortLine
                    + " has fewer cells than there are headings. Its last ones are taken to be empty.");
        }
        return cells;
    }

    /** An empty table with the same source, to be filled with {@link #add}. */
    LogCells like(List<String> titles) {
        LogCells other = new LogCells(new ImportSource(name, reading.wanted(), Progress.NONE), file);
        other.origin = origin;
        other.head(titles);
        return other;
    }

    private void attempt(Runnable step) {
        try {
            if (fault == null) {
                step.run();
            }
        } catch (InvalidInputException e) {
            fault = e;
        }
    }

    private void take(List<String> row, int line) {
        int filled = filled(row);
        if (filled == 0
                || row.get(0).startsWith("# ")
                || (headings.isEmpty() && filled == 1 && row.get(0).startsWith("#"))) {
            return;
        }
        if (!headings.isEmpty()) {
            addBelow(row, line);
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
            filled += cell.isBlank() || cell.equals(Formats.MERGED) ? 0 : 1;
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
        if (!waiting.isEmpty() && (usual == 1 || waiting.size() == 1) && findSequence()) {
            waiting.clear();
        }
        waiting.forEach((line, row) -> {
            if (!headings.isEmpty()) {
                addBelow(row, line);
            } else if (filled(row) >= Math.max(2, usual - (row.get(0).isBlank() ? 1 : 0))) {
                head(row);
            } else if (usual > 1) {
                noteTitle(line);
            }
        });
        waiting.clear();
    }

    /** Takes one column, or one line, as a bare sequence. It has no heading if its first cell is a number or recurs. */
    private boolean findSequence() {
        List<List<String>> rows = List.copyOf(waiting.values());
        boolean line = rows.size() == 1;
        if (!line && rows.stream().anyMatch(row -> filled(row) > 1 || row.get(0).isBlank())) {
            return false;
        }
        List<String> texts =
                line ? rows.get(0) : rows.stream().map(row -> row.get(0)).toList();
        boolean bare = texts.lastIndexOf(texts.get(0)) > 0 || !Double.isNaN(DecimalMark.POINT.read(texts.get(0)));
        if (line && !bare) {
            return false;
        }
        List<Integer> numbers = List.copyOf(waiting.keySet());
        // Where the lines are not all spaced out, a blank one is an empty cell.
        blankIsCell = IntStream.range(1, numbers.size()).anyMatch(k -> numbers.get(k) == numbers.get(k - 1) + 1);
        // A title may stand above a heading that is known.
        int top = IntStream.range(0, Math.min(TITLE_LINES, texts.size()))
                .filter(k ->
                        LogColumns.means(LogOption.OBSERVATION, texts.get(k)) && texts.lastIndexOf(texts.get(k)) == k)
                .findFirst()
                .orElse(bare ? -1 : 0);
        numbers.stream().limit(line ? 0 : Math.max(0, top)).forEach(this::noteTitle);
        head(List.of(top < 0 ? LogOption.OBSERVATION.key() : texts.get(top)));
        for (int k = top + 1; k < texts.size(); k++) {
            addBelow(List.of(texts.get(k)), numbers.get(line ? 0 : k));
        }
        return true;
    }

    private void noteTitle(int line) {
        reading.note("skipped line " + line + ", which is above the headings.");
    }

    private void addBelow(List<String> row, int line) {
        while (blankIsCell && size > 0 && lines[size - 1] < line - 1) {
            firstBlankLine = firstBlankLine == 0 ? lines[size - 1] + 1 : firstBlankLine;
            add(List.of(""), lines[size - 1] + 1);
        }
        add(row, line);
    }

    private void head(List<String> row) {
        for (String cell : row) {
            String heading = cell.equals(Formats.MERGED) ? "" : CellGrid.label(cell);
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
                    lineWord() + " " + line,
                    "it has more cells than there are headings. Check the separators and decimal marks.");
        }
        firstShortLine = firstShortLine == 0 && row.size() < headings.size() ? line : firstShortLine;
        double bytes = ROW_BYTES + 8.0 * columns.size();
        String text = "";
        for (int j = 0; j < columns.size(); j++) {
            text = j >= row.size() ? "" : row.get(j).equals(Formats.MERGED) ? text : row.get(j);
            bytes += columns.get(j).add(text) ? TEXT_BYTES : 0;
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
        return origin.sheet();
    }

    /** The visible sheets of its workbook, if it has one. */
    public List<String> sheets() {
        return origin.sheets();
    }

    Path file() {
        return file;
    }

    static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(Excerpt.of(text) + " is not the name of a file.", e);
        }
    }

    /** The file at the end of a way that starts from this one's folder. */
    Path beside(String way) {
        return file.resolveSibling(path(way));
    }

    /** The way from this file's folder to another file. */
    String wayTo(String other) {
        Path folder = file.toAbsolutePath().normalize().resolveSibling("");
        Path target = path(other).toAbsolutePath().normalize();
        return (folder.getRoot().equals(target.getRoot()) ? folder.relativize(target) : target)
                .toString()
                .replace('\\', '/');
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

    /** The place of a heading, by preference with the same capitals; -1 if there is none. */
    int place(String heading) {
        return heading.isEmpty()
                ? -1
                : headings.contains(heading)
                        ? headings.indexOf(heading)
                        : IntStream.range(0, headings.size())
                                .filter(j -> headings.get(j).equalsIgnoreCase(heading))
                                .findFirst()
                                .orElse(-1);
    }

    Optional<CodedColumn> find(String heading) {
        return Optional.of(place(heading)).filter(j -> j >= 0).map(columns::get);
    }

    /** A row that stands on this line. */
    int rowAt(int line) {
        return Arrays.binarySearch(lines, 0, size, line);
    }

    void requireRows() {
        if (fault != null) {
            throw new InvalidInputException(fault.getMessage() + otherSheets(), fault);
        }
        if (size == 0) {
            throw error("it has no rows under a line of headings.");
        }
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(reading.notes());
        if (firstBlankLine > 0) {
            notes.add(Log.Source.doubt(
                    place() + " " + firstBlankLine, "it is blank, and counts as an epoch in which nothing was seen."));
        }
        return notes;
    }

    boolean hasSemicolons() {
        return origin.semicolons();
    }

    String lineWord() {
        return sheet().isEmpty() ? "line" : "row";
    }

    /** What stands before the number of a line in a message. */
    String place() {
        return title() + ", " + lineWord();
    }

    String title() {
        return name + (sheet().isEmpty() ? "" : ", sheet " + Excerpt.of(sheet()));
    }

    InvalidInputException error(int row, String text) {
        return new InvalidInputException(place() + " " + lines[row] + ": " + text + (row == 0 ? otherSheets() : ""));
    }

    InvalidInputException error(String text) {
        return new InvalidInputException(title() + ": " + text + otherSheets());
    }

    /** The first sheet of a workbook is often a cover, so a refusal of it names the others. */
    private String otherSheets() {
        List<String> others =
                sheets().stream().filter(other -> !other.equals(sheet())).toList();
        return others.isEmpty() || !reading.wanted().isEmpty()
                ? ""
                : " If the table is on another sheet, choose " + CellValues.listed(others) + LogOption.SHEET.hint()
                        + ".";
    }
}
