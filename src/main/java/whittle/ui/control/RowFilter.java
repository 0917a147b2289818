package whittle.ui.control;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;

/** Conditions on the rows of a table, such as {@code index > 0.5 and depth <= 3}. */
public final class RowFilter {
    private static final Pattern CONDITION = Pattern.compile("(.+?)(<=|>=|<|>|=)([^<>=]+)");

    private final Function<String, Optional<IntToDoubleFunction>> columns;
    private final String advice;

    /** The function finds a column by what a filter calls it, and the advice says what there is to call. */
    public RowFilter(Function<String, Optional<IntToDoubleFunction>> columns, String advice) {
        this.columns = columns;
        this.advice = advice;
    }

    /** A part that is no comparison goes to the function. An empty cell meets no condition. */
    public IntPredicate parse(String text, Function<String, IntPredicate> words) {
        IntPredicate all = row -> true;
        for (String part : text.split("(?i)\\s+and\\s+|;", -1)) {
            Matcher sides = CONDITION.matcher(part);
            all = part.isBlank() ? all : all.and(sides.matches() ? comparison(sides) : words.apply(part.strip()));
        }
        return all;
    }

    private IntPredicate comparison(Matcher sides) {
        IntToDoubleFunction left = operand(sides.group(1).strip());
        IntToDoubleFunction right = operand(sides.group(3).strip());
        String relation = sides.group(2);
        return row -> {
            double a = left.applyAsDouble(row);
            double b = right.applyAsDouble(row);
            return relation.contains(a < b ? "<" : a > b ? ">" : a == b ? "=" : "?");
        };
    }

    private IntToDoubleFunction operand(String text) {
        return columns.apply(text).orElseGet(() -> {
            if (!text.isEmpty() && Character.isLetter(text.charAt(0))) {
                throw new InvalidInputException("no column is called '" + text + "'. " + advice);
            }
            double number = NumberText.parse(text);
            return row -> number;
        });
    }
}
