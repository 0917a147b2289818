package whittle.io.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.settings.FigureOption;

/**
 * An author's choices for a table in print.
 *
 * @param columns their keys, in order; none for the usual ones
 * @param digits significant ones. Without them, a number ends where its error begins
 * @param saved whether the columns come from the project, and so may have been chosen for a table with others
 */
public record TableChoices(List<String> columns, OptionalInt digits, boolean saved) {
    /** The names under which a project saves the choices for a race's table and for an arm's indices. */
    public static final String RACE = "summary";

    public static final String INDICES = "indices";

    public static final TableChoices USUAL = new TableChoices(List.of(), OptionalInt.empty());
    public static final int MOST_DIGITS = 12;

    public TableChoices {
        columns = List.copyOf(columns);
        if (digits.orElse(1) < 1 || digits.orElse(1) > MOST_DIGITS) {
            throw new InvalidInputException(Problem.of("--digits", "must be from 1 to " + MOST_DIGITS));
        }
    }

    public TableChoices(List<String> columns, OptionalInt digits) {
        this(columns, digits, false);
    }

    private static String key(String table) {
        return "table: " + table;
    }

    /** What a project has saved for the table of this name. */
    public static TableChoices saved(Project project, String table) {
        Map<String, String> texts = project.figures().getOrDefault(key(table), Map.of());
        String digits = texts.getOrDefault(FigureOption.TABLE_DIGITS, "").strip();
        if (!digits.isEmpty() && !(digits.matches("[1-9]\\d?") && Integer.parseInt(digits) <= MOST_DIGITS)) {
            throw new InvalidInputException(
                    "The project's digits for “" + key(table) + "” must be from 1 to " + MOST_DIGITS + ".");
        }
        return new TableChoices(
                Stream.of(texts.getOrDefault(FigureOption.TABLE_COLUMNS, "").split(","))
                        .filter(column -> !column.isBlank())
                        .toList(),
                digits.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(digits)),
                true);
    }

    /** The project with these as its choices for a table. */
    public Project saveIn(Project project, String table) {
        Map<String, String> texts = new HashMap<>();
        if (!columns.isEmpty()) {
            texts.put(FigureOption.TABLE_COLUMNS, String.join(",", columns));
        }
        digits.ifPresent(count -> texts.put(FigureOption.TABLE_DIGITS, String.valueOf(count)));
        Map<String, Map<String, String>> all = new HashMap<>(project.figures());
        all.put(key(table), texts);
        return project.withFigures(all);
    }

    /** With others in place of what these leave open. */
    public TableChoices or(TableChoices others) {
        TableChoices ofColumns = columns.isEmpty() ? others : this;
        return new TableChoices(ofColumns.columns, digits.isPresent() ? digits : others.digits, ofColumns.saved);
    }

    public TableChoices withUsualColumns() {
        return new TableChoices(List.of(), digits);
    }
}
