package whittle.study.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whittle.model.PolicyId;

/**
 * Some columns against one dimension. A single column gets a series for each value of the last other dimension; any
 * dimension left over gets a chart for each of its values.
 *
 * @param yLabel from the rows that are drawn
 * @param classes if given, there is one chart of the first line's points, with a series for each text in this column
 */
public record Plot(
        String xKey,
        String title,
        Function<List<Map<String, Object>>, String> yLabel,
        boolean logY,
        List<Line> lines,
        @Nullable Column classes) {
    public Plot(String xKey, String yLabel, boolean logY, List<Line> lines) {
        this(xKey, yLabel, rows -> yLabel, logY, lines, null);
    }

    /** A column to draw, and the policy that it belongs to, if any. */
    public record Line(Column column, @Nullable PolicyId policy) {
        String name() {
            return policy == null ? column.label() : policy.label();
        }
    }

    public static Plot of(String xKey, Column column, boolean logY) {
        return new Plot(xKey, column.label(), logY, List.of(new Line(column, null)));
    }

    /** With only the lines of these columns. */
    public Plot within(Set<String> keys) {
        return new Plot(
                xKey,
                title,
                yLabel,
                logY,
                lines.stream()
                        .filter(line -> keys.contains(line.column().key()))
                        .toList(),
                classes);
    }

    /** The charts of these rows. Their number and their titles are the same however few rows are finished. */
    List<Chart> charts(PointGrid grid, List<Map<String, Object>> rows) {
        Dimension x = grid.dimensions().stream()
                .filter(dimension -> dimension.key().equals(xKey))
                .findFirst()
                .orElseThrow();
        if (classes != null) {
            return List.of(classified(x, classes, rows));
        }
        PointGrid others = grid.without(xKey);
        Map<Map<String, Object>, List<Map<String, Object>>> groups =
                rows.stream().collect(Collectors.groupingBy(others::placeOf));
        Dimension legend = lines.size() == 1 && !others.dimensions().isEmpty()
                ? others.dimensions().get(others.dimensions().size() - 1)
                : null;
        PointGrid panels = legend == null ? others : others.without(legend.key());
        int groupsPerPanel = others.size() / panels.size();
        List<Chart> charts = new ArrayList<>();
        for (int panel = 0; panel < panels.size(); panel++) {
            List<Series> series = new ArrayList<>();
            for (int k = 0; k < groupsPerPanel; k++) {
                List<Map<String, Object>> group = groups.getOrDefault(others.at(panel * groupsPerPanel + k), List.of());
                for (Line line : lines) {
                    List<Series.Mark> marks = marks(x, line.column(), group);
                    series.add(
                            legend == null
                                    ? new Series(line.name(), line.policy(), marks)
                                    : new Series(legend.describe(legend.values().get(k)), null, marks));
                }
            }
            charts.add(chart(x, x.column().label(), panels.describe(panel), series, rows));
        }
        return charts;
    }

    private Chart classified(Dimension x, Column by, List<Map<String, Object>> rows) {
        List<Series> series = new ArrayList<>();
        rows.stream()
                .collect(Collectors.groupingBy(
                        row -> by.text(row.get(by.key())), LinkedHashMap::new, Collectors.toList()))
                .forEach((name, group) ->
                        series.add(new Series(name, null, marks(x, lines.get(0).column(), group))));
        // A single series has no legend to name it.
        String only = series.size() == 1 ? "  ·  " + series.get(0).name() + " at each point" : "";
        return chart(x, x.column().label() + only, "", series, rows);
    }

    private Chart chart(Dimension x, String xLabel, String panel, List<Series> series, List<Map<String, Object>> rows) {
        return new Chart(
                panel.isEmpty() ? title : title + ": " + panel,
                xLabel,
                yLabel.apply(rows),
                x.scale() == Dimension.Scale.LOG,
                logY && series.stream().flatMap(line -> line.marks().stream()).allMatch(mark -> mark.low() > 0),
                x.scale() == Dimension.Scale.CATEGORIES
                        ? x.values().stream().map(x.column()::text).toList()
                        : List.of(),
                series,
                classes == null);
    }

    private static List<Series.Mark> marks(Dimension x, Column y, List<Map<String, Object>> rows) {
        List<Series.Mark> marks = new ArrayList<>();
        for (Map<String, Object> row : rows) {
            Object place = PointGrid.cell(row, x);
            Object cell = row.get(y.key());
            if (cell != null) {
                marks.add(Series.Mark.of(
                        x.scale() == Dimension.Scale.CATEGORIES
                                ? x.values().indexOf(place)
                                : ((Number) place).doubleValue(),
                        cell));
            }
        }
        marks.sort(Comparator.comparingDouble(Series.Mark::x));
        return marks;
    }
}
