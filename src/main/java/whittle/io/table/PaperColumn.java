package whittle.io.table;

import java.util.List;
import whittle.simulation.Estimate;

/**
 * A column of a table for print.
 *
 * @param key its name on the command line
 * @param cells each is text, a {@link Number} or a {@link Mean}. A whole number or a {@code BigDecimal} is never rounded
 * @param usual whether it is shown unless an author chooses the columns
 */
public record PaperColumn(String key, String heading, List<?> cells, boolean usual) {
    /** How a mean stands among those of its column. */
    public enum Standing {
        BEST,
        NOT_WORSE,
        UNMARKED
    }

    /** A mean, and half its interval; that is 0 if there is none. */
    public record Mean(double value, double margin, Standing standing) {
        public Mean(Estimate estimate, Standing standing) {
            this(estimate.mean(), estimate.withoutRounding(estimate.mean()).margin(), standing);
        }
    }
}
