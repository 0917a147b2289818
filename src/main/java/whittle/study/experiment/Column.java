package whittle.study.experiment;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import whittle.model.Numbers;
import whittle.simulation.Estimate;

/**
 * A column of a study's table.
 *
 * @param key its name in JSON and CSV
 * @param measured whether it is a time or an amount of memory, which differs from run to run
 * @param detail whether a narrow table can do without it
 */
public record Column(String key, String label, Type type, boolean measured, boolean detail) {
    private static final int TYPED_LENGTH = 14;

    /** The class of a column's cells. */
    public enum Type {
        /** {@link String}. */
        TEXT,
        /** {@link Long}. */
        INTEGER,
        /** A finite {@link Double}. */
        REAL,
        /** {@link Estimate}. */
        ESTIMATE
    }

    public static Column of(String key, String label, Type type) {
        return new Column(key, label, type, false, false);
    }

    public static Column measured(String key, String label) {
        return new Column(key, label, Type.REAL, true, false);
    }

    public Column asDetail() {
        return new Column(key, label, type, measured, true);
    }

    /** A cell rounded for people; empty if there is none. */
    public String text(@Nullable Object cell) {
        if (cell instanceof Estimate estimate) {
            return estimate.describe();
        }
        if (cell instanceof Double number) {
            // A number that was typed is short, and must not be rounded: a discount of 0.9999999 is not 1.
            String exact = Numbers.exact(number);
            return !measured && exact.length() <= TYPED_LENGTH ? exact : Numbers.significant(number, measured ? 3 : 6);
        }
        if (cell instanceof Long number) {
            return String.format(Locale.ROOT, "%,d", number);
        }
        return cell == null ? "" : cell.toString();
    }
}
