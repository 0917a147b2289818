package whittle.io.importing.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.importing.matrix.RoleName;
import whittle.io.text.Excerpt;
import whittle.model.Matrix;

/** Makes a matrix of a run of numeric rows, by taking off its header, row labels and totals. */
public final class LabelledRows {
    private static final Pattern CORNER = Pattern.compile("(?i)(true |current )?states?|from|from ?[/\\\\] ?to");
    private static final Pattern FROM = Pattern.compile("(?i)from[ _:.-]+(?=.)");
    private static final Pattern TO = Pattern.compile("(?i)to[ _:.-]+(?=.)");
    private static final Pattern TOTAL = Pattern.compile("(?i)(row |column |grand )?(totals?|sums?|summe|all|Σ):?");
    private static final Pattern ACCOUNTING = Pattern.compile("\\([\\d.,]+\\)|[\\d.,]+-");
    private static final Pattern UNIT = Pattern.compile("[(\\[].*[)\\]]");

    private final CellGrid grid;
    private final int offset;
    private final List<Row> above;
    private final List<Row> body;
    private int left = Integer.MAX_VALUE;
    private int right;
    private int labelColumn = -1;

    LabelledRows(CellGrid grid, int offset, List<Row> above, List<Row> body) {
        this.grid = grid;
        this.offset = offset;
        this.above = new ArrayList<>(above);
        this.body = new ArrayList<>(body);
        for (Row row : body) {
            left = Math.min(left, row.first());
            right = Math.max(right, row.end());
        }
    }

    List<Row> body() {
        return body;
    }

    /** Whether it is a list of untitled pairs such as "Year, 2024", which beside a real table are details. */
    boolean isDetails() {
        return RoleName.parse(title()).isEmpty()
                && body.stream().allMatch(row -> row.filled() == 2 && row.isText(row.first()));
    }

    NamedMatrix read() {
        if (body.size() > 1
                && grid.layout() == CellGrid.Layout.SPACES
                && body.get(0).length() == right - 1) {
            // A printed data frame has nothing in its corner, not even a separator.
            Row top = body.set(0, body.get(0).slice(-1, right - 1));
            if (!hasNumericHeader()) {
                body.set(0, top);
            }
        }
        Row numericHeader = hasNumericHeader() ? body.remove(0) : null;
        if (numericHeader != null || isLabelColumn()) {
            labelColumn = left++;
        }
        requireEqualLengths();
        Row header = numericHeader != null ? numericHeader : header();
        if (header != null) {
            peelColumns(header);
        }
        if (labelColumn >= 0 && body.size() > 2 && isTotalRow(body.get(body.size() - 1))) {
            grid.note("skipped the totals on " + grid.place(body.remove(body.size() - 1)) + ".");
        }
        grid.reading()
                .hold(8.0 * body.size() * Math.max(0, right - left - body.get(0).length()));
        Matrix values = Matrix.of(body.size(), right - left, (i, j) -> cell(body.get(i), left + j));
        String name = title();
        List<String> rows = rowLabels();
        if (body.size() == 1
                && TableFinder.isNamedRow(body.get(0))
                && (header == null || RoleName.parse(name).isEmpty())) {
            name = rows.isEmpty() ? name : rows.get(0);
            rows = List.of();
        } else if (header != null && labelColumn >= 0 && RoleName.parse(name).isEmpty()) {
            name = RoleName.exactly(header.text(labelColumn)).isPresent() ? header.text(labelColumn) : name;
        }
        return directed(
                new NamedMatrix(name, List.of(values), grid.reading().source() + ", " + grid.place(body.get(0)))
                        .labelled(rows, header == null ? List.of() : labels(left, right, header::text)),
                header == null || labelColumn < 0 ? "" : header.text(labelColumn));
    }

    /** Without the "from" and "to" of its labels, and turned if those say that its columns are the present states. */
    private NamedMatrix directed(NamedMatrix matrix, String corner) {
        List<String> rows = matrix.rowLabels();
        List<String> columns = matrix.columnLabels();
        if ((allBegin(rows, TO) && !allBegin(columns, TO))
                || (allBegin(columns, FROM) && !allBegin(rows, FROM))
                || corner.matches("(?i)to ?[/\\\\] ?from")) {
            grid.note("the labels on " + grid.place(body.get(0))
                    + " say that a column is the present state, so the matrix was transposed.");
            return matrix.labelled(without(rows, TO), without(columns, FROM)).transposed();
        }
        return matrix.labelled(without(rows, FROM), without(columns, TO));
    }

