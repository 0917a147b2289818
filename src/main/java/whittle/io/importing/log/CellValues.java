package whittle.io.importing.log;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import whittle.fit.Log;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;

/** Reads the distinct cells of a column as numbers or actions, each by its code. */
final class CellValues {
    private static final Set<String> ACTIVE = Set.of("1", "1.0", "active", "true", "yes", "y", "t");
    private static final Set<String> PASSIVE = Set.of("0", "0.0", "passive", "false", "no", "n", "f");

    private static final Pattern NEGATED = Pattern.compile("(?i)no|un|in(?=active)");

    private CellValues() {}

    /**
     * NaN where a cell is missing. All are read by the decimal mark that some settle.
     *
     * @param why what follows "is not a number" in a refusal
     */
    static double[] numbers(LogCells cells, CodedColumn column, Predicate<String> missing, String what, String why) {
        List<String> texts = column.values();
        DecimalMark mark = mark(texts);
        boolean settled = mark == DecimalMark.COMMA
                || texts.stream().anyMatch(text -> readsOnlyWith(DecimalMark.POINT, DecimalMark.COMMA, text));
        double[] numbers = new double[texts.size()];
        for (int code = 0; code < numbers.length; code++) {
            String text = texts.get(code);
            if (missing.test(text)) {
                numbers[code] = Double.NaN;
                continue;
            }
            numbers[code] = mark.read(text);
            if (!Double.isFinite(numbers[code])) {
                throw cells.error(
                        column.firstRow(code), "the " + what + " " + Excerpt.of(text) + " is not a number" + why + ".");
            }
            // Files with semicolons come from places where 1.250 may well mean 1250.
            if (!settled
                    && (text.indexOf(',') >= 0
                            || (cells.hasSemicolons()
                                    && text.indexOf('.') >= 0
                                    && numbers[code] != DecimalMark.COMMA.read(text)))) {
                throw cells.error(
                        column.firstRow(code),
                        "the " + what + " " + Excerpt.of(text)
                                + " is ambiguous: its mark may be a decimal one or group thousands, and the other numbers do not settle which. Add a fourth decimal, or remove the mark.");
            }
        }
        return numbers;
    }

    static DecimalMark mark(List<String> texts) {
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
            throw cells.error("no action is " + listed(absent) + ". The log has " + listed(texts)
                    + ". Name the active ones" + LogOption.ACTIVE.hint() + ".");
        }
        if (!absent.isEmpty()) {
            notes.add("No action in the log is " + listed(absent) + ".");
        }
        if (!active.isEmpty()) {
            notes.add(passives(cells, column, active));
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
                            + LogOption.ACTIVE.hint() + ".");
        });
        return actions;
    }

    /** Lists the actions that the named ones leave out, with a warning if one looks like a named one. */
    private static String passives(LogCells cells, CodedColumn column, List<String> active) {
        List<String> others = column.values().stream()
                .filter(text -> !text.isEmpty() && active.stream().noneMatch(text::equalsIgnoreCase))
                .toList();
        String list = others.isEmpty()
                ? "only an empty action is passive."
                : "the passive actions are " + listed(others) + ".";
        return others.stream()
                .filter(text -> !NEGATED.matcher(text).lookingAt())
                .filter(text -> active.stream()
                        .anyMatch(name -> name.length() > 2
                                && text.toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT))))
                .findFirst()
                .map(text -> SuspectCells.at(
                        cells,
                        column.firstRow(column.values().indexOf(text)),
                        Excerpt.of(text) + " looks like an active action, but " + list + " Name all that are active"
                                + LogOption.ACTIVE.hint() + "."))
                .orElse("Beside " + listed(active) + ", " + list);
    }

    /** Whether some cells say yes, and all others no or nothing. */
    static boolean isYesOrNo(List<String> texts) {
        return texts.stream().allMatch(text -> isActive(text) || isPassive(text) || CodedColumn.isMissing(text))
                && texts.stream().anyMatch(CellValues::isActive);
    }

    static boolean isActive(String text) {
        return ACTIVE.contains(text.toLowerCase(Locale.ROOT));
    }

    static boolean isPassive(String text) {
        return PASSIVE.contains(text.toLowerCase(Locale.ROOT));
    }

    static String listed(List<String> texts) {
        int most = 8;
        return texts.stream().limit(most).map(Excerpt::of).collect(Collectors.joining(", "))
                + (texts.size() > most ? " and more" : "");
    }
}
