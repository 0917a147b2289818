package whittle.study.experiment;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import whittle.model.Progress;
import whittle.simulation.Measure;

/**
 * The definition of a study: its grid of points, its columns, and what to compute at a point. Apart from measured times
 * and memory, the values must depend on the point alone.
 */
public interface Experiment {
    /** Everything that decides the results, in lines for people. It is part of the study's fingerprint. */
    List<String> settings();

    /** The last varies fastest. */
    List<Dimension> dimensions();

    List<Column> columns();

    List<Plot> plots();

    /** What the curves of a point show, if it has any. */
    default String curveLabel() {
        return Measure.AVERAGE.label();
    }

    void run(Point point, PointValues findings, Progress progress);

    /** A value for each dimension. */
    record Point(Map<String, Object> values) {
        public Object get(String key) {
            return Objects.requireNonNull(values.get(key), key);
        }

        public double number(String key) {
            return ((Number) get(key)).doubleValue();
        }

        public int whole(String key) {
            return ((Number) get(key)).intValue();
        }
    }
}
