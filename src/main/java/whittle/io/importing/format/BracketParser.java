package whittle.io.importing.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;

/** Parses one literal whose brackets are balanced: {@code [1 2; 3 4]}, or nested lists up to four deep. */
final class BracketParser {
    private static final String OPEN = "[({";
    private static final String CLOSE = "])}";
    private static final Pattern SPACED_SLASH = Pattern.compile("(?<=\\d) ?/ ?(?=\\d)");

    private final String text;
    private final ImportSource reading;
    private int at;
    private int line;

    /** A value and the number of its axes. A vector is one row of one page, and the pages count through the outer axes. */
    private record Value(int axes, List<Matrix> pages, List<Integer> outer) {
        Value(int axes, List<Matrix> pages) {
            this(axes, pages, List.of());
        }

        NamedMatrix matrix(String origin) {
            int rows = pages.get(0).rows();
            int columns = pages.get(0).columns();
            return outer.size() < 2
                    ? new NamedMatrix("", pages, origin)
                    : NamedMatrix.ofArray(
                            "",
                            new int[] {outer.get(0), outer.get(1), rows, columns},
                            cell -> pages.get(cell / (rows * columns)).get(cell / columns % rows, cell % columns),
                            false,
                            false,
                            origin);
        }
    }

    private BracketParser(String text, int line, ImportSource reading) {
        this.text = SPACED_SLASH.matcher(text).replaceAll("/");
        this.line = line;
        this.reading = reading;
    }

    static NamedMatrix read(String text, int line, ImportSource reading) {
        BracketParser parser = new BracketParser(text, line, reading);
        NamedMatrix matrix = parser.list(true).matrix(reading.source() + ", line " + line);
        String after = parser.text.substring(parser.at).strip();
        if (matrix.pages().size() == 1 && List.of("'", ".'", ".T").contains(after)) {
            return matrix.transposed();
        }
        if (!after.isEmpty()) {
            throw parser.error(Excerpt.of(after) + " follows the matrix, and code is not run. Paste the result.");
        }
        return matrix;
    }

    private Value list(boolean outermost) {
        boolean parenthesis = text.charAt(at++) == '(';
        List<Value> inner = new ArrayList<>();
        Rows rows = new Rows();
        char previous = '[';
        while (CLOSE.indexOf(text.charAt(at)) < 0) {
            char c = text.charAt(at);
            if (OPEN.indexOf(c) >= 0) {
                inner.add(list(outermost && parenthesis));
            } else if (text.startsWith("...", at)) {
                continueLine();
            } else if (c == ',' || c == ';' || isSpace(c)) {
                if (c == ',' && previous == ',') {
                    throw error("a number is missing between two commas.");
                }
                // NumPy wraps a long row inside its own brackets, and Python after a comma.
                if (c == ';' || (c == '\n' && outermost && previous != ',')) {
                    rows.endRow();
                }
                line += c == '\n' ? 1 : 0;
                at++;
            } else {
                rows.add(number(rows, previous));
            }
            previous = isSpace(c) ? previous : c;
        }
        at++;
        rows.endRow();
        if (inner.isEmpty() == rows.done.isEmpty()) {
            throw error(inner.isEmpty() ? "a list is empty." : "numbers and lists are mixed. Check the brackets.");
        }
        if (inner.isEmpty()) {
            return new Value(rows.done.size() == 1 ? 1 : 2, List.of(Matrix.of(rows.done.toArray(new double[0][]))));
        }
        return parenthesis && inner.size() == 1 ? inner.get(0) : stack(inner);
    }

    private void continueLine() {
        int end = text.indexOf('\n', at);
        if (end < 0
                || !text.substring(at + 3, end).isBlank()
                || text.stripLeading().startsWith("[[")) {
            throw error("\"...\" stands for numbers that were left out in printing. Save the array to a file instead.");
        }
        at = end + 1;
        line++;
    }

    private double number(Rows rows, char previous) {
        int start = at;
        while ((OPEN + CLOSE).indexOf(text.charAt(at)) < 0
                && text.charAt(at) != ','
                && text.charAt(at) != ';'
                && !isSpace(text.charAt(at))
                && !text.startsWith("...", at)) {
            at++;
        }
        String token = text.substring(start, at);
        if (rows.count > 0) {
            rows.tightCommas |= text.charAt(start - 1) == ',';
            rows.bareSpaces |= previous != ',';
            if (rows.tightCommas && rows.bareSpaces) {
                throw error("it is ambiguous whether the commas are decimal marks or separate numbers. Use decimal"
                        + " points, and one kind of separator.");
            }
        }
        double value = DecimalMark.POINT.read(token);
        if (!Double.isFinite(value)
                && !List.of("nan", "np.nan", "null", "none").contains(token.toLowerCase(Locale.ROOT))) {
            throw error(Excerpt.of(token) + " is not a number, and code is not run. Write it like 0.25 or 1/4.");
        }
        return value;
    }

    private Value stack(List<Value> items) {
        Value first = items.get(0);
        Matrix shape = first.pages.get(0);
        if (first.axes == WorkspaceVariables.MOST_AXES) {
            throw error("the array has more than four axes. Give each of P, E and R its own array.");
        }
        List<Matrix> pages = new ArrayList<>();
        for (Value item : items) {
            Matrix page = item.pages.get(0);
            if (item.axes != first.axes
                    || !item.outer.equals(first.outer)
                    || page.rows() != shape.rows()
                    || page.columns() != shape.columns()) {
                throw error((first.axes == 1 ? "row " : "matrix ") + (pages.size() / first.pages.size() + 1)
                        + " differs in size from the first. Make them equally long.");
            }
            pages.addAll(item.pages);
        }
        return first.axes >= 2
                ? new Value(
                        first.axes + 1,
                        pages,
                        Stream.concat(Stream.of(items.size()), first.outer.stream())
                                .toList())
                : new Value(
                        2,
                        List.of(Matrix.of(
                                pages.size(),
                                shape.columns(),
                                (i, j) -> pages.get(i).get(0, j))));
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private InvalidInputException error(String message) {
        return reading.error("line " + line, message);
    }

    /** The numbers directly inside one pair of brackets. */
    private final class Rows {
        private final List<double[]> done = new ArrayList<>();
        private double[] row = new double[4];
        private int count;
        private boolean tightCommas;
        private boolean bareSpaces;

        void add(double value) {
            if (count == row.length) {
                reading.hold(24.0 * count);
                row = Arrays.copyOf(row, 2 * count);
            }
            row[count++] = value;
        }

        void endRow() {
            if (count == 0) {
                return;
            }
            if (!done.isEmpty() && count != done.get(0).length) {
                throw error("row " + (done.size() + 1) + " has " + count + " numbers, but row 1 has "
                        + done.get(0).length + ". Make the rows equally long.");
            }
            reading.holdCells(1, count);
            done.add(Arrays.copyOf(row, count));
            count = 0;
        }
    }
}
