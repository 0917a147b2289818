package whittle.ui.beliefs;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import whittle.io.NumberText;
import whittle.model.InvalidInputException;

/** Conditions on the rows of the index table, such as {@code index > 0.5 and depth <= 3}. */
final class RowFilter {
    private static final Pattern CONDITION = Pattern.compile("(.+?)(<=|>=|<|>|=)([^<>=]+)");

    private RowFilter() {}

    static IntPredicate parse(String text, List<IndexColumn> columns) {
        IntPredicate all = row -> true;
        for (String part : text.split("(?i)\\s+and\\s+|;", -1)) {
            all = part.isBlank() ? all : all.and(condition(part, columns));
        }
        return all;
    }

    private static IntPredicate condition(String text, List<IndexColumn> columns) {
        Matcher parts = CONDITION.matcher(text);
        if (!parts.matches()) {
            throw new InvalidInputException("write a comparison, such as index > 0.5 and depth <= 3");
        }
        IntToDoubleFunction left = operand(parts.group(1).strip(), columns);
        IntToDoubleFunction right = operand(parts.group(3).strip(), columns);
        String relation = parts.group(2);
        return row -> {
            double difference = left.applyAsDouble(row) - right.applyAsDouble(row);
            return relation.contains(difference < 0 ? "<" : difference > 0 ? ">" : "=");
        };
    }

    private static IntToDoubleFunction operand(String text, List<IndexColumn> columns) {
        Optional<IndexColumn> named = columns.stream()
                .filter(column ->
                        column.word().equalsIgnoreCase(text) || column.title().equalsIgnoreCase(text))
                .findFirst();
        if (named.isPresent()) {
            return named.get().value();
        }
        if (!text.isEmpty() && Character.isLetter(text.charAt(0))) {
            throw new InvalidInputException("no column is called '" + text
                    + "'. Use a heading of the table, or p1, p2 and so on for the states");
        }
        double number = NumberText.parse(text);
        return row -> number;
    }
}
