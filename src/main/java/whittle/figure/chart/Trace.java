package whittle.figure.chart;

import java.util.stream.IntStream;
import whittle.figure.draw.Palette;
import whittle.model.Values;

/**
 * One line, cloud or set of bars in a chart.
 *
 * @param slot chooses the colour and the dashes
 * @param y NaN breaks a line
 * @param low with high, the 95% interval; both equal y where there is none
 * @param faded whether it is there for comparison only
 */
public record Trace(String name, int slot, Values x, Values y, Values low, Values high, boolean faded, Role role) {
    /** What a series stands for. */
    public enum Role {
        PLAIN,
        /** It keeps its colour, dash and marker beside any other series. */
        POLICY,
        /** Its name ends in " = " and a value that changes from one picture to the next. */
        MOVING,
        /** The true value of the series of its colour. A legend explains all of these at once. */
        TRUTH
    }

    public Trace(String name, int slot, Values x, Values y, Values low, Values high, boolean faded) {
        this(name, slot, x, y, low, high, faded, Role.PLAIN);
    }

    public static Trace of(String name, int slot, Values x, Values y) {
        return new Trace(name, slot, x, y, y, y, false);
    }

    public Trace as(Role value) {
        return new Trace(name, slot, x, y, low, high, faded, value);
    }

    /** The name by which an author's choices know it. */
    String key() {
        return (role == Role.MOVING ? name.replaceFirst(" = .*", "") : name).strip();
    }

    Trace named(String value) {
        return value.equals(key())
                ? this
                : new Trace(value, slot, x, y, low, high, faded, role == Role.MOVING ? Role.PLAIN : role);
    }

    Trace withoutInterval() {
        return new Trace(name, slot, x, y, y, y, faded, role);
    }

    public Trace inSlot(int value) {
        return new Trace(name, value, x, y, low, high, faded, role);
    }

    /** The share of its line that its dashes cover. */
    double ink() {
        float[] dashes = Palette.dashes(slot);
        double drawn = 0;
        double whole = 0;
        for (int k = 0; k < dashes.length; k++) {
            drawn += k % 2 == 0 ? dashes[k] : 0;
            whole += dashes[k];
        }
        return dashes.length == 0 ? 1 : drawn / whole;
    }

    /** Whether no two of its points are joined by a line. */
    boolean isScattered() {
        return IntStream.range(1, y.size()).allMatch(i -> Double.isNaN(y.get(i - 1)) || Double.isNaN(y.get(i)));
    }

    boolean hasInterval() {
        return !low.equals(high);
    }
}
