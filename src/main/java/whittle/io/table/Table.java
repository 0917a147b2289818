package whittle.io.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import whittle.io.file.AtomicFile;
import whittle.model.InvalidInputException;

/**
 * A table of results on its way to a file or the clipboard.
 *
 * @param rows each as long as the columns. A cell is a {@link String} or a {@link Number}; NaN is written as empty
 * @param provenance what made the table, written above it as comments
 * @param paper makes its form for print, which may have other columns
 */
public record Table(
        List<String> columns,
        List<? extends List<?>> rows,
        List<String> provenance,
        Function<Table, PaperTable> paper) {
    public Table(List<String> columns, List<? extends List<?>> rows, List<String> provenance) {
        this(columns, rows, provenance, PaperTable::of);
    }

    public Table {
        columns = List.copyOf(columns);
        rows = List.copyOf(rows);
        provenance = List.copyOf(provenance);
        for (List<?> row : rows) {
            if (row.size() != columns.size()
                    || !row.stream().allMatch(cell -> cell instanceof String || cell instanceof Number)) {
                throw new IllegalArgumentException("a row needs one text or number for each column: " + row);
            }
        }
    }

    public PaperTable inPrint() {
        return paper.apply(this);
    }

    public void write(Path file) throws IOException {
        write(file, TableChoices.USUAL);
    }

    /**
     * Saves as .csv, .tsv, .xlsx or .tex, by the extension, through {@link AtomicFile}. Only LaTeX follows the choices.
     * Returns what its author should be told.
     */
    public List<String> write(Path file, TableChoices choices) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        requireName(file);
        if (isLatex(file)) {
            PaperLayout layout = PaperLayout.of(inPrint(), choices);
            LatexTable.write(layout, file);
            return layout.remarks();
        }
        AtomicFile.write(file, out -> {
            if (name.endsWith(".xlsx")) {
                WorkbookTable.write(this, out);
            } else {
                Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
                write(new CsvOutput(text, name.endsWith(".csv") ? ',' : '\t'), provenance);
                text.flush();
            }
        });
        return List.of();
    }

    public static boolean isLatex(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".tex");
    }

    /** Refuses a file of another type, so that this is known before anything is computed. */
    public static void requireName(Path file) {
        if (!file.toString().matches("(?is).*\\.(csv|tsv|xlsx|tex)")) {
            throw new InvalidInputException(
                    file + ": a table is saved as .csv, .tsv, .xlsx or .tex. End the name in one.");
        }
    }

    /** For the clipboard: tab-separated, at full precision and without the provenance. */
    public String toTabbed() {
        StringWriter text = new StringWriter();
        try {
            write(new CsvOutput(text, '\t'), List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void write(CsvOutput out, List<String> comments) throws IOException {
        out.comments(comments);
        out.row(columns);
        for (List<?> row : rows) {
            out.row(row);
        }
    }
}
