package whittle.io.importing.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;
import whittle.io.text.DecimalMark;
import whittle.model.Values;

/**
 * The value of an R literal, made of numbers, texts, {@code a:b}, and calls of c, list, matrix, array, rbind, cbind, diag and t.
 *
 * @param cells column by column
 * @param axes empty for a vector
 * @param names the texts of a vector of them, or of each item of a list; for a matrix, its row and column names
 */
record RValue(Values cells, List<Integer> axes, List<List<String>> names) {
    private static final Pattern TOKEN = Pattern.compile(
            "\\s*+(?:([-+]?[\\d.][\\d.]*+(?:[eE][-+]?\\d++)?L?)|[\"'`]([^\"'`]*+)[\"'`]|([\\p{L}\\w.]++)|(\\S))");
    private static final RValue NULL = new RValue(Values.of(), List.of(), List.of());

    /** Says what is wrong, as the rest of a sentence. */
    static final class Unreadable extends Exception {
        private static final long serialVersionUID = 1;

        Unreadable(String reason) {
            super(reason);
        }
    }

    static RValue parse(String text, ImportSource reading) throws Unreadable {
        Parser parser = new Parser(TOKEN.matcher(text).results().toList(), reading);
        RValue value = parser.value();
        require(parser.at == parser.tokens.size());
        return value;
    }

    private static void require(boolean plain) throws Unreadable {
        if (!plain) {
            throw new Unreadable("is not a plain matrix of numbers");
        }
    }

    private static RValue vector(double... cells) {
        return new RValue(Values.of(cells), List.of(), List.of());
    }

    private List<String> names(int axis) {
        return axis < names.size() ? names.get(axis) : List.of();
    }

    /** Empty if it holds no numbers. */
    Optional<NamedMatrix> matrix(String name, String origin) throws Unreadable {
        if (cells.size() == 0) {
            return Optional.empty();
        }
        NamedMatrix matrix = NamedMatrix.ofArray(
                name,
                axes.isEmpty()
                        ? new int[] {cells.size()}
                        : axes.stream().mapToInt(size -> size).toArray(),
                cells::get,
                true,
                true,
                origin);
        return Optional.of(
                axes.isEmpty() ? labelled(matrix, List.of(), names(0)) : labelled(matrix, names(0), names(1)));
    }

    /** A matrix after these names are assigned to it by rownames, colnames or dimnames. */
    NamedMatrix labelling(NamedMatrix matrix, String function) throws Unreadable {
        require(function.endsWith("names") && cells.size() == 0);
        return labelled(
                matrix,
                function.startsWith("col") ? matrix.rowLabels() : names(0),
                function.startsWith("row") ? matrix.columnLabels() : names(function.startsWith("dim") ? 1 : 0));
    }

    private static NamedMatrix labelled(NamedMatrix matrix, List<String> rows, List<String> columns) throws Unreadable {
        require((rows.isEmpty() || rows.size() == matrix.values().rows())
                && (columns.isEmpty() || columns.size() == matrix.values().columns()));
        return matrix.labelled(rows, columns);
    }

    private RValue transposed() throws Unreadable {
        require(axes.size() == 2);
        int rows = axes.get(0);
        int columns = axes.get(1);
        return new RValue(
                Values.of(cells.size(), cell -> cells.get(cell / columns + rows * (cell % columns))),
                List.of(columns, rows),
                List.of(names(1), names(0)));
    }

    private static final class Parser {
        private final List<MatchResult> tokens;
        private final ImportSource reading;
        private int at;

        Parser(List<MatchResult> tokens, ImportSource reading) {
            this.tokens = tokens;
            this.reading = reading;
        }

        private boolean is(int place, String symbol) {
            return place < tokens.size() && symbol.equals(tokens.get(place).group(4));
        }

        private boolean skip(String symbol) {
            boolean present = is(at, symbol);
            at += present ? 1 : 0;
            return present;
        }

        RValue value() throws Unreadable {
            require(at < tokens.size());
            MatchResult token = tokens.get(at++);
            if (token.group(1) != null) {
                double first = number(token);
                if (skip("/")) {
                    return vector(first / number());
                }
                return skip(":") ? range(first, whole(vector(number()))) : vector(first);
            }
            if (token.group(2) != null) {
                return new RValue(Values.of(), List.of(), List.of(List.of(token.group(2))));
            }
            String word = String.valueOf(token.group(3));
            if (skip("(")) {
                return call(word);
            }
            require(word.matches("T|TRUE|F|FALSE|NULL|NA"));
            return word.equals("NULL") ? NULL : vector(word.equals("NA") ? Double.NaN : word.startsWith("T") ? 1 : 0);
        }

        private double number() throws Unreadable {
            require(at < tokens.size() && tokens.get(at).group(1) != null);
            return number(tokens.get(at++));
        }

        private static double number(MatchResult token) throws Unreadable {
            double number = DecimalMark.POINT.read(token.group(1).replace("L", ""));
            require(Double.isFinite(number));
            return number;
        }

