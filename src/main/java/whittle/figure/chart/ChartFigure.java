package whittle.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jfree.chart.JFreeChart;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Style;
import whittle.io.table.Table;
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
        List<String> provenance)
        implements Figure {
    /** How the series are drawn. */
    public enum Marks {
        LINES,
        LINES_AND_POINTS,
        POINTS,
        BARS
    }

    /** Departures from plain axes. */
    public enum Trait {
        LOG_X,
        LOG_Y,
        ZERO_LINE
    }

    public static ChartFigure of(String key, Labels labels, Marks marks, List<Trace> series, List<String> provenance) {
        return new ChartFigure(key, labels, marks, series, Set.of(), List.of(), Map.of(), provenance);
    }

    /** A new chart, for the caller to show or draw. */
    public JFreeChart chart(Style style) {
        return new ChartBuilder(as(style.look()), style).build();
    }

    /** With the author's scales, and names and order of series. */
    private ChartFigure as(Look look) {
        Set<Trait> chosen = new HashSet<>(traits);
        chosen.removeAll(Set.of(Trait.LOG_X, Trait.LOG_Y));
        if (look.x().isLog(traits.contains(Trait.LOG_X))) {
            chosen.add(Trait.LOG_X);
        }
        if (look.y().isLog(traits.contains(Trait.LOG_Y))) {
            chosen.add(Trait.LOG_Y);
        }
        List<Trace> arranged = look.series().isEmpty()
                ? series
                : look.arranged(seriesNames()).entrySet().stream()
                        .flatMap(name -> series.stream()
                                .filter(one -> one.name().strip().equals(name.getKey()))
                                .map(one -> one.named(name.getValue())))
                        .toList();
        return new ChartFigure(key, labels, marks, arranged, chosen, categories, rules, provenance);
    }

    @Override
    public boolean offers(FigureOption option) {
        return switch (option) {
            case X_RANGE, X_SCALE -> categories.isEmpty();
            case Y_RANGE -> true;
            case Y_SCALE -> marks != Marks.BARS;
            case LEGEND, SERIES -> series.size() > 1;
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
        return series.stream().map(one -> one.name().strip()).distinct().toList();
    }

    @Override
    public void draw(Graphics2D g, double width, double height, Style style) {
        // JFreeChart rounds text sizes and gaps to whole units, which are coarse at 8 points. So it draws large, scaled
        // down.
        double zoom = 4;
        AffineTransform before = g.getTransform();
        g.scale(1 / zoom, 1 / zoom);
        chart(new Style(
                        style.palette(),
                        style.font().deriveFont((float) (zoom * style.em())),
                        style.labels(),
                        style.look()))
                .draw(g, new Rectangle2D.Double(0, 0, zoom * width, zoom * height));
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
        return series.stream().map(Trace::name).collect(Collectors.joining()) + categories;
    }
}
