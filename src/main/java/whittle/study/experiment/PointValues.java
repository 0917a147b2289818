package whittle.study.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import whittle.simulation.Estimate;

/** Collects the values of a point while it is computed. */
public final class PointValues {
    private final Map<String, Object> values = new HashMap<>();
    private final List<Series> curves = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public void count(Column column, long value) {
        values.put(column.key(), value);
    }

    public void put(Column column, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalStateException(column.key() + " came out as " + value);
        }
        values.put(column.key(), value);
    }

    public void put(Column column, Estimate value) {
        if (!Double.isFinite(value.mean() + value.standardError())) {
            throw new IllegalStateException(column.key() + " came out as " + value);
        }
        values.put(column.key(), value);
    }

    public void put(Column column, String text) {
        values.put(column.key(), text);
    }

    void add(Series curve) {
        curves.add(curve);
    }

    public void note(String sentence) {
        if (!notes.contains(sentence)) {
            notes.add(sentence);
        }
    }

    PointResult done(int point) {
        return new PointResult(point, PointResult.Status.DONE, values, curves, String.join(" ", notes));
    }
}
