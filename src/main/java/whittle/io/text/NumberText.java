package whittle.io.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import whittle.model.InvalidInputException;

/** One number as people type it and as files store it, the same in every locale. */
public final class NumberText {
    private NumberText() {}

    /**
     * Reads a finite decimal, fraction or percentage, with a decimal point or comma.
     *
     * @throws InvalidInputException if the text is blank, is no number, or can be read in two ways, as 1,300 can
     */
    public static double parse(String text) {
        return parse(text, "Write it like 0.25, 2.5e-1, 1/4 or 25%.");
    }

    /** The same, with other advice for text that is no number. */
    public static double parse(String text, String advice) {
        double point = DecimalMark.POINT.read(text);
        double comma = DecimalMark.COMMA.read(text);
        if (Double.isNaN(point) && Double.isNaN(comma)) {
            throw new InvalidInputException(
                    (text.isBlank() ? "a number is missing" : Excerpt.of(text) + " is not a number") + ". " + advice);
        }
        if (!Double.isNaN(point) && !Double.isNaN(comma) && point != comma && text.indexOf(',') >= 0) {
            throw new InvalidInputException(Excerpt.of(text) + " is ambiguous: the comma may be a decimal mark ("
                    + format(comma) + ") or group thousands (" + format(point) + "). Write one of those.");
        }
        double value = Double.isNaN(point) ? comma : point;
        if (Double.isInfinite(value)) {
            throw new InvalidInputException(Excerpt.of(text) + " is too large a number. Check its exponent.");
        }
        return value;
    }

    /** The shortest digits that read back as exactly this number, the sign of zero included. */
    public static String format(double value) {
        if (value == 0) {
            return 1 / value < 0 ? "-0.0" : "0";
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        String text = NumberOutput.toString(value, true);
        return text.indexOf('E') < 0 ? text : text.replace(".0E", "e").replace('E', 'e');
    }
}
