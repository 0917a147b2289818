package whittle.io.importing.log;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import whittle.fit.Log;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;
import whittle.io.text.NameOrder;
import whittle.model.Numbers;

/** Reads the distinct cells of a column as numbers, actions or observations, each by its code. */
final class CellValues {
    static final int MOST_OBSERVATIONS = 100;
    private static final Set<String> ACTIVE = Set.of("1", "1.0", "active", "true", "yes", "y", "t");
    private static final Set<String> PASSIVE = Set.of("0", "0.0", "passive", "false", "no", "n", "f");

    private CellValues() {}

    /** The labels in ascending order, and the place among them of each cell, or {@link Log#UNSEEN}. */
    record Observations(List<String> labels, List<Integer> places) {}

    /** NaN where a cell is missing. All are read by the decimal mark that some settle. */
    static double[] numbers(LogCells cells, CodedColumn column, String what) {
        List<String> texts = column.values();
        DecimalMark mark = mark(texts);
        boolean settled = mark == DecimalMark.COMMA
                || texts.stream().anyMatch(text -> readsOnlyWith(DecimalMark.POINT, DecimalMark.COMMA, text));
        double[] numbers = new double[texts.size()];
        for (int code = 0; code < numbers.length; code++) {
            String text = texts.get(code);
            numbers[code] = mark.read(text);
            if (!CodedColumn.isMissing(text) && !Double.isFinite(numbers[code])) {
                throw cells.error(
                        column.firstRow(code),
                        "the " + what + " " + Excerpt.of(text) + " is not a number"
                                + (what.equals("reward")
                                        ? "."
                                        : ", and so cannot be cut at the thresholds of the model or the settings."));
            }
            // Files with semicolons come from places where 1.250 may well mean 1250.
            if (!settled
                    && (text.indexOf(',') >= 0
                            || (cells.hasSemicolons()
                                    && text.indexOf('.') >= 0
                                    && numbers[code] != DecimalMark.COMMA.read(text)
                                    && !CodedColumn.isMissing(text)))) {
                throw cells.error(
                        column.firstRow(code),
                        "the " + what + " " + Excerpt.of(text)
                                + " is ambiguous: its mark may be a decimal one or group thousands, and the other numbers do not settle which. Add a fourth decimal, or remove the mark.");
            }
        }
        return numbers;
    }

    private static DecimalMark mark(List<String> texts) {
        return texts.stream()
                        .anyMatch(text ->
                                text.indexOf(',') >= 0 && readsOnlyWith(DecimalMark.COMMA, DecimalMark.POINT, text))
                ? DecimalMark.COMMA
                : DecimalMark.POINT;
    }

    private static boolean readsOnlyWith(DecimalMark mark, DecimalMark other, String text) {
        return Double.isNaN(other.read(text)) && !Double.isNaN(mark.read(text));
    }

    /** The action of each distinct cell. An empty cell is an action that has not been decided yet. */
    static Log.Action[] actions(LogCells cells, CodedColumn column, List<String> active, List<String> notes) {
        List<String> texts = column.values();
        List<String> absent = active.stream()
                .filter(name -> texts.stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        if (!absent.isEmpty() && absent.size() == active.size()) {
            throw cells.error("no action is " + listed(absent) + ". The log has " + listed(texts) + ".");
        }
        if (!absent.isEmpty()) {
            notes.add("No action in the log is " + listed(absent) + ".");
        }
        Log.Action[] actions = new Log.Action[texts.size()];
        Arrays.setAll(actions, code -> {
            String word = texts.get(code).toLowerCase(Locale.ROOT);
            if (active.isEmpty() ? ACTIVE.contains(word) : active.stream().anyMatch(word::equalsIgnoreCase)) {
                return Log.Action.ACTIVE;
            }
            if (CodedColumn.isMissing(word)) {
                return Log.Action.OPEN;
            }
            if (!active.isEmpty() || PASSIVE.contains(word)) {
                return Log.Action.PASSIVE;
            }

            throw cells.error(
                    column.firstRow(code),
                    "the action " + Excerpt.of(texts.get(code))
                            + " is unknown. Write 1 or 0, or name the actions that are active"
                            + LogReader.flag("--active") + ".");
        });
        return actions;
    }

    static Observations observations(LogCells cells, CodedColumn column, List<Double> cuts, List<String> notes) {
        List<String> texts = column.values();
        List<String> marks = texts.stream()
                .filter(text -> !text.isEmpty() && CodedColumn.isMissing(text))
                .toList();
        if (!marks.isEmpty()) {
            notes.add("The observation " + listed(marks) + " is taken to mean that nothing was seen.");
        }
        List<String> present =
                texts.stream().filter(text -> !CodedColumn.isMissing(text)).toList();
        if (present.isEmpty()) {
            throw cells.error("its column of observations is empty.");
        }
        if (!cuts.isEmpty() && !Thresholds.names(cuts).containsAll(present)) {
            notes.add("The observations are cut into " + String.join(", ", Thresholds.names(cuts)) + ".");
            return new Observations(
                    Thresholds.names(cuts),
                    Arrays.stream(numbers(cells, column, "observation"))
                            .mapToObj(value -> Double.isNaN(value)
                                    ? Log.UNSEEN
                                    : (int) cuts.stream()
                                            .filter(cut -> value >= cut)
                                            .count())
                            .toList());
        }
        DecimalMark mark = mark(present);
        boolean numeric = present.stream().allMatch(text -> Double.isFinite(mark.read(text)));
        if (numeric) {
            numbers(cells, column, "observation");
        }
        UnaryOperator<String> label = text -> numeric ? Numbers.exact(mark.read(text) + 0.0) : text;
        List<String> labels = !cuts.isEmpty()
                ? Thresholds.names(cuts)
                : present.stream()
                        .map(label)
                        .distinct()
                        .limit(MOST_OBSERVATIONS + 1)
                        .sorted(
                                numeric
                                        ? Comparator.comparingDouble(Double::parseDouble)
                                        : Comparator.comparing(NameOrder::sortKey)
                                                .thenComparing(Comparator.naturalOrder()))
                        .toList();
        if (labels.size() > MOST_OBSERVATIONS) {
            throw cells.error("it has more than " + MOST_OBSERVATIONS + " different observations, such as "
                    + listed(present) + ". "
                    + (numeric
                            ? "Cut them at thresholds" + LogReader.flag("--cuts")
                            : "Check that the column is the right one")
                    + ".");
        }
        if (!numeric) {
            SuspectCells.capitals(cells, column, "observation").ifPresent(notes::add);
            SuspectCells.loners(cells, column).ifPresent(notes::add);
        }
        return new Observations(
                labels,
                texts.stream()
                        .map(text -> CodedColumn.isMissing(text) ? Log.UNSEEN : labels.indexOf(label.apply(text)))
                        .toList());
    }

    static String listed(List<String> texts) {
        int most = 8;
        return texts.stream().limit(most).map(Excerpt::of).collect(Collectors.joining(", "))
                + (texts.size() > most ? " and more" : "");
    }
}
