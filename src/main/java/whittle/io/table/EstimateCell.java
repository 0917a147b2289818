package whittle.io.table;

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

    /** A plain number, unless the error is finite and above 0. */
    public static Number of(double value, double error) {
        return Double.isFinite(error) && error > 0 ? new EstimateCell(value, error) : (Number) value;
    }

    /** The error itself, of which one digit is known. */
    public static Number error(double error) {
        return of(error, error);
    }

    double error() {
        return error;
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
