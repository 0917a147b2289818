package whittle.model.settings;

import java.math.BigDecimal;
import java.util.Optional;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;

/**
 * A number that users may set within a range: a parameter of a model family or of a policy, or a bounded setting.
 *
 * @param standard its value unless it is set, or NaN if that is decided elsewhere
 * @param step between the positions of its slider; 1 if only whole numbers make sense, and 0 if it has no slider
 */
public record NumberParameter(
        String key, String label, String help, double standard, double least, double most, double step) {
    public static NumberParameter chance(String key, String label, String help, double standard) {
        return new NumberParameter(key, label, help, standard, 0, 1, 0.01);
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

    /** What is wrong with a value, if anything, as the rest of a sentence that begins with the key. */
    public Optional<String> fault(double value) {
        boolean fractional = isWhole() && value != Math.rint(value);
        return value >= least && value <= most && !fractional
                ? Optional.empty()
                : Optional.of("must be " + (fractional ? "a whole number " : "") + "from " + text(least) + " to "
                        + text(most) + ", not " + text(value));
    }

    private String text(double value) {
        return isWhole() && value == (int) value ? Integer.toString((int) value) : Numbers.exact(value);
    }

    /** Returns the value, or refuses it. */
    public double require(double value) {
        fault(value).ifPresent(fault -> {
            throw new InvalidInputException(key + " " + fault);
        });
        return value;
    }
}
