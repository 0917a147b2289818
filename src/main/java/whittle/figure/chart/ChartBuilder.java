package whittle.figure.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTitleAnnotation;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Style;
import whittle.figure.draw.Symbols;

/** Turns a {@link ChartFigure} into a JFreeChart chart in a style. */
final class ChartBuilder {
    private static final int MOST_LINE_POINTS = 800;
    private static final int CLOUD_CELLS = 160;
    private static final int MOST_LEGEND_ITEMS = 16;

    static {
        // With the workaround, rotated labels are exported as outlines.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private final ChartFigure figure;
    private final Style style;
    private final Palette palette;
    private final double em;

    /** Lines closer than this cannot be told apart. */
    private final double resolution;

    ChartBuilder(ChartFigure figure, Style style) {
        this.figure = figure;
        this.style = style;
        palette = style.palette();
        em = style.em();
        DoubleSummaryStatistics heights = figure.series().stream()
                .flatMapToDouble(series -> series.y().stream())
                .filter(Double::isFinite)
                .summaryStatistics();
        resolution =
                figure.traits().contains(ChartFigure.Trait.LOG_Y) ? 0 : (heights.getMax() - heights.getMin()) / 300;
    }

    JFreeChart build() {
        ChartAxes axes = new ChartAxes(figure, style);
        XYPlot plot = new XYPlot(dataset(), axes.x(), axes.y(), renderer());
        axes.limit(plot);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setInsets(new RectangleInsets(0.5 * em, 0.2 * em, 0.2 * em, 1.2 * em));
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(palette.grid());
        plot.setRangeGridlineStroke(style.line(0.07));
        plot.setRangeZeroBaselineVisible(figure.traits().contains(ChartFigure.Trait.ZERO_LINE));
        plot.setRangeZeroBaselinePaint(palette.muted());
        plot.setRangeZeroBaselineStroke(style.line(0.08));
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        plot.setFixedLegendItems(legend());
        plot.setDomainPannable(true);
        plot.setRangePannable(true);
        plot.addAnnotation(new VerticalLines(figure.rules(), style));

        JFreeChart chart = new JFreeChart(
                null,
                style.font(),
                plot,
                figure.series().size() > 1 && style.look().legend() != Look.Legend.NONE);
        chart.setBackgroundPaint(palette.background());
        chart.getRenderingHints().put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        chart.getRenderingHints().put(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        if (!style.labels().title().isBlank()) {
            TextTitle title = new TextTitle(Pen.printable(style.labels().title()), style.heading());
            title.setPaint(palette.text());
            title.setPadding(0.5 * em, 0, 0.2 * em, 0);
            chart.setTitle(title);
        }
        LegendTitle legend = chart.getLegend();
        if (legend != null) {
            legend.setBackgroundPaint(null);
            // On the screen, a font equal to the one that the last frame ended with would not be applied.
            legend.setItemFont(style.small());
            legend.setItemPaint(palette.text());
            legend.setItemLabelPadding(new RectangleInsets(0.15 * em, 0.35 * em, 0.15 * em, 1.0 * em));
            legend.setMargin(0.2 * em, em, 0, 0);
            place(legend, chart);
        }
        return chart;
    }

    private void place(LegendTitle legend, JFreeChart chart) {
        Look.Legend where = style.look().legend();
        legend.setPosition(
                where == Look.Legend.TOP
                        ? RectangleEdge.TOP
                        : where == Look.Legend.BOTTOM ? RectangleEdge.BOTTOM : RectangleEdge.RIGHT);
        RectangleAnchor corner = switch (where) {
            case TOP_LEFT -> RectangleAnchor.TOP_LEFT;
            case TOP_RIGHT -> RectangleAnchor.TOP_RIGHT;
            case BOTTOM_LEFT -> RectangleAnchor.BOTTOM_LEFT;
            case BOTTOM_RIGHT -> RectangleAnchor.BOTTOM_RIGHT;
            default -> null;
        };
        if (corner != null) {
            chart.removeLegend();
            legend.setMargin(0.3 * em, 0.3 * em, 0.3 * em, 0.3 * em);
            legend.setBackgroundPaint(Palette.translucent(palette.background(), 0.85));
            Point2D at = corner.getAnchorPoint(new Rectangle2D.Double(0, 0, 1, 1));
            chart.getXYPlot().addAnnotation(new XYTitleAnnotation(at.getX(), 1 - at.getY(), legend, corner));
        }
    }

    private XYIntervalSeriesCollection dataset() {
        XYIntervalSeriesCollection dataset = new XYIntervalSeriesCollection();
        int count = figure.series().size();
        boolean logY = figure.traits().contains(ChartFigure.Trait.LOG_Y);
        for (int s = 0; s < count; s++) {
            Trace series = figure.series().get(s);
            XYIntervalSeries points = new XYIntervalSeries(s, false, true);
            double width = figure.marks() == ChartFigure.Marks.BARS ? 0.8 / count : 0;
            double shift = width * (s - (count - 1) / 2.0);
            for (int i : shown(series)) {
                double x = series.x().get(i) + shift;
                double y = series.y().get(i);
                // No axis has a place for an infinity, and a logarithmic one has none for zero.
                if ((Double.isNaN(y) || (Double.isFinite(y) && (!logY || y > 0)))
                        && (x > 0 || !figure.traits().contains(ChartFigure.Trait.LOG_X))) {
                    points.add(
                            x,
                            x - 0.46 * width,
                            x + 0.46 * width,
                            y,
                            logY && series.low().get(i) <= 0 ? y : series.low().get(i),
                            series.high().get(i));
                }
            }
            dataset.addSeries(points);
        }
        return dataset;
    }

    /** The points worth drawing. The figure's data keeps them all. */
    private int[] shown(Trace series) {
        int n = series.x().size();
        if (n <= MOST_LINE_POINTS) {
            return IntStream.range(0, n).toArray();
        }
        if (figure.marks() == ChartFigure.Marks.POINTS) {
            DoubleSummaryStatistics xs = series.x().stream().summaryStatistics();
            DoubleSummaryStatistics ys =
                    series.y().stream().filter(Double::isFinite).summaryStatistics();
            Set<Integer> taken = new HashSet<>();
            return IntStream.range(0, n)
                    .filter(i -> taken.add(cell(series.x().get(i), xs) * (CLOUD_CELLS + 1)
                            + cell(series.y().get(i), ys)))
                    .toArray();
        }
        // Keep the two ends, and the lowest and highest point of each stretch, so that no spike is lost.
        TreeSet<Integer> kept = new TreeSet<>(List.of(0, n - 1));
        int stretch = 2 * n / MOST_LINE_POINTS + 1;
        for (int from = 0; from < n; from += stretch) {
            int lowest = from;
            int highest = from;
            for (int i = from; i < Math.min(n, from + stretch); i++) {
                lowest = series.y().get(i) < series.y().get(lowest) ? i : lowest;
                highest = series.y().get(i) > series.y().get(highest) ? i : highest;
            }
            kept.addAll(List.of(lowest, highest));
        }
        return kept.stream().mapToInt(i -> i).toArray();
    }

    private static int cell(double value, DoubleSummaryStatistics range) {
        return (int) (CLOUD_CELLS * (value - range.getMin()) / (range.getMax() - range.getMin()));
    }

    private XYItemRenderer renderer() {
        XYItemRenderer renderer = switch (figure.marks()) {
            case BARS -> bars();
            case POINTS -> new XYLineAndShapeRenderer(false, true);
            case LINES, LINES_AND_POINTS -> figure.categories().isEmpty() ? bands() : whiskers();
        };
        for (int s = 0; s < figure.series().size(); s++) {
            Trace series = figure.series().get(s);
            renderer.setSeriesPaint(s, colour(series));
            renderer.setSeriesFillPaint(s, colour(series));
            renderer.setSeriesStroke(s, stroke(series));
            renderer.setSeriesShape(
                    s,
                    Symbols.of(
                            series.slot(),
                            figure.marks() == ChartFigure.Marks.POINTS
                                            && figure.series().stream()
                                                    .anyMatch(other -> other.x().size() > 50)
                                    ? 0.14 * em
                                    : (isCovered(series) ? 0.37 : 0.27) * em));
            if (renderer instanceof XYLineAndShapeRenderer lines) {
                lines.setDrawOutlines(false);
                lines.setSeriesShapesVisible(s, isMarked(series));
            }
        }
        return renderer;
    }

    private XYItemRenderer bands() {
        return figure.marks() == ChartFigure.Marks.LINES ? new SparseMarkerRenderer() : new BandRenderer();
    }

    private XYItemRenderer whiskers() {
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        renderer.setCapLength(0.6 * em);
        renderer.setErrorStroke(style.line(0.1));
        return renderer;
    }

    private static XYItemRenderer bars() {
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        return renderer;
    }

    private boolean isMarked(Trace series) {
        return figure.marks() != ChartFigure.Marks.LINES || (figure.series().size() > 1 && !series.faded());
    }

    private Color colour(Trace series) {
        return Palette.mix(palette.series(series.slot()), palette.background(), series.faded() ? 0.5 : 0);
    }

    private BasicStroke stroke(Trace series) {
        BasicStroke plain = style.line(series.faded() ? 0.11 : 0.16, Palette.dashes(series.slot()));
        float width = plain.getLineWidth() * (isCovered(series) ? 2.2f : 1);
        return new BasicStroke(width, plain.getEndCap(), plain.getLineJoin(), 1, plain.getDashArray(), 0);
    }

    /** Whether it is the lowest of several that coincide. It is then drawn wider, and shows on both sides of the others. */
    private boolean isCovered(Trace series) {
        List<Trace> together = figure.series().stream()
                .filter(other -> !other.faded() && series.runsAlong(other, resolution))
                .limit(2)
                .toList();
        return together.size() == 2 && together.get(0).equals(series);
    }

    private LegendItemCollection legend() {
        LegendItemCollection items = new LegendItemCollection();
        boolean lines = figure.marks() == ChartFigure.Marks.LINES
                || (figure.marks() == ChartFigure.Marks.LINES_AND_POINTS
                        && figure.categories().isEmpty());
        for (Trace series : figure.series()
                .subList(0, Math.min(MOST_LEGEND_ITEMS, figure.series().size()))) {
            Shape symbol = figure.marks() == ChartFigure.Marks.BARS
                    ? new Rectangle2D.Double(-0.4 * em, -0.4 * em, 0.8 * em, 0.8 * em)
                    : Symbols.of(series.slot(), 0.27 * em);
            items.add(new LegendItem(
                    Pen.fitted(Pen.printable(series.name()), style.font(), 16 * em),
                    null,
                    null,
                    null,
                    isMarked(series),
                    symbol,
                    true,
                    colour(series),
                    false,
                    colour(series),
                    stroke(series),
                    lines,
                    new Line2D.Double(-1.1 * em, 0, 1.1 * em, 0),
                    stroke(series),
                    colour(series)));
        }
        if (figure.series().size() > MOST_LEGEND_ITEMS) {
            items.add(new LegendItem(
                    "and " + (figure.series().size() - MOST_LEGEND_ITEMS) + " more", palette.background()));
        }
        return items;
    }
}
