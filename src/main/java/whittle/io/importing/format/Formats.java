package whittle.io.importing.format;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import whittle.io.file.TextInput;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.table.CellGrid;
import whittle.io.importing.table.LabelledRows;
import whittle.io.importing.table.Row;
import whittle.io.importing.table.TableFinder;
import whittle.io.importing.table.Tables;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;

/** Recognises a file's format by its content, and calls the reader for it. */
public final class Formats {
    /** HDF5 comes before MAT, which its version 7.3 also looks like. */
    private static final List<Format> BINARY =
            List.of(new ZipFormat(), new NumpyReader(), new Hdf5Reader(), new MatReader.Level5());

    private static final List<TextFormat> TEXT =
            List.of(new OctaveText(), new PomdpText(), new LatexMatrices(), new RLiterals());

    /** Enough for the signature of an HDF5 file behind a user block of 64 KB. */
    private static final int HEAD = 65_536 + 8;

    /** In a row of a sheet, a cell that is merged with the one to its left. */
    public static final String MERGED = "\0merged";

    private static final String GZIP = "\u001F\u008B";
    private static final Pattern FENCE = Pattern.compile("(?m)^```.*|\\x1A\\s*+\\z");
    private static final Pattern R_INDEX = Pattern.compile("\\[,\\d++\\]|\\[\\d++,\\]");
    private static final Pattern BARE_MATLAB = Pattern.compile("\\s*+[-\\d./]++( ++[-\\d./]++)++ *+;[-\\d./ ;]++\\s*+");

    private Formats() {}

