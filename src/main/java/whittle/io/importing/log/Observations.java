package whittle.io.importing.log;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.fit.Log;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;
import whittle.io.text.NameOrder;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;

/**
 * What the rows of a log show. While rows are merged and filled, an observation is a number: itself, or a word's place
 * among the words, or NaN if nothing was seen. Only then is it cut, and given a label.
 */
final class Observations {
    static final String CARRY = "last";
    private static final int MOST = 100;
    /** Sequence analysis writes these for a missing state, and for none. */
    private static final List<String> SIGNS = List.of("*", "%");

    private final LogCells cells;
    private final CodedColumn column;
    private final Optional<CodedColumn> nextColumn;
    private final List<Double> cuts;
    /** Empty if the observations are numbers. */
    private final List<String> words;

    private final double[] seen;
    private final double[] next;
    private final double filler;
    private final Map<Double, Integer> codes = new HashMap<>();

    Observations(LongLog log, LogLayout layout, List<String> notes) {
        cells = log.cells();
        column = log.column(LogOption.OBSERVATION);
        nextColumn = log.find(LogOption.NEXT);
        cuts = layout.cuts();
        List<String> texts = Stream.concat(Stream.of(column), nextColumn.stream())
                .flatMap(some -> some.values().stream())
                .distinct()
                .toList();
        Predicate<String> missing = missing(texts, layout, notes);
        List<String> present = texts.stream().filter(missing.negate()).toList();
        if (present.isEmpty()) {
            throw cells.error("its column of observations is empty.");
        }
        String fill = layout.text(LogOption.FILL);
        boolean fills = !fill.equals(CARRY) && !missing.test(fill);
        List<String> all = Stream.concat(present.stream(), Stream.of(fill).filter(text -> fills))
                .distinct()
                .toList();
        MergeRule rule = layout.mergeRule().orElse(MergeRule.LAST);
        boolean named = !cuts.isEmpty() && Thresholds.names(cuts).containsAll(all);
        DecimalMark mark = CellValues.mark(present);
        boolean numeric = rule.needsNumbers()
                || (cuts.isEmpty() ? all.stream().allMatch(text -> Double.isFinite(mark.read(text))) : !named);
        if (!numeric && all.size() > MOST) {
            throw tooMany(present, "Check that the column is the right one" + LogOption.OBSERVATION.hint());
        }
        words = numeric
                ? List.of()
                : named
                        ? Thresholds.names(cuts)
                        : all.stream()
                                .sorted(Comparator.comparing(NameOrder::sortKey)
                                        .thenComparing(Comparator.naturalOrder()))
                                .toList();
        seen = values(column, missing, rule);
        next = nextColumn.map(other -> values(other, missing, rule)).orElse(new double[0]);
        filler = !fills ? Double.NaN : numeric ? number(fill) : words.indexOf(fill);
        if (numeric && !cuts.isEmpty()) {
            notes.add("The observations are cut into " + String.join(", ", Thresholds.names(cuts)) + ".");
        }
        if (!layout.isDecided(LogOption.MISSING) || layout.isGiven(LogOption.MISSING)) {
            SuspectCells.codes(cells, column, missing)
                    .or(() -> nextColumn.flatMap(other -> SuspectCells.codes(cells, other, missing)))
                    .ifPresent(codes -> notes.add(
                            codes.warning("is " + (cuts.isEmpty() ? "taken as it stands" : "cut like any other")
                                    + ". If it means that nothing was seen, say so" + LogOption.MISSING.hint() + ".")));
        }
        if (!numeric) {
            SuspectCells.capitals(cells, column, "observation").ifPresent(notes::add);
            SuspectCells.loners(cells, column, missing).ifPresent(notes::add);
        }
        if (fills && !numeric) {
            present.stream()
                    .filter(text -> text.equalsIgnoreCase(fill) && !text.equals(fill))
                    .forEach(text -> notes.add(Log.Source.doubt(
                            "the filling",
                            Excerpt.of(fill) + " differs from " + Excerpt.of(text)
                                    + " only in its capitals, and is kept apart.")));
        }
        if (!numeric && !named && (rule == MergeRule.MIN || rule == MergeRule.MAX)) {
            notes.add(Log.Source.doubt(
                    "the merging",
                    "words are compared by the alphabet, in the order " + CellValues.listed(words) + "."));
        }
    }

