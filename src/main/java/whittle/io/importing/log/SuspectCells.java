package whittle.io.importing.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.fit.Log;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;

/** Finds cells that look mistyped, or like codes for a missing value. They are read as they stand, with a warning that names the line. */
final class SuspectCells {
    /** With fewer observations than this, a word may well stand only once. */
    private static final int MANY = 30;

    /** The numbers that surveys and instruments write for a missing value, such as -9, 99, 998 or -777. */
    private static final Pattern CODE = Pattern.compile("-[1-9]|[89]|-?(9+[6-9]|7{2,}|8{2,})");

    private static final Pattern WORD = Pattern.compile(
            "(?i)-+|[\u2013\u2014*%]|\\?+|miss(ing)?|unk(nown)?|n\\.?[ad]\\.?|nil|void|undefined|refused|dk|don.?t know|no ?(data|answer)|not (known|recorded|available|applicable)");

    /** Among many different numbers, a code shows by being this many times as common as the average. */
    private static final int SPIKE = 5;

    private static final Set<String> TOTALS =
            Set.of("total", "totals", "grand total", "subtotal", "sum", "mean", "average", "all", "overall");

    private SuspectCells() {}

    /** Cells that look like codes for a missing value. */
    record Codes(LogCells cells, CodedColumn column, List<Integer> codes, String what) {
        /** Names the line of the first, and ends with these words. */
        String warning(String end) {
            return at(
                    cells,
                    column.firstRow(codes.get(0)),
                    "the " + what + " "
                            + CellValues.listed(
                                    codes.stream().map(column.values()::get).toList())
                            + " looks like a code for a missing value, but " + end);
        }
    }

    /** Observations that are a usual word for nothing, a word among numbers, or a usual code that stands apart. */
    static Optional<Codes> codes(LogCells cells, CodedColumn column, Predicate<String> missing) {
        List<String> texts = column.values();
        DecimalMark mark = CellValues.mark(texts);
        double[] numbers = texts.stream()
                .mapToDouble(text -> missing.test(text) ? Double.NaN : mark.read(text))
                .toArray();
        long numeric = Arrays.stream(numbers).filter(Double::isFinite).count();
        long words = texts.stream().filter(missing.negate()).count() - numeric;
        List<Integer> apart = words > numeric
                ? IntStream.range(0, numbers.length)
                        .filter(code -> isCode(numbers[code]))
                        .boxed()
                        .toList()
                : apart(column, numbers);
        return found(
                cells,
                column,
                "observation",
                IntStream.range(0, texts.size())
                        .filter(code -> apart.contains(code)
                                || (Double.isNaN(numbers[code])
                                        && !missing.test(texts.get(code))
                                        && numeric + words > 2
                                        && (words < numeric
                                                || WORD.matcher(texts.get(code)).matches()))));
    }

    /** A reward may well be -9 or 99, but hardly -999. */
    static Optional<Codes> outlyingNines(LogCells cells, CodedColumn column, double[] numbers, String what) {
        return found(
                cells,
                column,
                what,
                apart(column, numbers).stream().mapToInt(code -> code).filter(code -> Math.abs(numbers[code]) > 100));
    }

    private static Optional<Codes> found(LogCells cells, CodedColumn column, String what, IntStream codes) {
        return Optional.of(codes.boxed().toList())
                .filter(some -> !some.isEmpty())
                .map(some -> new Codes(cells, column, some, what));
    }

    private static boolean isCode(double number) {
        return number == Math.rint(number)
                && CODE.matcher(String.valueOf((long) number)).matches();
    }