    public static boolean isDirection(String word) {
        return word.equalsIgnoreCase("to") || word.equalsIgnoreCase("from");
    }

    private static boolean allBegin(List<String> labels, Pattern word) {
        return !labels.isEmpty()
                && labels.stream().allMatch(label -> word.matcher(label).lookingAt());
    }

    private static List<String> without(List<String> labels, Pattern word) {
        return allBegin(labels, word)
                ? labels.stream()
                        .map(label -> word.matcher(label).replaceFirst(""))
                        .toList()
                : labels;
    }

    private double cell(Row row, int column) {
        if (!row.isNumber(column) && !row.isMissing(column)) {
            throw grid.error(
                    row,
                    offset + column,
                    Excerpt.of(row.text(column)) + " is not a number. "
                            + (ACCOUNTING.matcher(row.text(column)).matches()
                                    ? "If it is negative, write it with a minus sign in front."
                                    : "Write it like 0.25, 2.5e-1, 1/4 or 25%."));
        }
        return row.number(column);
    }

    private String title() {
        String title = "";
        for (Row row : above) {
            String text = row.filled() == 1 ? RoleName.trim(row.text(row.first())) : "";
            if (!text.isEmpty()
                    && !text.contains(": ")
                    && (RoleName.parse(text).isPresent()
                            || RoleName.parse(title).isEmpty())) {
                title = text;
            }
        }
        return title;
    }

    /** Whether the first row numbers the columns, as pandas does, under a corner that is empty or names the rows. */
    private boolean hasNumericHeader() {
        Row top = body.get(0);
        if (body.size() < 2 || top.isNumber(left) || right - left < 2) {
            return false;
        }
        int width = right - left - (TOTAL.matcher(top.text(right - 1)).matches() ? 2 : 1);
        boolean totals = body.size() > 2
                && TOTAL.matcher(body.get(body.size() - 1).text(left)).matches();
        List<Row> below = body.subList(1, body.size() - (totals ? 1 : 0));
        boolean numbered = below.stream().allMatch(row -> row.isNumber(left));
        if (top.isText(left)) {
            return (isCorner(top.text(left)) && !isCorner(body.get(1).text(left)))
                    || (numbered && !top.isData(left) && isCrosstab(top, width, below));
        }
        if (numbered
                && width > 1
                && folded(labels(left + 1, left + 1 + width, top::text))
                        .equals(folded(labels(0, below.size(), i -> below.get(i).text(left))))
                && isCrosstab(top, width, below)) {
            return true;
        }
        return counts(right - left - 1, j -> top.number(left + 1 + j))
                && (counts(body.size() - 1, i -> body.get(i + 1).number(left))
                        || body.stream().skip(1).allMatch(row -> row.isText(left)));
    }

    /** Whether the numbers along the top and down the side are whole and distinct, as the values that a crosstab counts by. */
    private boolean isCrosstab(Row top, int width, List<Row> below) {
        double[] across = IntStream.range(0, width)
                .mapToDouble(j -> top.number(left + 1 + j))
                .toArray();
        double[] down = below.stream().mapToDouble(row -> row.number(left)).toArray();
        return width > 1
                && Stream.of(across, down)
                        .allMatch(labels -> DoubleStream.of(labels)
                                        .filter(label -> label == Math.rint(label))
                                        .distinct()
                                        .count()
                                == labels.length);
    }

    private boolean isLabelColumn() {
        if (right - left < 2) {
            return false;
        }
        if (body.stream().noneMatch(row -> row.isNumber(left))
                && body.stream().anyMatch(row -> row.isText(left) && !row.isData(left))) {
            return true;
        }
        // Numbers are labels only where the header says so.
        return grid.layout() != CellGrid.Layout.SPACES
                && above.stream()
                        .anyMatch(row -> covers(row, left + 1, right)
                                && row.filled() > 1
                                && (row.isEmpty(left) || isCorner(row.text(left))));
    }

    static boolean isCorner(String text) {
        return CORNER.matcher(text).matches();
    }

