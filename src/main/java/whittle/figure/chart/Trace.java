package whittle.figure.chart;

import java.util.stream.IntStream;
import whittle.model.Values;

/**
 * One line, cloud or set of bars in a chart.
 *
 * @param slot chooses the colour and the dashes
 * @param y NaN breaks a line
 * @param low with high, the 95% interval; both equal y where there is none
 * @param faded whether it is there for comparison only
 */
public record Trace(String name, int slot, Values x, Values y, Values low, Values high, boolean faded) {
    public static Trace of(String name, int slot, Values x, Values y) {
        return new Trace(name, slot, x, y, y, y, false);
    }

    Trace named(String value) {
        return new Trace(value, slot, x, y, low, high, faded);
    }

    /** Whether the other is within this distance of it all along, so that one line would hide the other. */
    boolean runsAlong(Trace other, double distance) {
        return x.size() == other.x.size()
                && IntStream.range(0, x.size())
                        .allMatch(i -> x.get(i) == other.x.get(i) && Math.abs(y.get(i) - other.y.get(i)) <= distance);
    }

    boolean hasInterval() {
        return !low.equals(high);
    }
}
