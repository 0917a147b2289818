package whittle.index;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import whittle.model.Numbers;

/**
 * Proved for the true arm at one belief: acting is better at the low subsidy, and resting at the high one. So the best
 * action changes between them, and that is the index if the arm is indexable.
 */
public record Bracket(double low, double high) {
    /** Where narrowing stops unless told otherwise, times the reward scale. */
    public static final double DEFAULT_WIDTH = 1e-5;

    public double width() {
        return low == high ? 0 : high - low;
    }

    /** A sentence on an index that lies farther outside than its estimated error allows; empty if it does not. */
    public Optional<String> contradiction(double index, double error) {
        double miss = Math.max(low - index, index - high);
        return miss > error
                ? Optional.of(
                        "The index lies " + Numbers.significant(miss, 2)
                                + " outside its bracket, which is more than its estimated error. The bracket is proved, so trust that.")
                : Optional.empty();
    }

    /** Rounded outwards, so that what is printed is proved too, to two digits of the width. */
    public String describe() {
        if (!Double.isFinite(low) || !Double.isFinite(high)) {
            return "[" + Numbers.significant(low, 17) + ", " + Numbers.significant(high, 17) + "]";
        }
        int decimals = width() > 0 ? Math.max(0, 1 - (int) Math.floor(Math.log10(width()))) : 15;
        return "[" + new BigDecimal(low).setScale(decimals, RoundingMode.FLOOR).toPlainString() + ", "
                + new BigDecimal(high).setScale(decimals, RoundingMode.CEILING).toPlainString() + "]";
    }
}
