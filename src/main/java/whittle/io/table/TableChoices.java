package whittle.io.table;

import java.util.List;
import java.util.OptionalInt;
import whittle.model.InvalidInputException;
import whittle.model.Problem;

/**
 * An author's choices for a table in print.
 *
 * @param columns their keys, in order; none for the usual ones
 * @param digits significant ones. Without them, a number ends where its error begins
 */
public record TableChoices(List<String> columns, OptionalInt digits) {
    public static final TableChoices USUAL = new TableChoices(List.of(), OptionalInt.empty());
    public static final int MOST_DIGITS = 12;

    public TableChoices {
        columns = List.copyOf(columns);
        if (digits.orElse(1) < 1 || digits.orElse(1) > MOST_DIGITS) {
            throw new InvalidInputException(Problem.of("--digits", "must be from 1 to " + MOST_DIGITS));
        }
    }
}
