package whittle.io.importing.log;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import whittle.io.text.DecimalMark;
import whittle.io.text.Excerpt;

/** Reads the distinct cells of a column as numbers or as yes and no, each by its code. */
final class CellValues {
    private static final Set<String> ACTIVE = Set.of("1", "1.0", "active", "true", "yes", "y", "t");
    private static final Set<String> PASSIVE = Set.of("0", "0.0", "passive", "false", "no", "n", "f");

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
