package whittle.study.experiment;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What became of one point of a study.
 *
 * @param point its position in the study, from 0
 * @param values by column key; empty unless it is done
 * @param curves the reward against the epoch, where the study keeps it
 * @param note why it was refused or failed, or a caveat on its values; may be empty
 */
public record PointResult(int point, Status status, Map<String, Object> values, List<Series> curves, String note) {
    public PointResult {
        values = Map.copyOf(values);
        curves = List.copyOf(curves);
    }

    /** How a point ended. */
    public enum Status {
        DONE,
        /** Its settings are invalid, or too large for this machine. */
        REFUSED,
        /** It failed for a reason other than its settings. */
        FAILED;

        /** Its name in tables and files. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