    public static List<NamedMatrix> read(Path file, InputStream stream, long size, ImportSource reading)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, HEAD);
        String head = head(in);
        for (Format format : BINARY) {
            if (format.recognises(head)) {
                return format.read(file, in, size, reading);
            }
        }
        return text(decode(requireText(head, in, reading), size, reading), false, reading);
    }

    /** Where rows came from: one of the sheets of a workbook, or else text with or without semicolons between its cells. */
    public record Origin(String sheet, List<String> sheets, boolean semicolons) {}

    /** Hands over each row of delimited text, gzipped or not, or of one sheet, as text and with its number. */
    public static Origin rows(
            Path file, InputStream stream, long size, ImportSource reading, ObjIntConsumer<List<String>> rows)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, HEAD);
        String head = head(in);
        if (new ZipFormat().recognises(head)) {
            return ZipFormat.rows(file, reading, rows);
        }
        if (head.startsWith(GZIP)) {
            try {
                in = new PushbackInputStream(new GZIPInputStream(in), HEAD);
                // The unpacked size is not known beforehand.
                return textRows(head(in), in, 0, reading, rows);
            } catch (ZipException | EOFException e) {
                throw reading.damaged("a .gz file", e);
            }
        }
        return textRows(head, in, size, reading, rows);
    }

    private static Origin textRows(
            String head, InputStream in, long size, ImportSource reading, ObjIntConsumer<List<String>> rows)
            throws IOException {
        ForeignFormats.refuse(head, reading);
        if (BINARY.stream().anyMatch(format -> format.recognises(head))) {
            throw reading.error("this table must be CSV or an .xlsx workbook. Save it as one.");
        }
        String text = decode(requireText(head, in, reading), size, reading);
        return new Origin(
                "",
                List.of(),
                DelimitedText.rows(text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text, reading, rows)
                        == ';');
    }

    private static String head(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(HEAD);
        in.unread(start);
        return new String(start, StandardCharsets.ISO_8859_1);
    }

    private static InputStream requireText(String head, InputStream in, ImportSource reading) {
        if (head.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw reading.error("it is an old .xls workbook, or has a password. Save it as .xlsx without one.");
        }
        if (head.startsWith("Octave-1-")) {
            throw reading.error("it is in Octave's own binary format. Save it with -v7 or -text.");
        }
        return in;
    }

    /** The cells of delimited text. */
    public static CellGrid cells(InputStream in, long size, ImportSource reading) throws IOException {
        String text = decode(in, size, reading);
        requireRoom(text, reading);
        return DelimitedText.read(text, false, reading);
    }

    /** The name of a file without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static String decode(InputStream in, long size, ImportSource reading) throws IOException {
        reading.hold(3.0 * size);
        TextInput input = new TextInput(in);
        StringBuilder text = new StringBuilder((int) size);
        char[] block = new char[8192];
        for (int count; (count = input.read(block)) > 0; ) {
            if (text.isEmpty()
                    && new String(block, 0, count)
                                    .chars()
                                    .filter(c -> c < ' ' && !Character.isWhitespace(c))
                                    .count()
                            > 1 + count / 20) {
                throw reading.error("it is neither text nor .xlsx, .mat, .h5, .npy or .npz. Save it as one.");
            }
            // Count the size while reading, since a pipe does not tell it beforehand.
            reading.hold(size == 0 ? 6.0 * count : 0);
            text.append(block, 0, count);
        }
        if (input.usedCodePage()) {
            reading.note(TextInput.CODE_PAGE_WARNING);
        }
        return text.toString();
    }

    /**
     * The matrices in text of any kind.
     *
     * @param pasted whether it goes into one matrix, where empty cells are kept
     */
    public static List<NamedMatrix> text(String written, boolean pasted, ImportSource reading) {
        requireRoom(written, reading);
        String text = written.startsWith("\uFEFF") ? written.substring(1) : written;
        if (text.contains("```") || text.indexOf(0x1A) >= 0) {
            text = FENCE.matcher(text).replaceAll("");
        }
        if (text.contains("\"formatVersion\"")) {
            throw reading.error("this is a project. Open it instead of importing it.");
        }
        for (TextFormat format : TEXT) {
            if (format.recognises(text)) {
                return format.read(text, reading);
            }
        }
        List<NamedMatrix> formulas = FormulaMatrices.read(text, reading);
        if (!formulas.isEmpty()) {
            return formulas;
        }
        if (text.contains("[,1]")) {
            return table(R_INDEX.matcher(text).replaceAll(""), pasted, reading);
        }
        if (BARE_MATLAB.matcher(text).matches()) {
            return CodeLiterals.read("[" + text + "]", reading);
        }
        if (!CodeLiterals.occurIn(text)) {
            return table(text, pasted, reading);
        }
        try {
            return CodeLiterals.read(text, reading);
        } catch (InvalidInputException notCode) {
            return labelledTable(text, pasted, reading, notCode);
        }
    }

    /** Refuses a huge text by a quick count, rather than after parsing most of it. */
    private static void requireRoom(String text, ImportSource reading) {
        long cells = 0;
        long lines = 0;
        boolean inCell = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean separator = c <= ' ' || c == ';' || c == ',';
            cells += !separator && !inCell ? 1 : 0;
            lines += c == '\n' ? 1 : 0;
            inCell = !separator;
        }
        // A decimal comma makes one cell count as two.
        reading.requireRoom(64.0 * lines + 10.0 * cells);
    }

    /** Labels such as [0-5] make a table look like code. It is a table if its rows and columns are labelled. */
    private static List<NamedMatrix> labelledTable(
            String text, boolean pasted, ImportSource reading, InvalidInputException notCode) {
        try {
            List<NamedMatrix> tables = table(text, pasted, reading);
            if (tables.stream()
                    .anyMatch(table -> !table.columnLabels().isEmpty()
                            && !table.rowLabels().isEmpty())) {
                return tables;
            }
        } catch (InvalidInputException notTable) {
            notCode.addSuppressed(notTable);
        }
        throw notCode;
    }

    private static List<NamedMatrix> table(String text, boolean pasted, ImportSource reading) {
        CellGrid grid = DelimitedText.read(text, pasted, reading);
        if (pasted && grid.layout() == CellGrid.Layout.TABS) {
            List<Row> rows = new ArrayList<>(grid.finish());
            int width = rows.stream().mapToInt(Row::length).max().orElse(0);
            // In a single column an empty cell is a blank line. In a wider block it still has its tabs.
            rows.removeIf(row -> width > 1 && row.length() == 1 && row.filled() == 0);
            if (isPlainBlock(rows, width) && !isNumbered(rows, width)) {
                Matrix cells =
                        Matrix.of(rows.size(), width, (i, j) -> rows.get(i).number(j));
                return List.of(new NamedMatrix("", List.of(cells), reading.source()));
            }
        }
        return pasted ? TableFinder.find(grid) : Tables.read(grid);
    }

    private static boolean isPlainBlock(List<Row> rows, int width) {
        for (Row row : rows) {
            for (int j = 0; j < width; j++) {
                if (row.length() < width || row.isText(j)) {
                    return false;
                }
            }
        }
        return rows.stream().anyMatch(Row::hasNumber);
    }

    /** Whether the first row and column count from an empty corner. A lone 0 or 1 is more likely a value. */
    private static boolean isNumbered(List<Row> rows, int width) {
        return rows.size() > 2
                && width > 2
                && rows.get(0).isEmpty(0)
                && LabelledRows.counts(width - 1, j -> rows.get(0).number(j + 1))
                && LabelledRows.counts(rows.size() - 1, i -> rows.get(i + 1).number(0));
    }
}
