package whittle.figure.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;
import whittle.model.Numbers;

/**
 * Writes the values along one axis for pgfplots. TeX computes with about five digits, so on an axis that is narrow for
 * the size of its values, they are written as distances from an origin. The ticks still show the values themselves.
 */
record PgfScale(ValueAxis axis) {
    private static final double NARROW = 2e-3;

    private boolean isNarrow() {
        return axis.getRange().getLength() < NARROW * Math.abs(axis.getRange().getCentralValue());
    }

    /** A narrow logarithmic axis cannot be told from a linear one. */
    boolean isLog() {
        return axis instanceof LogAxis && !isNarrow();
    }

    double origin() {
        double digits =
                Math.log10(Math.abs(axis.getLowerBound()) / axis.getRange().getLength());
        return isNarrow()
                ? new BigDecimal(axis.getLowerBound(), new MathContext(1 + (int) digits, RoundingMode.FLOOR))
                        .doubleValue()
                : 0;
    }

    String text(double value) {
        if (!Double.isFinite(value)) {
            return "nan";
        }
        return length(
                BigDecimal.valueOf(value).subtract(BigDecimal.valueOf(origin())).doubleValue());
    }

    static String length(double value) {
        return Numbers.significant(value, 7);
    }
}
