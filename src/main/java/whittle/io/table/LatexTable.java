package whittle.io.table;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;
import whittle.model.Numbers;

/** Lays a table out with booktabs. */
final class LatexTable {
    private static final int PAGE_ROWS = 40;
    static final int DIGITS = 6;

    private LatexTable() {}

    static void write(Table table, Writer out) throws IOException {
        boolean paged = table.rows().size() > PAGE_ROWS;
        String environment = paged ? "longtable" : "tabular";
        for (String line : table.provenance()) {
            out.write("% " + line.replaceAll("\\R|\\p{Cntrl}", " ") + "\n");
        }
        out.write("% Needs \\usepackage{booktabs" + (paged ? ",longtable" : "") + "}\n");
        out.write("\\begin{" + environment + "}{");
        for (int j = 0; j < table.columns().size(); j++) {
            int column = j;
            out.write(table.rows().stream().anyMatch(row -> row.get(column) instanceof Number) ? 'r' : 'l');
        }
        out.write("}\n\\toprule\n" + row(table.columns()) + "\\midrule\n" + (paged ? "\\endhead\n" : ""));
        for (List<?> row : table.rows()) {
            out.write(row(row));
        }
        out.write("\\bottomrule\n\\end{" + environment + "}\n");
    }

    private static String row(List<?> cells) {
        StringJoiner row = new StringJoiner(" & ", "", " \\\\\n");
        for (Object cell : cells) {
            row.add(cell instanceof Number number ? number(number) : LatexText.escape(cell.toString()));
        }
        return row.toString();
    }

    private static String number(Number number) {
        double value = number.doubleValue();
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "$\\infty$" : "$-\\infty$";
        }
        String text = number instanceof Long || number instanceof Integer
                ? number.toString()
                : number instanceof EstimateCell estimate ? estimate.printed() : Numbers.significant(value, DIGITS);
        return "$" + (text.contains("e") ? text.replace("e", "\\times10^{") + "}" : text) + "$";
    }
}
