package whittle.figure.draw;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Numbers;
import whittle.model.settings.FigureOption;

/**
 * How an author wants a figure's axes, legend and series.
 *
 * @param series new names by old ones. These series come first, in this order
 * @param hidden the series that are left out, by their old names
 * @param withoutBand those whose intervals are left out
 * @param switches the options that are on
 * @param columns how many panels stand in a row; 0 leaves it to the figure
 */
public record Look(
        Axis x,
        Axis y,
        Legend legend,
        Map<String, String> series,
        Set<String> hidden,
        Set<String> withoutBand,
        Set<FigureOption> switches,
        int columns) {
    public static final Look PLAIN = new Look(
            Axis.FREE,
            Axis.FREE,
            Legend.TOP,
            Map.of(),
            Set.of(),
            Set.of(),
            Stream.of(FigureOption.values()).filter(FigureOption::isOnByDefault).collect(Collectors.toSet()),
            0);

    private static final String ARROW = "->";

    public Look {
        series = Collections.unmodifiableMap(new LinkedHashMap<>(series));
        hidden = Set.copyOf(hidden);
        withoutBand = Set.copyOf(withoutBand);
        switches = Set.copyOf(switches);
    }

    /** Where the legend goes: beside the plot, or in one of its corners. */
    public enum Legend implements Keyed {
        TOP("top", "Above"),
        BOTTOM("bottom", "Below"),
        RIGHT("right", "To the right"),
        INSIDE(FigureOption.INSIDE, "Inside, where there is room"),
        TOP_LEFT("top-left", "Inside, top left"),
        TOP_RIGHT("top-right", "Inside, top right"),
        BOTTOM_LEFT("bottom-left", "Inside, bottom left"),
        BOTTOM_RIGHT("bottom-right", "Inside, bottom right"),
        NONE("none", "None");
        private final String key;
        private final String label;

        Legend(String key, String label) {
            this.key = key;
            this.label = label;
        }

        public boolean isInside() {
            return this == INSIDE
                    || this == TOP_LEFT
                    || this == TOP_RIGHT
                    || this == BOTTOM_LEFT
                    || this == BOTTOM_RIGHT;
        }

        @Override
        public String key() {
            return key;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /** How an axis is divided. */
    public enum Scale implements Keyed {
        LINEAR("linear", "Linear"),
        LOG("log", "Logarithmic");
        private final String key;
        private final String label;

        Scale(String key, String label) {
            this.key = key;
            this.label = label;
        }

        @Override
        public String key() {
            return key;
        }

        @Override
        public String label() {
            return label;
        }
    }

    /** An end that is NaN follows the data, and a scale that is null is the figure's own. */
    public record Axis(double from, double to, @Nullable Scale scale) {
        static final Axis FREE = new Axis(Double.NaN, Double.NaN, null);

        /** Its ends, given those of the data. */
        public double[] ends(double low, double high) {
            double[] ends = {Double.isNaN(from) ? low : from, Double.isNaN(to) ? high : to};
            if (!(ends[0] < ends[1])) {
                throw new InvalidInputException("A range leaves out all the data, which go from "
                        + Numbers.significant(low, 3) + " to " + Numbers.significant(high, 3) + ". Widen it.");
            }
            return ends;
        }

        public boolean followsData() {
            return Double.isNaN(from) && Double.isNaN(to);
        }

        public Axis between(double low, double high) {
            return new Axis(low, high, scale);
        }

        public boolean isLog(boolean own) {
            return scale == null ? own : scale == Scale.LOG;
        }
    }

    public Look withLegend(Legend place) {
        return new Look(x, y, place, series, hidden, withoutBand, switches, columns);
    }

    public Look withAxes(Axis across, Axis up) {
        return new Look(across, up, legend, series, hidden, withoutBand, switches, columns);
    }

    /** For a chart whose series have been named, ordered and hidden already. */
    public Look withoutSeries() {
        return new Look(x, y, legend, Map.of(), Set.of(), Set.of(), switches, columns);
    }

    public Look without(FigureOption option) {
        return new Look(
                x,
                y,
                legend,
                series,
                hidden,
                withoutBand,
                switches.stream().filter(other -> other != option).collect(Collectors.toSet()),
                columns);
    }

    public boolean has(FigureOption option) {
        return switches.contains(option);
    }

    public boolean serif() {
        return has(FigureOption.SERIF);
    }

    /** From lines such as {@code Whittle->Ours}, or just a name. */
    public static Map<String, String> parseSeries(String text) {
        Map<String, String> names = new LinkedHashMap<>();
        text.lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.split(ARROW, 2))
                .forEach(parts -> names.put(parts[0].strip(), parts[parts.length - 1].strip()));
        return names;
    }

    public static String seriesText(Map<String, String> names) {
        return names.entrySet().stream()
                .map(name -> name.getKey() + (name.getKey().equals(name.getValue()) ? "" : ARROW + name.getValue()))
                .collect(Collectors.joining("\n"));
    }

    /** These names in the author's order, each with its new one. */
    public Map<String, String> arranged(List<String> names) {
        Map<String, String> all = new LinkedHashMap<>(series);
        all.keySet().retainAll(names);
        names.forEach(name -> all.putIfAbsent(name, name));
        return all;
    }
}
