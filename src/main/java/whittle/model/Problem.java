package whittle.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Something wrong with a project, and where. Positions count from 0, and are {@link #NONE} where they do not apply.
 *
 * @param arm the entry in the project's list of arms
 * @param key the key in the project file, such as {@code transition} or {@code index.depth}; empty if none
 */
public record Problem(int arm, String armName, String key, int row, int column, String message) {
    public static final int NONE = -1;

    /** A problem outside the arms. */
    public static Problem of(String key, String message) {
        return new Problem(NONE, "", key, NONE, NONE, message);
    }

    /** The place and the message in one line, with positions counted from 1. */
    public String describe() {
        List<String> place = new ArrayList<>();
        if (arm != NONE) {
            place.add("arm " + (arm + 1) + (armName.isBlank() ? "" : " \"" + armName + "\""));
        }
        if (!key.isEmpty()) {
            place.add(key);
        }
        if (row != NONE) {
            place.add("row " + (row + 1));
        }
        if (column != NONE) {
            place.add("column " + (column + 1));
        }
        return place.isEmpty() ? message : String.join(", ", place) + ": " + message;
    }
}
