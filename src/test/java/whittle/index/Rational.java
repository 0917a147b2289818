package whittle.index;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A fraction in lowest terms with a positive denominator. */
public record Rational(BigInteger above, BigInteger below) implements Comparable<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);

    public Rational {
        BigInteger common = above.gcd(below).multiply(BigInteger.valueOf(below.signum()));
        above = above.divide(common);
        below = below.divide(common);
    }

    /** The decimal that the number prints as. */
    public static Rational of(double number) {
        BigDecimal decimal = BigDecimal.valueOf(number);
        int scale = Math.max(0, decimal.scale());
        return new Rational(decimal.setScale(scale).unscaledValue(), BigInteger.TEN.pow(scale));
    }

    public Rational plus(Rational other) {
        return new Rational(above.multiply(other.below).add(other.above.multiply(below)), below.multiply(other.below));
    }

    public Rational minus(Rational other) {
        return plus(new Rational(other.above.negate(), other.below));
    }

    public Rational times(Rational other) {
        return new Rational(above.multiply(other.above), below.multiply(other.below));
    }

    public Rational over(Rational other) {
        return new Rational(above.multiply(other.below), below.multiply(other.above));
    }

    public int sign() {
        return above.signum();
    }

    public double rounded() {
        return new BigDecimal(above)
                .divide(new BigDecimal(below), MathContext.DECIMAL128)
                .doubleValue();
    }

    @Override
    public int compareTo(Rational other) {
        return above.multiply(other.below).compareTo(other.above.multiply(below));
    }
}
