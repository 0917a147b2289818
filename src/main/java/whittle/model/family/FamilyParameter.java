package whittle.model.family;

import java.math.BigDecimal;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;

/**
 * One parameter of a family.
 *
 * @param step between the positions of its slider; 1 if only whole numbers make sense
 */
public record FamilyParameter(
        String key, String label, String help, double standard, double least, double most, double step) {
    static FamilyParameter chance(String key, String label, String help, double standard) {
        return new FamilyParameter(key, label, help, standard, 0, 1, 0.01);
    }

    public boolean isWhole() {
        return step == 1;
    }

    /** The nearest position of its slider, as a short decimal. */
    public double snapped(double value) {
        return BigDecimal.valueOf(step)
                .multiply(BigDecimal.valueOf(Math.round(value / step)))
                .doubleValue();
    }

    /** Returns the value, or refuses it. */
    public double require(double value) {
        if (!(value >= least && value <= most) || (isWhole() && value != Math.rint(value))) {
            throw new InvalidInputException(key + " must be " + (isWhole() ? "a whole number " : "") + "from "
                    + Numbers.exact(least) + " to " + Numbers.exact(most) + ", not " + Numbers.exact(value));
        }
        return value;
    }
}
