package whittle.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.ValueAxis;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Origin;
import whittle.figure.draw.PlotFrame;
import whittle.figure.draw.Style;
import whittle.io.table.Table;
import whittle.model.InvalidInputException;
import whittle.model.settings.FigureOption;

/**
 * A chart on two axes.
 *
 * @param categories if there are any, they name the x values 0, 1, 2 and so on
 * @param rules vertical lines, by their labels
 */
public record ChartFigure(
        String key,
        Labels labels,
        Marks marks,
        List<Trace> series,
        Set<Trait> traits,
        List<String> categories,
        Map<String, Double> rules,
        List<String> provenance,
        Optional<Origin> origin)
        implements Figure {
    /** JFreeChart rounds text sizes and gaps to whole units, which are coarse at 8 points. So it draws large, scaled down. */
    static final double ZOOM = 4;

    /** How the series are drawn. */
    public enum Marks {
        LINES,
        LINES_AND_POINTS,
        POINTS,
        BARS
    }

    /** Departures from plain axes and lines. */
    public enum Trait {
        LOG_X,
        LOG_Y,
        ZERO_LINE,
        /** Lines have no markers, which would look like corners. A series of separate points has one at each. */
        PLAIN_LINES
    }

    public ChartFigure(
            String key,
            Labels labels,
            Marks marks,
            List<Trace> series,
            Set<Trait> traits,
            List<String> categories,
            Map<String, Double> rules,
            List<String> provenance) {
        this(key, labels, marks, series, traits, categories, rules, provenance, Optional.empty());
    }

    public ChartFigure from(Origin made) {
        return new ChartFigure(key, labels, marks, series, traits, categories, rules, provenance, Optional.of(made));
    }

    public static ChartFigure of(String key, Labels labels, Marks marks, List<Trace> series, List<String> provenance) {
        return new ChartFigure(key, labels, marks, series, Set.of(), List.of(), Map.of(), provenance);
    }

    /** A new chart, for the caller to show or draw at about this size. */
    public JFreeChart chart(double width, double height, Style style) {
        return new ChartBuilder(as(style.look()), style.with(fitted(width, height, style))).build();
    }

    /** The look that it is drawn with at this size: a legend inside has its corner, and the range that makes room for it. */
    public Look fitted(double width, double height, Style style) {
        if (series.size() < 2 && !style.look().legend().isInside()) {
            return style.look().withLegend(Look.Legend.NONE);
        }
        return style.look().legend().isInside()
                ? new InsideLegend(as(style.look()), style, width, height).look()
                : style.look();
    }

    @Override
    public Optional<PlotFrame> frame(double width, double height, Style style) {
        JFreeChart chart = chart(ZOOM * width, ZOOM * height, style.scaled(ZOOM));
        Rectangle2D area = ChartBuilder.dataArea(chart, ZOOM * width, ZOOM * height);
        return Optional.of(new PlotFrame(
                new Rectangle2D.Double(
                        area.getX() / ZOOM, area.getY() / ZOOM, area.getWidth() / ZOOM, area.getHeight() / ZOOM),
                drawn(chart.getXYPlot().getDomainAxis()),
                drawn(chart.getXYPlot().getRangeAxis())));
    }

    private static Look.Axis drawn(ValueAxis axis) {
        return new Look.Axis(
                axis.getLowerBound(),
                axis.getUpperBound(),
                axis instanceof LogAxis ? Look.Scale.LOG : Look.Scale.LINEAR);
    }

    public ChartFigure withProvenance(List<String> lines) {
        return new ChartFigure(key, labels, marks, series, traits, categories, rules, lines, origin);
    }

    public ChartFigure withSeries(List<Trace> others) {
        return new ChartFigure(key, labels, marks, others, traits, categories, rules, provenance, origin);
    }

    /** Its series from the lowest to the topmost. Sparse dashes lie on fuller ones, so that lines which coincide all show. */
    public List<Trace> drawingOrder() {
        return marks == Marks.BARS || marks == Marks.POINTS
                ? series
                : series.stream()
                        .sorted(Comparator.comparing((Trace one) -> !one.faded())
                                .thenComparingDouble(one -> -one.ink()))
                        .toList();
    }

    /** With the author's scales, and only the series and intervals chosen, in the author's order and under their new names. */
    public ChartFigure as(Look look) {

        Set<Trait> chosen = new HashSet<>(traits);
        chosen.removeAll(Set.of(Trait.LOG_X, Trait.LOG_Y));
        if (look.x().isLog(traits.contains(Trait.LOG_X))) {
            chosen.add(Trait.LOG_X);
        }
        if (look.y().isLog(traits.contains(Trait.LOG_Y))) {
            chosen.add(Trait.LOG_Y);
        }
        List<Trace> arranged = new ArrayList<>();
        Map<String, List<Trace>> byName = series.stream().collect(Collectors.groupingBy(Trace::key));
        look.arranged(seriesNames()).forEach((old, name) -> {
            for (Trace one : look.hidden().contains(old) ? List.<Trace>of() : byName.getOrDefault(old, List.of())) {
                arranged.add((look.withoutBand().contains(old) ? one.withoutInterval() : one).named(name));
            }
        });
        if (arranged.isEmpty() && !series.isEmpty()) {
            throw new InvalidInputException("Every series of a chart is hidden. Show at least one.");
        }

        return new ChartFigure(key, labels, marks, arranged, chosen, categories, rules, provenance);
    }

    @Override
    public boolean offers(FigureOption option) {
        return switch (option) {
            case X_RANGE, X_SCALE -> categories.isEmpty();
            case Y_RANGE -> true;
            case Y_SCALE -> marks != Marks.BARS;
            case LEGEND, SERIES, HIDE -> series.size() > 1;
            case HIDE_BAND -> !bandNames().isEmpty();
            default -> Figure.super.offers(option);
        };
    }

    @Override
    public String omission(Look look) {
        ChartFigure shown = as(look);
        String names = shown.series.stream()
                .filter(one ->
                        (shown.traits.contains(Trait.LOG_X) && one.x().stream().anyMatch(x -> x <= 0))
                                || (shown.traits.contains(Trait.LOG_Y)
                                        && one.y().stream().anyMatch(y -> y <= 0)))
                .map(Trace::name)
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : "A logarithmic axis leaves out the values of 0 or less in " + names + ".";
    }

    @Override
    public List<String> seriesNames() {
        return series.stream().map(Trace::key).distinct().toList();
    }

    @Override
    public List<String> bandNames() {
        return series.stream()
                .filter(Trace::hasInterval)
                .map(Trace::key)
                .distinct()
                .toList();
    }

    @Override
    public void draw(Graphics2D g, double width, double height, Style style) {
        AffineTransform before = g.getTransform();
        g.scale(1 / ZOOM, 1 / ZOOM);
        chart(ZOOM * width, ZOOM * height, style.scaled(ZOOM))
                .draw(g, new Rectangle2D.Double(0, 0, ZOOM * width, ZOOM * height));
        g.setTransform(before);
    }

    @Override
    public Table data() {
        boolean intervals = series.stream().anyMatch(Trace::hasInterval);
        List<String> columns =
                List.of("Series", labels.x(), labels.y(), "95% low", "95% high").subList(0, intervals ? 5 : 3);
        List<List<Object>> rows = new ArrayList<>();
        for (Trace one : series) {
            for (int i = 0; i < one.x().size(); i++) {
                if (Double.isNaN(one.y().get(i))) {
                    continue;
                }
                Object x = categories.isEmpty()
                        ? (Object) one.x().get(i)
                        : categories.get((int) one.x().get(i));
                rows.add(List.of(
                                one.name(),
                                x,
                                one.y().get(i),
                                one.low().get(i),
                                one.high().get(i))
                        .subList(0, columns.size()));
            }
        }
        return new Table(columns, rows, provenance);
    }

    @Override
    public String names() {
        return Stream.concat(series.stream().map(Trace::name), categories.stream())
                .collect(Collectors.joining("\n"));
    }
}