        private static int whole(RValue value) throws Unreadable {
            require(value.cells.size() == 1 && value.cells.get(0) == (int) value.cells.get(0));
            return (int) value.cells.get(0);
        }

        private RValue range(double first, int last) {
            double count = Math.floor(Math.abs(last - first)) + 1;
            reading.holdCells(1, count);
            return vector(IntStream.range(0, (int) count)
                    .mapToDouble(k -> first + Math.signum(last - first) * k)
                    .toArray());
        }

        private RValue call(String function) throws Unreadable {
            List<String> keys = new ArrayList<>();
            List<RValue> values = new ArrayList<>();
            do {
                keys.add(is(at + 1, "=") ? tokens.get(at).group().strip().replaceAll("[\"'`]", "") : "");
                at += is(at + 1, "=") ? 2 : 0;
                values.add(value());
            } while (skip(","));
            require(skip(")"));
            List<String> given = keys.contains("") ? List.of() : keys;
            return switch (function) {
                case "c" ->
                    joined(
                            values,
                            List.of(),
                            List.of(
                                    given.isEmpty()
                                            ? values.stream()
                                                    .flatMap(value -> value.names(0).stream())
                                                    .toList()
                                            : given));
                case "list" -> new RValue(Values.of(), List.of(), lists(values));
                case "cbind" -> columns(values, given);
                case "rbind" -> columns(values, given).transposed();
                case "t" -> values.get(0).transposed();
                case "diag" -> identity(whole(joined(values, List.of(), List.of())));
                case "matrix" -> matrix(arguments(keys, values, "data", "nrow", "ncol", "byrow", "dimnames"));
                case "array" -> array(arguments(keys, values, "data", "dim"));
                default -> throw new Unreadable("is not a plain matrix of numbers");
            };
        }

        private static List<List<String>> lists(List<RValue> values) throws Unreadable {
            require(values.stream().allMatch(value -> value.cells.size() == 0));
            return values.stream().map(value -> value.names(0)).toList();
        }

        private static RValue joined(List<RValue> values, List<Integer> axes, List<List<String>> names) {
            return new RValue(
                    Values.of(values.stream()
                            .flatMapToDouble(value -> value.cells.stream())
                            .toArray()),
                    axes,
                    names);
        }

        private static RValue columns(List<RValue> values, List<String> given) throws Unreadable {
            RValue first = values.get(0);
            require(values.stream()
                    .allMatch(value -> value.axes.isEmpty()
                            && value.cells.size() == first.cells.size()
                            && (value.names(0).isEmpty() || value.names(0).equals(first.names(0)))));
            return joined(values, List.of(first.cells.size(), values.size()), List.of(first.names(0), given));
        }

        private RValue identity(int size) throws Unreadable {
            require(size > 0);
            reading.holdCells(size, size);
            return new RValue(
                    Values.of(size * size, cell -> cell % (size + 1) == 0 ? 1 : 0), List.of(size, size), List.of());
        }

        /** In the order of the formal names: first those given by name, and then the others in the places left. */
        private static List<RValue> arguments(List<String> keys, List<RValue> values, String... formal)
                throws Unreadable {
            List<String> open = new ArrayList<>(List.of(formal));
            require(keys.size() <= formal.length && keys.stream().allMatch(key -> key.isEmpty() || open.remove(key)));
            List<String> all = keys.stream()
                    .map(key -> key.isEmpty() ? open.remove(0) : key)
                    .toList();
            return Stream.of(formal)
                    .map(name -> all.contains(name) ? values.get(all.indexOf(name)) : NULL)
                    .toList();
        }

        private static RValue matrix(List<RValue> given) throws Unreadable {
            int count = given.get(0).cells.size();
            int across = given.get(2).equals(NULL) ? 0 : whole(given.get(2));
            int rows = given.get(1).equals(NULL) ? count / Math.max(1, across) : whole(given.get(1));
            // R would repeat numbers that are too few, which is more often a mistake.
            if (rows <= 0 || count % rows != 0 || (across != 0 && across != count / rows)) {
                throw new Unreadable("has " + count + " numbers, which do not fill its rows and columns");
            }
            boolean byRow = !given.get(3).equals(NULL) && whole(given.get(3)) != 0;
            Values cells = byRow
                    ? new RValue(given.get(0).cells, List.of(count / rows, rows), List.of()).transposed().cells
                    : given.get(0).cells;
            return new RValue(cells, List.of(rows, count / rows), given.get(4).names);
        }

        private static RValue array(List<RValue> given) throws Unreadable {
            Values sizes = given.get(1).cells;
            require(sizes.size() >= 1
                    && sizes.size() <= WorkspaceVariables.MOST_AXES
                    && sizes.stream().allMatch(size -> size >= 1 && size == (int) size)
                    && sizes.stream().reduce(1, (a, b) -> a * b)
                            == given.get(0).cells.size());
            return new RValue(
                    given.get(0).cells,
                    sizes.stream().mapToObj(size -> (int) size).toList(),
                    List.of());
        }
    }
}
