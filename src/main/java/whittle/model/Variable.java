package whittle.model;

import java.util.OptionalDouble;

/**
 * A named number of a project, which the formulas in its cells and policies can read. It may be invalid until checked.
 *
 * @param least the left end of its slider. It does not limit the value
 * @param most the right end
 */
public record Variable(String name, double value, OptionalDouble least, OptionalDouble most) {
    /** With a slider whose ends follow from the value. */
    public static Variable of(String name, double value) {
        return new Variable(name, value, OptionalDouble.empty(), OptionalDouble.empty());
    }

    public Variable withValue(double other) {
        return new Variable(name, other, least, most);
    }

    public Variable withRange(double left, double right) {
        return new Variable(name, value, OptionalDouble.of(left), OptionalDouble.of(right));
    }
}
