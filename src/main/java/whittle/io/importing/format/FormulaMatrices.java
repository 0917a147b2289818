package whittle.io.importing.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.DecimalMark;
import whittle.model.Matrix;
import whittle.model.formula.CellFormula;
import whittle.model.formula.FormulaException;
import whittle.model.formula.Names;

/**
 * Reads pasted matrices whose cells are formulas, as a paper or a script writes them: {@code [1-p p; q 1-q]}, nested
 * lists, or lines of cells. {@link LatexMatrices} hands it the cells of its environments.
 *
 * <p>In a table, words are usually labels. So lines of cells are read as formulas only if they read nothing but the
 * project's variables, or if one is arithmetic such as 1-p.
 */
final class FormulaMatrices {
    /** Formulas are typed by hand, so a longer text is not searched for them. */
    private static final int LONGEST = 200_000;

    private static final Pattern LITERAL =
            Pattern.compile("\\G[\\s;,]*+(?:(\\w++)\\s*+=\\s*+)?(?:(?:\\w++\\.)?(?:array|Matrix)\\(\\s*+)?"
                    + "\\[((?:[^\\[\\]]++|\\[[^\\[\\]]*+\\])*+)\\]\\s*+\\)?");
    private static final Pattern INNER = Pattern.compile("\\[([^\\[\\]]*+)\\]");
    private static final Pattern ARITHMETIC = Pattern.compile("\\(*\\s*[\\d.]+\\s*[-−+*/].*|.*[*^].*");

    private FormulaMatrices() {}

    /** The matrices of a text, or none unless it consists of matrices with a formula among them. */
    static List<NamedMatrix> read(String text, ImportSource reading) {
        if (text.length() > LONGEST || reading.variables().isEmpty()) {
            return List.of();
        }
        List<NamedMatrix> found = text.contains("[") ? literals(text, reading) : table(lines(text), false, reading);
        return found.stream().anyMatch(matrix -> matrix.values().hasFormulas()) ? found : List.of();
    }

    private static List<NamedMatrix> literals(String text, ImportSource reading) {
        List<NamedMatrix> found = new ArrayList<>();
        Matcher literal = LITERAL.matcher(text);
        int end = 0;
        while (literal.find()) {
            String body = literal.group(2);
            List<String> rows = body.contains("[")
                    ? INNER.matcher(body).results().map(row -> row.group(1)).toList()
                    : List.of(body.split("[;\\n]"));
            Optional<Matrix> matrix = INNER.matcher(body).replaceAll("").matches("[\\s,;]*+") || !body.contains("[")
                    ? matrix(rows.stream()
                            .filter(row -> !row.isBlank())
                            .map(FormulaMatrices::cells)
                            .toList())
                    : Optional.empty();
            if (matrix.isEmpty()) {
                return List.of();
            }
            found.add(new NamedMatrix(
                    literal.group(1) == null ? "" : literal.group(1), List.of(matrix.get()), reading.source()));
            end = literal.end();
        }
        return text.substring(end).matches("[\\s;]*+") ? found : List.of();
    }

    private static List<List<String>> lines(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.contains("\t") ? List.of(line.split("\t", -1)) : cells(line))
                .toList();
    }

    /**
     * The matrix in some rows of cells, or none unless it holds a formula. Beside an empty corner stand labels.
     *
     * @param bare whether the cells cannot be labels
     */
    static List<NamedMatrix> table(List<List<String>> rows, boolean bare, ImportSource reading) {
        List<String> variables = reading.variables().orElse(List.of());
        boolean labelled = !bare
                && rows.size() > 1
                && rows.get(0).size() > 1
                && rows.get(0).get(0).isBlank();
        List<List<String>> body = labelled
                ? rows.stream().skip(1).map(row -> row.subList(1, row.size())).toList()
                : rows;
        return matrix(body).stream()
                .filter(matrix -> matrix.hasFormulas() && (bare || holdsNoLabels(matrix, variables)))
                .map(matrix -> new NamedMatrix("", List.of(matrix), reading.source()))
                .map(matrix -> labelled && rows.get(0).size() == rows.get(1).size()
                        ? matrix.labelled(
                                rows.stream()
                                        .skip(1)
                                        .map(row -> row.get(0).strip())
                                        .toList(),
                                rows.get(0).stream().skip(1).map(String::strip).toList())
                        : matrix)
                .toList();
    }

    private static boolean holdsNoLabels(Matrix matrix, List<String> variables) {
        List<String> all = formulas(matrix, 0).toList();
        if (all.stream().allMatch(cell -> variables.containsAll(Names.in(cell)))) {
            return true;
        }
        // Headings such as 1-week and 2-week look like arithmetic. Beside 1-p stands p itself.
        boolean onlyAtEdge = matrix.rows() > 2 && formulas(matrix, 1).findAny().isEmpty();
        return all.stream()
                .filter(cell -> ARITHMETIC.matcher(cell).matches())
                .anyMatch(cell -> Names.in(cell).stream().anyMatch(name -> !onlyAtEdge || all.contains(name)));
    }

    /** From a row and column on. */
    private static Stream<String> formulas(Matrix matrix, int first) {
        return IntStream.range(first, matrix.rows())
                .boxed()
                .flatMap(i ->
                        IntStream.range(first, matrix.columns()).boxed().flatMap(j -> matrix.formula(i, j).stream()));
    }

    /** Splits a row at its commas, or else at its spaces as MATLAB does: "a - b" is one cell, and "a -b" two. */
    private static List<String> cells(String row) {
        List<String> byComma = split(row.strip().replaceFirst(",$", ""), ',');
        return byComma.size() > 1
                ? byComma
                : split(row.strip().replaceAll("\\s+", " ").replaceAll(" ?([*/^]) ?| ([-−+]) ", "$1$2"), ' ');
    }

    private static List<String> split(String row, char separator) {
        List<String> cells = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int at = 0; at < row.length(); at++) {
            char c = row.charAt(at);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == separator && depth == 0) {
                cells.add(row.substring(start, at));
                start = at + 1;
            }
        }
        cells.add(row.substring(start));
        return cells;
    }

    /** The matrix, if the rows are equally long and every cell is blank, a number or a formula. */
    private static Optional<Matrix> matrix(List<List<String>> rows) {
        if (rows.isEmpty()
                || rows.stream().anyMatch(row -> row.size() != rows.get(0).size())) {
            return Optional.empty();
        }
        Matrix numbers = Matrix.of(
                rows.size(),
                rows.get(0).size(),
                (i, j) -> DecimalMark.POINT.read(rows.get(i).get(j)));
        Matrix matrix =
                numbers.withFormulas((i, j) -> Optional.of(unquoted(rows.get(i).get(j)))
                        .filter(cell -> Double.isNaN(numbers.get(i, j)) && !cell.isEmpty()));
        boolean sound = IntStream.range(0, matrix.rows())
                        .allMatch(i -> Arrays.stream(matrix.row(i)).noneMatch(Double::isInfinite))
                && formulas(matrix, 0).allMatch(FormulaMatrices::isFormula);
        return sound ? Optional.of(matrix) : Optional.empty();
    }

    private static String unquoted(String cell) {
        return cell.strip().replaceFirst("^([\"'])(.*)\\1$", "$2").strip();
    }

    private static boolean isFormula(String cell) {
        try {
            CellFormula.parse(cell);
            // Without a name it is a number that failed, such as 1/0 or 1-2.
            return !Names.in(cell).isEmpty() && !cell.matches("(?i)nan|na|null|none|-?inf");
        } catch (FormulaException e) {
            return false;
        }
    }
}
