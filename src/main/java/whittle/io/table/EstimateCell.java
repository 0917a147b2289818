package whittle.io.table;

import whittle.model.NumberColumn;
import whittle.model.Values;

/**
 * A number with an error, as a cell of a {@link Table}. In print it is rounded at the error's first digit. Data files
 * keep every digit.
 */
public final class EstimateCell extends Number {
    private static final long serialVersionUID = 1;

    private final double value;
    private final double error;

    private EstimateCell(double value, double error) {
        this.value = value;
        this.error = error;
    }

    /** A plain number, unless the error is finite and reaches a digit that is printed. */
    public static Number of(double value, double error) {
        return Double.isFinite(error) && error > Math.abs(value) / Math.pow(10, LatexTable.DIGITS)
                ? new EstimateCell(value, error)
                : (Number) value;
    }

    /** The error itself, of which one digit is known. */
    public static Number error(double error) {
        return of(error, error);
    }

    String printed() {
        return value == error
                ? NumberColumn.error(error)
                : NumberColumn.of(Values.of(value), Values.of(error), LatexTable.DIGITS)
                        .estimate(value, error);
    }

    @Override
    public double doubleValue() {
        return value;
    }

    @Override
    public float floatValue() {
        return (float) value;
    }

    @Override
    public long longValue() {
        return (long) value;
    }

    @Override
    public int intValue() {
        return (int) value;
    }

    @Override
    public String toString() {
        return Double.toString(value);
    }
}
