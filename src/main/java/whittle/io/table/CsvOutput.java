package whittle.io.table;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import whittle.io.text.NumberText;

/** Writes separated values in which numbers are exact and text never becomes a spreadsheet formula. */
public final class CsvOutput {
    /** Text that a reader would spoil by taking it for a number: 007, 1e5, or more digits than a number holds. */
    private static final Pattern IDENTIFIER = Pattern.compile("0\\d++|\\d{16,}+|\\d++E\\d++");

    private final Writer out;
    private final char separator;

    public CsvOutput(Writer out, char separator) {
        this.out = out;
        this.separator = separator;
    }

    /** Lines that start with #. A spreadsheet splits them into cells too, so no piece may start like a formula. */
    public void comments(List<String> lines) throws IOException {
        for (String line : lines) {
            String safe =
                    line.replaceAll("\\R|\\p{Cntrl}", " ").replace('"', '\'').replaceAll("([,;]) *(?=[-=+@])", "$1 '");
            out.write("# " + safe + "\n");
        }
    }

    /** Each cell is a {@link Number} or text. */
    public void row(List<?> cells) throws IOException {
        for (int j = 0; j < cells.size(); j++) {
            if (j > 0) {
                out.write(separator);
            }
            out.write(
                    cells.get(j) instanceof Number number
                            ? number(number)
                            : text(cells.get(j).toString()));
        }
        out.write('\n');
    }

    private static String number(Number number) {
        if (number instanceof Long) {
            return number.toString();
        }
        return Double.isNaN(number.doubleValue()) ? "" : NumberText.format(number.doubleValue());
    }

    // A leading apostrophe is the spreadsheets' own mark for text. A # is quoted, or it would start a comment.
    private static String text(String cell) {
        String bare = cell.stripLeading();
        String text = !bare.isEmpty() && "=+-@".indexOf(bare.charAt(0)) >= 0 ? "'" + cell : cell;
        boolean plain = !IDENTIFIER.matcher(text).matches()
                && text.chars().noneMatch(c -> c < ' ' || c == ',' || c == ';' || c == '"' || c == '#');
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
