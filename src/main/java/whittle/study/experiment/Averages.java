package whittle.study.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import whittle.simulation.Estimate;

/** Averages a study's rows over its generated instances, with intervals from the spread among them. */
final class Averages {
    private static final Column INSTANCES = Column.of("instances", "Instances", Column.Type.INTEGER);

    private Averages() {}

    /** One row for each place in the grid, from the rows of the points that are done. */
    static StudyTable of(PointGrid grid, List<Column> values, List<Map<String, Object>> done) {
        List<Column> columns = new ArrayList<>(grid.columns());
        columns.add(INSTANCES);
        values.forEach(column -> columns.add(
                new Column(column.key(), column.label(), Column.Type.ESTIMATE, column.measured(), column.detail())));
        Map<Map<String, Object>, List<Map<String, Object>>> groups =
                done.stream().collect(Collectors.groupingBy(grid::placeOf));
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int place = 0; place < grid.size(); place++) {
            Map<String, Object> row = grid.at(place);
            List<Map<String, Object>> group = groups.getOrDefault(row, List.of());
            row.put(INSTANCES.key(), (long) group.size());
            for (Column column : values) {
                double[] sample = group.stream()
                        .map(member -> member.get(column.key()))
                        .filter(Objects::nonNull)
                        .mapToDouble(cell -> Series.Mark.of(0, cell).y())
                        .toArray();
                if (sample.length > 0) {
                    row.put(column.key(), mean(sample));
                }
            }
            rows.add(row);
        }
        return new StudyTable(columns, rows);
    }

    private static Estimate mean(double[] sample) {
        int n = sample.length;
        double mean = Arrays.stream(sample).sum() / n;
        double squares = Arrays.stream(sample).map(x -> (x - mean) * (x - mean)).sum();
        return new Estimate(mean, n < 2 ? 0 : Math.sqrt(squares / (n - 1) / n), n);
    }
}
