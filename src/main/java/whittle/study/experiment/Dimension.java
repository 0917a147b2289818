package whittle.study.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** One dimension of a study's grid of points: the column that names it, and the values that it takes. */
public record Dimension(Column column, List<Object> values, Scale scale) {
    public static final String INSTANCE = "instance";

    /** How a chart spaces the values. */
    public enum Scale {
        LINEAR,
        LOG,
        CATEGORIES
    }

    public static Dimension of(StudyParameter parameter, double... values) {
        return of(parameter, parameter.key(), parameter.label(), values);
    }

    public static Dimension of(StudyParameter parameter, String key, String label, double... values) {
        boolean whole = parameter.isWhole();
        boolean log = (parameter == StudyParameter.EPSILON
                        || parameter == StudyParameter.MAX_BELIEFS
                        || parameter == StudyParameter.POPULATION)
                && Arrays.stream(values).allMatch(value -> value > 0);
        return new Dimension(
                Column.of(key, label, whole ? Column.Type.INTEGER : Column.Type.REAL),
                Arrays.stream(values)
                        .<Object>mapToObj(value -> whole ? (Object) (long) value : (Object) value)
                        .toList(),
                log ? Scale.LOG : Scale.LINEAR);
    }

    public static Dimension named(String key, String label, List<String> names) {
        return new Dimension(Column.of(key, label, Column.Type.TEXT), List.copyOf(names), Scale.CATEGORIES);
    }

    public static Dimension instances(int count) {
        return new Dimension(
                Column.of(INSTANCE, "Instance", Column.Type.INTEGER),
                List.copyOf(LongStream.rangeClosed(1, count).boxed().toList()),
                Scale.CATEGORIES);
    }

    public String key() {
        return column.key();
    }

    String describe(Object value) {
        return column.type() == Column.Type.TEXT ? value.toString() : column.label() + " = " + column.text(value);
    }
}
