package whittle.io.importing.log;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import whittle.model.Keyed;

/** How the observations that an arm has in one epoch become one. */
enum MergeRule implements Keyed {
    FIRST("first"),
    LAST("last"),
    MIN("least"),
    MAX("greatest"),
    SUM("sum of the"),
    MEAN("mean");

    /** Drops the rounding error of a sum, so that 0.7 + 0.1 reaches a threshold of 0.8. */
    private static final MathContext ROUNDED = new MathContext(12);

    private final String label;

    MergeRule(String label) {
        this.label = label;
    }

    @Override
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String label() {
        return label + (this == SUM ? " observations" : " observation");
    }

    boolean needsNumbers() {
        return this == SUM || this == MEAN;
    }

    /** What the observations so far and a later one come to. A mean is a sum until {@link #finish}. */
    double combine(double earlier, double later) {
        return switch (this) {
            case FIRST -> earlier;
            case LAST -> later;
            case MIN -> Math.min(earlier, later);
            case MAX -> Math.max(earlier, later);
            case SUM, MEAN -> earlier + later;
        };
    }

    double finish(double combined, int count) {
        return needsNumbers() && count > 1 && Double.isFinite(combined)
                ? new BigDecimal(this == MEAN ? combined / count : combined, ROUNDED).doubleValue()
                : combined;
    }
}
