package whittle.figure.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
import whittle.figure.draw.Symbols;
import whittle.model.PolicyKind;

/** Turns a {@link ChartFigure} into a JFreeChart chart in a style. */
final class ChartBuilder {
    private static final int MOST_LINE_POINTS = 800;
    private static final int CLOUD_CELLS = 160;
    private static final double MARKER = 0.29;
    private static final double RIM = 0.05;

    static {
        // With the workaround, rotated labels are exported as outlines.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private final ChartFigure figure;
    private final Style style;
    private final Palette palette;
    private final double em;

    private final List<Trace> drawn;

    ChartBuilder(ChartFigure figure, Style style) {
        this.figure = figure;
        this.style = style;
        palette = style.palette();
        em = style.em();
        drawn = figure.drawingOrder();
    }

    /** Where the plot of a chart lies. The library tells only by drawing it. */
    static Rectangle2D dataArea(JFreeChart chart, double width, double height) {
        ChartRenderingInfo info = new ChartRenderingInfo(null);
        Raster.of(1, 1, 1, g -> chart.draw(g, new Rectangle2D.Double(0, 0, width, height), info));
        return info.getPlotInfo().getDataArea();
    }

    JFreeChart build() {
        ChartAxes axes = new ChartAxes(figure, style);
        XYPlot plot = new ExportablePlot(dataset(), axes.x(), axes.y(), renderer(), style);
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

        plot.setDomainPannable(true);
        plot.setRangePannable(true);
        plot.addAnnotation(new VerticalLines(figure.rules(), style));

        JFreeChart chart = new TypesetChart(plot, style);

        chart.setBackgroundPaint(palette.background());
        chart.getRenderingHints().put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        chart.getRenderingHints().put(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);

        if (style.look().legend() != Look.Legend.NONE) {
            new ChartLegend(figure, style).addTo(chart);
        }
        return chart;
    }

    private XYIntervalSeriesCollection dataset() {
        XYIntervalSeriesCollection dataset = new XYIntervalSeriesCollection();
        int count = figure.series().size();
        boolean logY = figure.traits().contains(ChartFigure.Trait.LOG_Y);
        for (int s = 0; s < count; s++) {
            Trace series = drawn.get(s);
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
            Trace series = drawn.get(s);
            renderer.setSeriesPaint(s, colour(series));
            renderer.setSeriesFillPaint(s, colour(series));
            renderer.setSeriesStroke(s, stroke(series));
            renderer.setSeriesShape(s, Symbols.of(series.slot(), markerEms(series) * em));
            if (renderer instanceof XYLineAndShapeRenderer lines) {
                lines.setDrawOutlines(figure.marks() != ChartFigure.Marks.POINTS);
                lines.setUseOutlinePaint(true);
                lines.setSeriesOutlinePaint(s, rim(series));
                lines.setSeriesOutlineStroke(s, style.line(RIM));

                lines.setSeriesShapesVisible(s, isMarked(series));
            }
        }
        return renderer;
    }

    private double markerEms(Trace series) {
        if (figure.marks() == ChartFigure.Marks.POINTS) {
            return figure.series().stream().anyMatch(other -> other.x().size() > 50) ? 0.14 : MARKER;
        }
        // The optimal point of a region often lies under another marker, so its star reaches out beyond that.
        return hasPlainLines() && series.slot() == Palette.slot(PolicyKind.OPTIMAL) ? 1.9 * MARKER : MARKER;
    }

    private XYItemRenderer bands() {
        BandRenderer renderer = figure.marks() == ChartFigure.Marks.LINES && !hasPlainLines()
                ? new SparseMarkerRenderer()
                : new BandRenderer();
        // Grey bands that overlap would soon be as dark as their lines.
        renderer.setAlpha(palette == Palette.GREY ? 0.09f : 0.16f);
        return renderer;
    }

    private XYItemRenderer whiskers() {
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        renderer.setCapLength(0.6 * em);
        renderer.setErrorStroke(style.line(0.1));
        return renderer;
    }

    private XYItemRenderer bars() {
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setDrawBarOutline(hasGreyBars());
        renderer.setDefaultOutlinePaint(palette.text());
        renderer.setDefaultOutlineStroke(style.line(RIM));
        return renderer;
    }

    private boolean hasGreyBars() {
        return figure.marks() == ChartFigure.Marks.BARS && palette == Palette.GREY;
    }

    private boolean hasPlainLines() {
        return figure.traits().contains(ChartFigure.Trait.PLAIN_LINES);
    }

    private boolean isMarked(Trace series) {
        if (hasPlainLines()) {
            return series.isScattered();
        }
        return figure.marks() != ChartFigure.Marks.LINES || (figure.series().size() > 1 && !series.faded());
    }

    private Color colour(Trace series) {
        if (hasGreyBars()) {
            return Palette.greyBar(
                    series.slot(), figure.series().stream().map(Trace::slot).toList());
        }
        return Palette.mix(palette.series(series.slot()), palette.background(), series.faded() ? 0.5 : 0);
    }

    /** A rim lifts a marker off the lines that run through it. In grey it is black, since the marker itself may be pale. */
    private Color rim(Trace series) {
        return !Symbols.isSolid(series.slot()) && !hasGreyBars()
                ? colour(series)
                : palette == Palette.GREY ? palette.text() : palette.background();
    }

    private BasicStroke stroke(Trace series) {
        return style.line(series.faded() ? 0.11 : 0.15, Palette.dashes(series.slot()));
    }

    LegendItem legendItem(Trace series) {
        boolean lines = (figure.marks() == ChartFigure.Marks.LINES && !(hasPlainLines() && series.isScattered()))
                || (figure.marks() == ChartFigure.Marks.LINES_AND_POINTS
                        && figure.categories().isEmpty());
        Shape symbol = figure.marks() == ChartFigure.Marks.BARS
                ? new Rectangle2D.Double(-0.4 * em, -0.4 * em, 0.8 * em, 0.8 * em)
                : Symbols.of(series.slot(), MARKER * em);
        return new LegendItem(
                Pen.fitted(Pen.printable(series.name()), style.font(), 16 * em),
                null,
                null,
                null,
                isMarked(series),
                symbol,
                true,
                colour(series),
                lines || hasGreyBars(),
                rim(series),
                style.line(RIM),
                lines,
                new Line2D.Double(-1.1 * em, 0, 1.1 * em, 0),
                stroke(series),
                colour(series));
    }
}
