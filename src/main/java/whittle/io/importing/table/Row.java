package whittle.io.importing.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import whittle.io.text.NumberText;

/** One line of a sheet or text. A cell is empty, a number, or text. */
public final class Row {
    private static final Set<String> MISSING = Set.of("nan", "na", "n/a", "#n/a", "null", "none");
    private static final Set<String> INFINITE = Set.of("inf", "-inf", "+inf", "infinity", "-infinity", "∞", "-∞");
    private static final Set<String> ERRORS =
            Set.of("#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!", "#error!", "#wert!", "#bezug!");

    private final int line;
    private final double[] numbers;
    private final @Nullable String[] texts;

    public Row(int line, int length) {
        this.line = line;
        numbers = new double[length];
        texts = new String[length];
        Arrays.fill(numbers, Double.NaN);
    }

    /** Whether the text stands where a number failed: a spreadsheet error, an infinity or a mark for none. */
    public static boolean isFailedNumber(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return MISSING.contains(lower) || INFINITE.contains(lower) || ERRORS.contains(lower);
    }

    int line() {
        return line;
    }

    public int length() {
        return numbers.length;
    }

    public void set(int column, double number) {
        numbers[column] = number;
        texts[column] = null;
    }

    /** Stores a number with its original digits, in case it is an identifier such as 007. */
    void set(int column, double number, String digits) {
        numbers[column] = number;
        texts[column] = digits;
    }

    public void set(int column, String text) {
        texts[column] = text;
    }

    public double number(int column) {
        return column < length() ? numbers[column] : Double.NaN;
    }

    public boolean isNumber(int column) {
        return !Double.isNaN(number(column));
    }

    public boolean isText(int column) {
        return column < length() && texts[column] != null && !isNumber(column);
    }

    public boolean isEmpty(int column) {
        return !isNumber(column) && !isText(column);
    }

    /** Whether the cell is empty or says that it has no value. */
    boolean isMissing(int column) {
        return !isNumber(column)
                && (!isText(column) || MISSING.contains(text(column).toLowerCase(Locale.ROOT)));
    }

    /** Whether the cell holds a number or the trace of one. */
    boolean isData(int column) {
        return isNumber(column) || (isText(column) && isFailedNumber(text(column)));
    }

    /** The cell as a label. */
    public String text(int column) {
        return isNumber(column)
                ? NumberText.format(numbers[column])
                : kept(column).orElse("");
    }

    /** The same, but 007 is not 7. */
    String identifier(int column) {
        return kept(column).orElseGet(() -> text(column));
    }

    private Optional<String> kept(int column) {
        return Optional.ofNullable(column < length() ? texts[column] : null);
    }

    public boolean hasNumber() {
        for (double number : numbers) {
            if (!Double.isNaN(number)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it belongs to the body of a matrix. A header may have a state called "none", but not only such. */
    boolean hasData() {
        if (hasNumber()) {
            return true;
        }
        int last = end() - 1;
        for (int j = Math.min(1, last); j >= 0 && j <= last; j++) {
            if (!isEmpty(j) && !isData(j)) {
                return false;
            }
        }
        return last >= 0;
    }

    public int filled() {
        int count = 0;
        for (int j = 0; j < length(); j++) {
            count += isEmpty(j) ? 0 : 1;
        }
        return count;
    }

    /** The first filled column, or the length if there is none. */
    int first() {
        int j = 0;
        while (j < length() && isEmpty(j)) {
            j++;
        }
        return j;
    }

    /** One past the last filled column. */
    public int end() {
        int j = length();
        while (j > 0 && isEmpty(j - 1)) {
            j--;
        }
        return j;
    }

    /** A copy of the columns in a range, which may reach past either end. */
    public Row slice(int from, int to) {
        Row slice = new Row(line, to - from);
        for (int j = Math.max(0, from); j < Math.min(to, length()); j++) {
            slice.numbers[j - from] = numbers[j];
            slice.texts[j - from] = texts[j];
        }
        return slice;
    }
}