    /** The usual codes that do not continue the range of the other numbers, or are far too common within it. */
    private static List<Integer> apart(CodedColumn column, double[] numbers) {
        DoubleSummaryStatistics others = Arrays.stream(numbers)
                .filter(number -> Double.isFinite(number) && !isCode(number))
                .summaryStatistics();
        if (others.getCount() == 0) {
            return List.of();
        }
        double least = Arrays.stream(numbers).filter(Double::isFinite).min().orElseThrow();
        // Below 0, only a scale such as -2 to 2 is no surprise.
        boolean unsigned = others.getMin() >= 0 && !(others.getMin() == 0 && others.getMax() == -least);
        List<Integer> candidates = IntStream.range(0, numbers.length)
                .filter(code -> isCode(numbers[code]))
                .boxed()
                .sorted(Comparator.comparingDouble(code -> Math.abs(numbers[code])))
                .toList();
        int[] counts = candidates.isEmpty() ? new int[0] : column.counts();
        List<Integer> apart = new ArrayList<>();
        for (int code : candidates) {
            double number = numbers[code];
            boolean outside = number < 0 ? unsigned || number < others.getMin() - 1 : number > others.getMax() + 1;
            boolean common = Math.abs(number) > 10
                    && numbers.length > MANY
                    && counts[code] > SPIKE * (1 + column.size() / (double) numbers.length);
            if (outside || common) {
                apart.add(code);
            } else {
                others.accept(number);
            }
        }
        return apart;
    }

    static String at(LogCells cells, int row, String what) {
        return Log.Source.doubt(cells.lineWord() + " " + cells.line(row), what);
    }

    /** The first two texts that differ only in their capitals, by the line of the rarer. */
    static Optional<String> capitals(LogCells cells, CodedColumn column, String what) {
        List<String> texts = column.values();
        Map<String, Integer> seen = new HashMap<>();
        for (int code = 0; code < texts.size(); code++) {
            Integer earlier = seen.putIfAbsent(texts.get(code).toLowerCase(Locale.ROOT), code);
            if (earlier != null && !CodedColumn.isMissing(texts.get(code))) {
                int[] counts = column.counts();
                int rarer = counts[earlier] < counts[code] ? earlier : code;
                return Optional.of(at(
                        cells,
                        column.firstRow(rarer),
                        "the " + what + " " + Excerpt.of(texts.get(rarer)) + " differs from "
                                + Excerpt.of(texts.get(earlier + code - rarer))
                                + " only in its capitals, and is kept apart."));
            }
        }
        return Optional.empty();
    }

    /** Names of arms that look like another's as a decimal number, or like a line of totals. */
    static List<String> arms(LogCells cells, CodedColumn column) {
        List<String> names = column.values();
        Set<String> whole = names.stream()
                .filter(name -> name.endsWith(".0"))
                .map(name -> name.substring(0, name.length() - 2))
                .collect(Collectors.toSet());
        return Stream.concat(
                        names.stream()
                                .filter(whole::contains)
                                .limit(1)
                                .map(
                                        name -> at(
                                                cells,
                                                column.firstRow(names.indexOf(name + ".0")),
                                                "the arms " + Excerpt.of(name + ".0") + " and " + Excerpt.of(name)
                                                        + " are kept apart, as are any others like them. If they are one, write them alike.")),
                        names.stream()
                                .filter(name -> names.size() > 1 && TOTALS.contains(name.toLowerCase(Locale.ROOT)))
                                .map(name -> at(
                                        cells,
                                        column.firstRow(names.indexOf(name)),
                                        Excerpt.of(name) + " counts as an arm. Remove it if it sums up the others.")))
                .toList();
    }

    /** Observations that stand on one row only. */
    static Optional<String> loners(LogCells cells, CodedColumn column, Predicate<String> missing) {
        int[] counts = column.counts();
        int[] present = IntStream.range(0, counts.length)
                .filter(code -> !missing.test(column.values().get(code)))
                .toArray();
        List<Integer> lone =
                IntStream.of(present).filter(code -> counts[code] == 1).boxed().toList();
        if (lone.isEmpty() || IntStream.of(present).map(code -> counts[code]).sum() < MANY) {
            return Optional.empty();
        }
        List<String> texts = lone.stream().map(column.values()::get).toList();
        return Optional.of(at(
                cells,
                column.firstRow(lone.get(0)),
                "the observation " + Excerpt.of(texts.get(0)) + " stands only there, and counts as one of its own."
                        + (texts.size() > 1
                                ? " The same holds for " + CellValues.listed(texts.subList(1, texts.size())) + "."
                                : "")
                        + " Leave a cell empty if nothing was seen."));
    }
}