    /** Says which cells mean that nothing was seen: those that can mean nothing else, and those that the user names. */
    private static Predicate<String> missing(List<String> texts, LogLayout layout, List<String> notes) {
        List<String> given = TypedLists.words(layout.text(LogOption.MISSING));
        Predicate<String> plainly =
                text -> CodedColumn.isMissing(text) || given.stream().anyMatch(code -> same(code, text));
        boolean signs = (!given.isEmpty() || !layout.isDecided(LogOption.MISSING))
                && texts.stream()
                                .filter(text -> !plainly.test(text) && !SIGNS.contains(text))
                                .limit(2)
                                .count()
                        == 2;
        List<String> marks = texts.stream()
                .filter(text -> !text.isEmpty() && plainly.test(text))
                .toList();
        if (!marks.isEmpty()) {
            notes.add("The observation " + CellValues.listed(marks) + " is taken to mean that nothing was seen.");
        }
        List<String> doubted = SIGNS.stream()
                .filter(sign -> signs && texts.contains(sign) && !plainly.test(sign))
                .toList();
        if (!doubted.isEmpty()) {
            notes.add(Log.Source.doubt(
                    "the observation " + CellValues.listed(doubted),
                    "it is taken to mean that nothing was seen. Name it as missing to confirm that, or name none"
                            + LogOption.MISSING.hint() + "."));
        }
        List<String> absent = given.stream()
                .filter(code -> texts.stream().noneMatch(text -> same(code, text)))
                .toList();
        if (!absent.isEmpty() && !layout.isKept(LogOption.MISSING)) {
            notes.add("No observation is " + CellValues.listed(absent) + ".");
        }
        return plainly.or(doubted::contains);
    }

    private static boolean same(String code, String text) {
        double number = DecimalMark.POINT.read(code);
        return code.equalsIgnoreCase(text)
                || number == DecimalMark.POINT.read(text)
                || (text.matches(".*,0\\d?") && number == DecimalMark.COMMA.read(text));
    }

    private double[] values(CodedColumn some, Predicate<String> missing, MergeRule rule) {
        return words.isEmpty()
                ? CellValues.numbers(
                        cells,
                        some,
                        missing,
                        "observation",
                        (rule.needsNumbers()
                                        ? ", and so has no " + rule.key()
                                        : ", and so cannot be cut at the thresholds of the model or the settings")
                                + ". If it means that nothing was seen, say so" + LogOption.MISSING.hint())
                : some.values().stream()
                        .mapToDouble(text -> missing.test(text) ? Double.NaN : words.indexOf(text))
                        .toArray();
    }

    private static double number(String fill) {
        try {
            return NumberText.parse(fill);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "The observations are numbers, so fill with one, or with last" + LogOption.FILL.hint() + ".", e);
        }
    }

    private InvalidInputException tooMany(List<String> some, String advice) {
        return cells.error("it has more than " + MOST + " different observations, such as " + CellValues.listed(some)
                + ". " + advice + ".");
    }

    double seen(int row) {
        return seen[column.code(row)];
    }

    double next(int row) {
        return nextColumn.isPresent() ? next[nextColumn.get().code(row)] : Double.NaN;
    }

    /** What an epoch with no row shows, if that is one value. */
    double filler() {
        return filler;
    }

    boolean areNumbers() {
        return words.isEmpty();
    }

    /** The same for all values that get the same label. */
    double kind(double value) {
        if (cuts.isEmpty() || !areNumbers() || Double.isNaN(value)) {
            return value + 0.0;
        }
        int below = 0;
        while (below < cuts.size() && value >= cuts.get(below)) {
            below++;
        }
        return below;
    }

    /** That of a label. No value has it if the log has no such label. */
    double kindNamed(String label) {
        return areNumbers() && cuts.isEmpty()
                ? DecimalMark.POINT.read(label)
                : (areNumbers() ? Thresholds.names(cuts) : words).indexOf(label);
    }

    /** A code for the label of a final value, or {@link Log#UNSEEN}. Codes are in no order until {@link #places}. */
    int code(double value) {
        if (Double.isNaN(value)) {
            return Log.UNSEEN;
        }
        if (!cuts.isEmpty()) {
            return (int) kind(value);
        }
        int code = codes.computeIfAbsent(value + 0.0, fresh -> codes.size());
        if (code == MOST) {
            throw tooMany(
                    sorted().stream().map(Numbers::exact).toList(), "Cut them at thresholds" + LogOption.CUTS.hint());
        }
        return code;
    }

    private List<Double> sorted() {
        return codes.keySet().stream().sorted().toList();
    }

    /** In ascending order. Without cuts, they are only those that some epoch shows. */
    List<String> labels() {
        return !cuts.isEmpty()
                ? Thresholds.names(cuts)
                : sorted().stream()
                        .map(value -> words.isEmpty() ? Numbers.exact(value) : words.get(value.intValue()))
                        .toList();
    }

    /** The place of each code among the labels. */
    int[] places() {
        int[] places = IntStream.range(0, labels().size()).toArray();
        List<Double> sorted = sorted();
        codes.forEach((value, code) -> places[code] = sorted.indexOf(value));
        return places;
    }
}
