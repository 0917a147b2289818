package whittle.study.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Every combination of the values of some dimensions. The last varies fastest. */
public record PointGrid(List<Dimension> dimensions) {
    public int size() {
        return dimensions.stream()
                .mapToInt(dimension -> dimension.values().size())
                .reduce(1, Math::multiplyExact);
    }

    public Map<String, Object> at(int point) {
        int rest = Objects.checkIndex(point, size());
        Map<String, Object> values = new HashMap<>();
        for (int d = dimensions.size() - 1; d >= 0; d--) {
            List<Object> choices = dimensions.get(d).values();
            values.put(dimensions.get(d).key(), choices.get(rest % choices.size()));
            rest /= choices.size();
        }
        return values;
    }

    /** The part of a row that places it in this grid. */
    Map<String, Object> placeOf(Map<String, Object> row) {
        return dimensions.stream().collect(Collectors.toMap(Dimension::key, dimension -> cell(row, dimension)));
    }

    public String describe(int point) {
        Map<String, Object> values = at(point);
        return dimensions.stream()
                .map(dimension -> dimension.describe(cell(values, dimension)))
                .collect(Collectors.joining(", "));
    }

    PointGrid without(String key) {
        List<Dimension> rest = new ArrayList<>(dimensions);
        rest.removeIf(dimension -> dimension.key().equals(key));
        return new PointGrid(rest);
    }

    List<Column> columns() {
        return dimensions.stream().map(Dimension::column).toList();
    }

    static Object cell(Map<String, Object> row, Dimension dimension) {
        return Objects.requireNonNull(row.get(dimension.key()));
    }
}
