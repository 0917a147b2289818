package whittle.model;

import java.math.BigDecimal;
import java.math.MathContext;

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
}
