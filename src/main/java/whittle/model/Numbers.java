package whittle.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleFunction;

/** Numbers as text for people, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Rounded to the given significant digits, with no trailing zeros and an exponent only at extreme sizes. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return text(new BigDecimal(value, new MathContext(digits)));
    }

    /** A short text that reads back as exactly this number. */
    public static String exact(double value) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    private static String text(BigDecimal value) {
        BigDecimal number = value.stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        if (exponent >= -5 && exponent < 9) {
            return number.toPlainString();
        }
        return number.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** With exactly this many decimals. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : Double.toString(value);
    }

    /** A format that lines up a column of numbers, and gives the largest of them this many significant digits. */
    public static DoubleFunction<String> column(double largest, int digits) {
        int exponent = largest > 0 ? (int) Math.floor(Math.log10(largest)) : 0;
        if (exponent < -3 || exponent > 6) {
            return value -> fixed(value / Math.pow(10, exponent), digits - 1) + "e" + exponent;
        }
        return value -> fixed(value, Math.max(0, digits - 1 - exponent));
    }

    /** A length of time in the unit that suits it. */
    public static String duration(double seconds) {
        if (seconds < 1) {
            return seconds < 1e-3 ? significant(1e6 * seconds, 2) + " µs" : significant(1e3 * seconds, 2) + " ms";
        }
        if (seconds < 100) {
            return significant(seconds, 2) + " s";
        }
        if (seconds >= 2 * 86_400) {
            return significant(seconds / 86_400, 2) + " days";
        }
        return seconds < 6000 ? significant(seconds / 60, 2) + " min" : significant(seconds / 3600, 2) + " h";
    }
}
