package whittle.io.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import whittle.io.file.AtomicFile;
import whittle.io.latex.LatexText;
import whittle.io.table.PaperLayout.Cell;
import whittle.io.table.PaperLayout.Column;

/** Spells a table's layout in LaTeX, with booktabs. */
public final class LatexTable {
    private LatexTable() {}

    public static void write(PaperLayout layout, Path file) throws IOException {
        AtomicFile.write(file, out -> out.write(of(layout).getBytes(StandardCharsets.UTF_8)));
    }

    public static String of(PaperLayout layout) {
        boolean paged = layout.fit() == PaperLayout.Fit.PAGES;
        StringBuilder body = new StringBuilder();
        for (int k = 0; k < layout.blocks().size(); k++) {
            body.append(k == 0 ? "" : "\\par\\medskip\n");
            block(layout.blocks().get(k), k + 1 == layout.blocks().size() ? layout.notes() : List.of(), paged, body);
        }
        return LatexText.header(layout.provenance(), paged ? "booktabs,longtable" : "booktabs", body.toString())
                + "% " + layout.fit().sentence() + "\n{\\footnotesize\\setlength{\\tabcolsep}{" + PaperLayout.GAP / 2
                + "em}\\renewcommand{\\arraystretch}{1.1}%\n"
                + body + "}%\n";
    }

    private static void block(List<Column> columns, List<String> notes, boolean paged, StringBuilder out) {
        String environment = paged ? "longtable" : "tabular";
        out.append("\\begin{" + environment + "}{@{}")
                .append(columns.stream().map(LatexTable::side).collect(Collectors.joining()))
                .append("@{}}\n\\toprule\n")
                .append(row(columns, Column::heading, "b"))
                .append(paged ? "\\midrule\n\\endhead\n" : "\\midrule\n");
        for (int row = 0; row < columns.get(0).cells().size(); row++) {
            int i = row;
            out.append(row(columns, column -> column.cells().get(i), "t"));
        }
        out.append(notes.isEmpty() ? "\\bottomrule\n" : "\\bottomrule\\addlinespace[2pt]\n");
        notes.forEach(note -> out.append(
                "\\multicolumn{" + columns.size() + "}{@{}l@{}}{\\scriptsize " + LatexText.of(note) + "} \\\\\n"));
        out.append("\\end{" + environment + "}%\n");
    }

    private static String side(Column column) {
        return column.numeric() ? "r" : "l";
    }

    /** A cell of several lines stands on its top or its bottom one. */
    private static String row(List<Column> columns, Function<Column, Cell> cell, String standing) {
        return columns.stream()
                .map(column -> {
                    List<List<Span>> lines = cell.apply(column).lines();
                    String text = lines.stream().map(LatexTable::line).collect(Collectors.joining("\\\\"));
                    return lines.size() == 1
                            ? text
                            : "\\begin{tabular}[" + standing + "]{@{}" + side(column) + "@{}}" + text
                                    + "\\end{tabular}";
                })
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String line(List<Span> spans) {
        StringBuilder line = new StringBuilder();
        for (Span span : spans) {
            String text = LatexText.of(span.text());
            line.append(
                    switch (span.face()) {
                        case PLAIN -> text;
                        case BOLD -> "\\textbf{" + text + "}";
                        case UNDERLINED -> "\\underline{" + text + "}";
                        case BLANK -> "\\phantom{" + text + "}";
                    });
        }
        return line.toString();
    }
}
