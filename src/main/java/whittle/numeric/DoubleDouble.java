package whittle.numeric;

import java.math.BigDecimal;

/** A number of about 32 digits, as the sum of two doubles (Dekker, 1971). The high part is the number rounded. */
public record DoubleDouble(double high, double low) {
    public static final DoubleDouble ONE = new DoubleDouble(1, 0);

    public static DoubleDouble of(BigDecimal value) {
        double high = value.doubleValue();
        return sum(high, value.subtract(new BigDecimal(high)).doubleValue());
    }

    private static DoubleDouble sum(double a, double b) {
        double sum = a + b;
        return new DoubleDouble(sum, sumError(a, b, sum));
    }

    private static double sumError(double a, double b, double sum) {
        double part = sum - a;
        return (a - (sum - part)) + (b - part);
    }

    // Halves of 26 bits multiply exactly. Math.fma would be shorter, but is very slow on a processor without it.
    private static double upperHalf(double a) {
        double spread = 134_217_729 * a;
        return spread - (spread - a);
    }

    private static double productError(double a, double b, double product) {
        double a1 = upperHalf(a);
        double b1 = upperHalf(b);
        return ((a1 * b1 - product) + a1 * (b - b1) + (a - a1) * b1) + (a - a1) * (b - b1);
    }

    public DoubleDouble negated() {
        return new DoubleDouble(-high, -low);
    }

    public DoubleDouble minus(DoubleDouble other) {
        double difference = high - other.high;
        return sum(difference, sumError(high, -other.high, difference) + (low - other.low));
    }

    public DoubleDouble times(DoubleDouble other) {
        double product = high * other.high;
        return sum(product, productError(high, other.high, product) + (high * other.low + low * other.high));
    }

    public DoubleDouble over(DoubleDouble other) {
        double first = high / other.high;
        return sum(first, minus(other.times(new DoubleDouble(first, 0))).high / other.high);
    }

    /** target += this source, for arrays that hold the high and the low parts apart. */
    public void addMultiple(double[] sourceHigh, double[] sourceLow, double[] targetHigh, double[] targetLow) {
        for (int j = 0; j < sourceHigh.length; j++) {
            double product = high * sourceHigh[j];
            double sum = targetHigh[j] + product;
            double rest = sumError(targetHigh[j], product, sum)
                    + targetLow[j]
                    + (productError(high, sourceHigh[j], product) + (high * sourceLow[j] + low * sourceHigh[j]));
            double rounded = sum + rest;
            targetHigh[j] = rounded;
            targetLow[j] = rest - (rounded - sum);
        }
    }
}
