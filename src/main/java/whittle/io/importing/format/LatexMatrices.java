package whittle.io.importing.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.table.CellGrid;
import whittle.io.importing.table.TableFinder;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;

/** Reads the matrix, array and tabular environments of LaTeX source. */
public final class LatexMatrices implements TextFormat {
    private static final Pattern BEGIN =
            Pattern.compile("\\\\begin\\{((?:[pbBvV]?(?:small)?matrix\\*?)|array|tabular)\\}(?:\\[\\w\\])?");
    private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)%.*");
    private static final Pattern ROW_END = Pattern.compile("\\\\\\\\(?:\\[[\\w.]*+\\])?|\\\\cr\\b");
    private static final Pattern CELL_END = Pattern.compile("(?<!\\\\)&");
    private static final Pattern FRACTION =
            Pattern.compile("\\\\(?:[dts]|nice)?frac\\s*+(?:\\{([^{}]*+)\\}|(\\d))\\s*+(?:\\{([^{}]*+)\\}|(\\d))");
    private static final Pattern MIXED_NUMBER = Pattern.compile("\\d\\s*+\\\\(?:[dts]|nice)?frac");
    private static final Pattern POWER = Pattern.compile("\\s?\\\\(?:times|cdot)\\s*+10\\^\\{?([-+]?\\d++)\\}?");
    private static final Pattern LOOKS = Pattern.compile("\\\\(?:phantom\\{[^{}]*+\\}|(?:hline|(?:top|mid|bottom)rule"
            + "|text(?:bf|rm|it)?|math(?:bf|rm|sf|cal|it)|boldsymbol|bm|num|q?quad)\\b|[,;:! ])|[{}$~]");
    private static final Pattern OPENING = Pattern.compile("\\\\(?:left|[bB]igg?l?)\\s*+(?:[\\[(.|]|\\\\\\{)|[&$]");
    private static final Pattern TRANSPOSE = Pattern.compile(
            "\\s*+(?:\\\\right\\s*+[\\])]\\s*+)?\\^\\s*+(\\{?(?:\\\\math\\w++\\s*+\\{?)?(?:T|\\\\top|\\\\intercal))?");
    private static final Pattern NAME = Pattern.compile("(\\p{L}++(?:_\\w++)?)(?:\\^\\(?(\\w++)\\)?)?\\s*+$");

    @Override
    public boolean recognises(String text) {
        return text.contains("\\begin") && BEGIN.matcher(text).find();
    }

    @Override
    public List<NamedMatrix> read(String source, ImportSource reading) {
        reading.hold(8.0 * source.length());
        String text = COMMENT.matcher(source).replaceAll("");
        List<NamedMatrix> found = new ArrayList<>();
        Matcher begin = BEGIN.matcher(text);
        int line = 1;
        for (int from = 0; begin.find(from); ) {
            line += lineEnds(text.substring(from, begin.start()));
            String closing = "\\end{" + begin.group(1) + "}";
            int end = text.indexOf(closing, begin.end());
            if (end < 0) {
                throw reading.error("line " + line, closing + " is missing. Copy the whole matrix.");
            }
            String lead = text.substring(Math.max(from, begin.start() - 100), begin.start());
            String body = text.substring(begin.end(), end);
            from = end + closing.length();
            Matcher power = TRANSPOSE.matcher(text).region(from, text.length());
            boolean raised = power.lookingAt();
            if (raised && power.group(1) == null) {
                throw reading.error("line " + line, "the matrix is raised to a power. Write out the result.");
            }
            boolean isMatrix = begin.group(1).contains("matrix");
            String cells = isMatrix ? body : afterColumns(body);
            // An array or a tabular may have labels, which only its other cells can tell from formulas.
            List<NamedMatrix> formulas = reading.variables().isEmpty()
                    ? List.of()
                    : FormulaMatrices.table(formulaCells(cells), isMatrix, reading);
            for (NamedMatrix matrix : formulas.isEmpty() ? TableFinder.find(grid(cells, line, reading)) : formulas) {
                found.add(named(raised ? matrix.transposed() : matrix, lead, line, reading));
            }
            line += lineEnds(body);
        }
        return found;
    }

    private static int lineEnds(String text) {
        return (int) text.chars().filter(c -> c == '\n').count();
    }

    /** Skips the argument that aligns the columns. */
    private static String afterColumns(String body) {
        int depth = 0;
        for (int at = 0; at < body.length() && body.stripLeading().startsWith("{"); at++) {
            depth += body.charAt(at) == '{' ? 1 : body.charAt(at) == '}' ? -1 : 0;
            if (depth == 0 && body.charAt(at) == '}') {
                return body.substring(at + 1);
            }
        }
        return body;
    }

    private static List<List<String>> formulaCells(String body) {
        return ROW_END.splitAsStream(body)
                .filter(row -> !plain(row).isBlank())
                .map(row -> CELL_END.splitAsStream(row + " ")
                        .map(cell -> Double.isNaN(DecimalMark.POINT.read(plain(cell)))
                                ? LatexFormulas.plain(cell)
                                : plain(cell))
                        .toList())
                .toList();
    }

    private static CellGrid grid(String body, int firstLine, ImportSource reading) {
        CellGrid grid = new CellGrid(reading, CellGrid.Layout.DELIMITED, "");
        int line = firstLine;
        for (String row : ROW_END.split(body, -1)) {
            grid.addRow(
                    line
                            + lineEnds(row.substring(
                                    0, row.length() - row.stripLeading().length())),
                    Arrays.stream(CELL_END.split(row, -1))
                            .map(LatexMatrices::plain)
                            .toList());
            line += lineEnds(row);
        }
        return grid;
    }

    private static String plain(String cell) {
        if (MIXED_NUMBER.matcher(cell).find()) {
            return cell;
        }
        String text =
                POWER.matcher(FRACTION.matcher(cell).replaceAll("$1$2/$3$4")).replaceAll("e$1");
        return LOOKS.matcher(text)
                .replaceAll("")
                .replaceAll("\\\\([%&_#])", "$1")
                .strip();
    }

    private static NamedMatrix named(NamedMatrix matrix, String lead, int line, ImportSource reading) {
        String before = OPENING.matcher(lead).replaceAll("").stripTrailing();
        if (!before.endsWith("=")) {
            String factor = plain(before.substring(Math.max(before.lastIndexOf('='), before.lastIndexOf('\n')) + 1));
            if (!factor.isEmpty() && Character.isDigit(factor.charAt(factor.length() - 1))) {
                throw reading.error(
                        "line " + line,
                        "the matrix is multiplied by " + Excerpt.of(factor) + ". Write out the result.");
            }
            return matrix;
        }
        Matcher name =
                NAME.matcher(plain(before.substring(0, before.length() - 1).replaceAll("\\\\q?quad", " ")));
        if (!name.find()) {
            return matrix;
        }
        return name.group(2) == null
                ? matrix.named(name.group(1))
                : name.group(2).matches("[01]") && !before.contains("(" + name.group(2) + ")")
                        ? matrix.named(name.group(1) + name.group(2))
                        : matrix.named(name.group(1)).within(name.group(2));
    }
}