    /** Whether the values count up from 0 or 1. */
    public static boolean counts(int length, IntToDoubleFunction values) {
        double start = values.applyAsDouble(0);
        return (start == 0 || start == 1)
                && IntStream.range(0, length).allMatch(k -> values.applyAsDouble(k) == start + k);
    }

    // A sheet has no separators to forget, and in it a short row is one with empty cells.
    private void requireEqualLengths() {
        if (grid.layout() == CellGrid.Layout.SHEET) {
            return;
        }
        for (Row row : body) {
            if (row.length() < right) {
                Row full = body.stream()
                        .filter(other -> other.length() >= right)
                        .findFirst()
                        .orElse(row);
                throw grid.error(
                        row,
                        "the row has " + row.length() + (row.length() == 1 ? " cell" : " cells") + ", but "
                                + grid.place(full) + " has " + right
                                + ". Make the rows equally long, and check for decimal commas among commas.");
            }
        }
    }

    /** The row above that names every column: one that repeats the row labels if there is one, else the last. */
    private @Nullable Row header() {
        Set<String> states = folded(rowLabels());
        Row best = null;
        for (Row written : above) {
            // R and pandas leave the corner out, which moves the header one cell to the left.
            boolean cornerless = labelColumn >= 0 && written.end() == right - 1 && written.filled() == right - left;
            Row row = cornerless ? written.slice(-1, written.length()) : written;
            if (written.filled() < 2
                    || !covers(row, left, right)
                    || (grid.layout() == CellGrid.Layout.SPACES && row.end() > right)) {
                continue;
            }
            List<String> labels = labels(left, right, row::text);
            if (folded(labels).equals(states)) {
                return row;
            }
            boolean title = labels.get(0).length() > 2
                    && RoleName.exactly(labels.get(0)).isPresent();
            if (title) {
                continue;
            }
            if (best == null
                    || (folded(labels).size() == labels.size()
                            && !UNIT.matcher(labels.get(0)).matches())) {
                best = row;
            }
        }
        return best;
    }

    private static boolean covers(Row row, int from, int to) {
        return IntStream.range(from, to).allMatch(row::isText);
    }

    /** Drops totals and remarks on the right. Remarks that repeat the header are the row labels. */
    private void peelColumns(Row header) {
        while (right - left > 1) {
            int last = right - 1;
            boolean remarks = body.stream().noneMatch(row -> row.isData(last));
            if (remarks && labelColumn < 0 && (isCorner(header.text(last)) || repeatsHeader(header, last))) {
                labelColumn = last;
            } else if (remarks || (TOTAL.matcher(header.text(last)).matches() && isTotalColumn(last))) {
                grid.note("skipped the column " + Excerpt.of(header.text(last)) + ".");
            } else {
                return;
            }
            right--;
        }
    }

    private boolean repeatsHeader(Row header, int column) {
        return folded(labels(0, body.size(), i -> body.get(i).text(column)))
                .equals(folded(labels(left, column, header::text)));
    }

    private boolean isTotalRow(Row total) {
        return TOTAL.matcher(total.text(labelColumn)).matches()
                && IntStream.range(left, right)
                        .allMatch(j -> addsUp(body.size() - 1, i -> body.get(i).number(j), total.number(j)));
    }

    private boolean isTotalColumn(int column) {
        return body.stream().allMatch(row -> addsUp(column - left, j -> row.number(left + j), row.number(column)));
    }

    // Totals are often shown with fewer decimals than the cells.
    private static boolean addsUp(int count, IntToDoubleFunction cells, double total) {
        return Double.isNaN(total)
                || Math.abs(IntStream.range(0, count).mapToDouble(cells).sum() - total) <= 0.05 * (1 + Math.abs(total));
    }

    private List<String> rowLabels() {
        return labelColumn < 0
                ? List.of()
                : labels(0, body.size(), i -> body.get(i).text(labelColumn));
    }

    private static List<String> labels(int from, int to, IntFunction<String> text) {
        return IntStream.range(from, to).mapToObj(text).toList();
    }

    private static Set<String> folded(List<String> labels) {
        Set<String> folded = new HashSet<>();
        labels.forEach(label -> folded.add(label.toLowerCase(Locale.ROOT)));
        return folded;
    }
}
