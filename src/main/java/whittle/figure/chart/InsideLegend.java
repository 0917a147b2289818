package whittle.figure.chart;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.xy.IntervalXYDataset;
import whittle.figure.draw.Look;
import whittle.figure.draw.Style;

/**
 * Finds room for a legend within a plot. In a corner that the curves reach, the vertical axis is lengthened until they
 * clear the legend, unless the author has fixed that end. Places are shares of the plot, from its left and its bottom.
 */
final class InsideLegend {
    private static final double MOST_STRETCH = 2.5;
    private static final Rectangle2D UNIT = new Rectangle2D.Double(0, 0, 1, 1);

    private final ChartFigure figure;
    private final Look look;
    private final XYPlot plot;
    private final double legendWidth;
    private final double legendHeight;

    /** The figure has the author's choices of series already. */
    InsideLegend(ChartFigure figure, Style style, double width, double height) {
        this.figure = figure;
        look = style.look();
        JFreeChart bare = new ChartBuilder(figure, style.with(look.withLegend(Look.Legend.NONE))).build();
        plot = bare.getXYPlot();
        Rectangle2D area = ChartBuilder.dataArea(bare, width, height);
        double across = Math.max(1, area.getWidth());
        double up = Math.max(1, area.getHeight());
        Size2D size = new ChartLegend(figure, style).size(across, up);
        // A marker reaches a little beyond its point.
        legendWidth = (size.width + 0.2 * style.em()) / across;
        legendHeight = (size.height + 0.2 * style.em()) / up;
    }

    /** A legend that may choose its corner goes above the plot if none can be cleared. */
    Look look() {
        if (look.legend() != Look.Legend.INSIDE) {
            return stretch(look.legend()) <= MOST_STRETCH ? cleared(look.legend()) : look;
        }
        // The labels of rules stand at the top.
        return Stream.of(Look.Legend.TOP_RIGHT, Look.Legend.TOP_LEFT, Look.Legend.BOTTOM_RIGHT, Look.Legend.BOTTOM_LEFT)
                .filter(corner -> (figure.rules().isEmpty() || !isTop(corner)) && stretch(corner) <= MOST_STRETCH)
                .min(Comparator.comparingDouble(this::stretch))
                .map(this::cleared)
                .orElse(look.withLegend(Look.Legend.TOP));
    }

    private static boolean isTop(Look.Legend corner) {
        return corner == Look.Legend.TOP_LEFT || corner == Look.Legend.TOP_RIGHT;
    }

    private Look cleared(Look.Legend corner) {
        double stretch = stretch(corner);
        Look.Axis y = isTop(corner)
                ? look.y().between(value(0), value(stretch))
                : look.y().between(value(1 - stretch), value(1));
        return look.withLegend(corner).withAxes(look.x(), stretch > 1 ? y : look.y());
    }

    /** By what factor the axis must grow; infinite if it must and cannot. */
    private double stretch(Look.Legend corner) {
        boolean left = corner == Look.Legend.TOP_LEFT || corner == Look.Legend.BOTTOM_LEFT;
        DoubleSummaryStatistics heights = heights(left ? 0 : 1 - legendWidth, left ? legendWidth : 1);
        double reach = isTop(corner) ? heights.getMax() : 1 - heights.getMin();
        boolean onBars = !isTop(corner) && figure.marks() == ChartFigure.Marks.BARS;
        if (reach + legendHeight <= 1 && !onBars) {
            return 1;
        }
        boolean fixed = !Double.isNaN(isTop(corner) ? look.y().to() : look.y().from());
        return fixed || onBars || legendHeight >= 1 ? Double.POSITIVE_INFINITY : reach / (1 - legendHeight);
    }

    /** The heights of all that is drawn between two places: points, the lines between them, and intervals. */
    private DoubleSummaryStatistics heights(double from, double to) {
        IntervalXYDataset data = (IntervalXYDataset) plot.getDataset();
        boolean joined = figure.marks() != ChartFigure.Marks.POINTS && figure.marks() != ChartFigure.Marks.BARS;
        DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
        for (int s = 0; s < data.getSeriesCount(); s++) {
            for (int i = 0; i < data.getItemCount(s); i++) {
                double[] here = interval(data, s, i);
                if (across(data.getEndXValue(s, i)) >= from && across(data.getStartXValue(s, i)) <= to) {
                    Arrays.stream(here).filter(Double::isFinite).forEach(heights);
                }
                for (double edge : joined && i > 0 ? new double[] {from, to} : new double[0]) {
                    double start = across(data.getXValue(s, i - 1));
                    double share = (edge - start) / (across(data.getXValue(s, i)) - start);
                    if (share >= 0 && share <= 1) {
                        double[] before = interval(data, s, i - 1);
                        IntStream.range(0, here.length)
                                .mapToDouble(k -> before[k] + share * (here[k] - before[k]))
                                .filter(Double::isFinite)
                                .forEach(heights);
                    }
                }
            }
        }
        return heights;
    }

    private double[] interval(IntervalXYDataset data, int series, int item) {
        return DoubleStream.of(
                        data.getStartYValue(series, item),
                        data.getYValue(series, item),
                        data.getEndYValue(series, item))
                .map(y -> plot.getRangeAxis().valueToJava2D(y, UNIT, RectangleEdge.BOTTOM))
                .toArray();
    }

    private double across(double x) {
        return plot.getDomainAxis().valueToJava2D(x, UNIT, RectangleEdge.BOTTOM);
    }

    private double value(double height) {
        return plot.getRangeAxis().java2DToValue(height, UNIT, RectangleEdge.BOTTOM);
    }
}
