package whittle.figure.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.IntervalXYDataset;
import whittle.figure.draw.Recording;
import whittle.figure.draw.Tikz;

/**
 * Writes a plot's series as {@code \addplot} commands. It asks the plot's own data and renderer what to draw, so it knows
 * nothing of kinds of figure or of an author's choices.
 */
final class PgfSeries {
    /** In points of a line. This many take pdfLaTeX a few seconds, and a small part of its memory. */
    private static final int MOST_LOAD = 16_000;

    private static final int MARKER_LOAD = 6;
    private static final int POINTS_IN_A_ROW = 5;

    private final XYPlot plot;
    private final IntervalXYDataset data;
    private final XYItemRenderer renderer;
    private final Rectangle2D inside;
    private final Recording page;
    private final StringBuilder code = new StringBuilder();
    private int load;

    /** A pair of values, and its place in the plot's units. */
    private record Point(double x, double y, double across, double down) {}

    PgfSeries(XYPlot plot, Rectangle2D inside, Recording page) {
        this.plot = plot;
        this.inside = inside;
        this.page = page;
        data = (IntervalXYDataset) plot.getDataset();
        renderer = plot.getRenderer();
        if (renderer instanceof XYLineAndShapeRenderer lines) {
            if (renderer instanceof BandRenderer bands) {
                series().forEach(s -> band(s, bands));
            } else if (renderer instanceof XYErrorRenderer whiskers) {
                series().forEach(s -> whiskers(s, whiskers));
            }
            series().forEach(s -> line(s, lines));
            series().forEach(s -> markers(s, lines));
        } else {
            series().forEach(this::bars);
        }
    }

    String code() {
        return code.toString();
    }

    boolean isTooDense() {
        return load > MOST_LOAD;
    }

    private IntStream series() {
        return IntStream.range(0, data.getSeriesCount());
    }

    private IntStream items(int s) {
        return IntStream.range(0, data.getItemCount(s));
    }

    private Color colour(int s) {
        return (Color) renderer.getItemPaint(s, 0);
    }

    private Point point(double x, double y) {
        return new Point(
                x,
                y,
                plot.getDomainAxis().valueToJava2D(x, inside, RectangleEdge.BOTTOM),
                plot.getRangeAxis().valueToJava2D(y, inside, RectangleEdge.LEFT));
    }

    private Point point(int s, int i, double y) {
        return point(data.getXValue(s, i), y);
    }

    /** The unbroken stretches of a series in which each item passes a test. */
    private List<List<Integer>> stretches(int s, IntPredicate drawn) {
        List<List<Integer>> all = new ArrayList<>();
        items(s).filter(drawn).forEach(i -> {
            if (i == 0 || !drawn.test(i - 1)) {
                all.add(new ArrayList<>());
            }
            all.get(all.size() - 1).add(i);
        });
        return all;
    }

    private double spread(int s, int i) {
        return data.getEndYValue(s, i) - data.getStartYValue(s, i);
    }

    private void band(int s, BandRenderer bands) {
        for (List<Integer> stretch : stretches(s, i -> Double.isFinite(spread(s, i)))) {
            if (stretch.stream().anyMatch(i -> spread(s, i) > 0)) {
                List<Point> outline = new ArrayList<>();
                stretch.forEach(i -> outline.add(0, point(s, i, data.getEndYValue(s, i))));
                stretch.forEach(i -> outline.add(point(s, i, data.getStartYValue(s, i))));
                outline.add(outline.get(0));
                add(
                        "draw=none, fill=" + Tikz.colour(colour(s)) + ", fill opacity=" + bands.getAlpha()
                                + ", forget plot",
                        near(outline));
            }
        }
    }

    private void whiskers(int s, XYErrorRenderer style) {
        String options = Tikz.stroke(colour(s), page.onPage((BasicStroke) style.getErrorStroke()))
                + ", mark=-, mark size=" + Tikz.length(page.scale() * style.getCapLength() / 2) + ", forget plot";
        items(s).filter(i -> spread(s, i) > 0 && Double.isFinite(spread(s, i)))
                .forEach(i -> add(
                        options,
                        near(List.of(point(s, i, data.getStartYValue(s, i)), point(s, i, data.getEndYValue(s, i))))));
    }

    private void line(int s, XYLineAndShapeRenderer lines) {
        String options = Tikz.stroke(colour(s), page.onPage((BasicStroke) renderer.getItemStroke(s, 0)));
        for (List<Integer> stretch :
                stretches(s, i -> lines.getItemLineVisible(s, i) && !Double.isNaN(data.getYValue(s, i)))) {
            add(
                    options,
                    near(stretch.stream()
                            .map(i -> point(s, i, data.getYValue(s, i)))
                            .toList()));
        }
    }

    private void markers(int s, XYLineAndShapeRenderer lines) {
        List<Point> points = items(s).filter(i -> lines.getItemShapeVisible(s, i))
                .mapToObj(i -> point(s, i, data.getYValue(s, i)))
                .filter(point -> plot.getDomainAxis().getRange().contains(point.x)
                        && plot.getRangeAxis().getRange().contains(point.y))
                .toList();
        if (points.isEmpty()) {
            return;
        }
        load += (MARKER_LOAD - 1) * points.size();
        String shape = Tikz.basicPath(AffineTransform.getScaleInstance(page.scale(), page.scale())
                .createTransformedShape(renderer.getItemShape(s, 0)));
        String rim = lines.getDrawOutlines() && lines.getUseOutlinePaint()
                ? ", "
                        + Tikz.stroke((Color) lines.getItemOutlinePaint(s, 0), page.onPage((BasicStroke)
                                lines.getItemOutlineStroke(s, 0)))
                : "";
        code.append("\\pgfdeclareplotmark{series " + (s + 1) + "}{" + shape
                + (rim.isEmpty() ? "\\pgfusepath{fill}" : "\\pgfusepath{fill,stroke}") + "}\n");
        add("only marks, mark=series " + (s + 1) + ", fill=" + Tikz.colour(colour(s)) + rim, points);
    }

    private void bars(int s) {
        List<Point> tops = items(s).filter(i -> !Double.isNaN(data.getYValue(s, i))
                        && plot.getDomainAxis()
                                .getRange()
                                .intersects(data.getStartXValue(s, i), data.getEndXValue(s, i)))
                .mapToObj(i -> near(List.of(
                        point(s, i, plot.getRangeAxis().getRange().constrain(0)), point(s, i, data.getYValue(s, i)))))
                .map(bar -> bar.get(bar.size() - 1))
                .toList();
        if (!tops.isEmpty()) {
            double width = point(data.getEndXValue(s, 0), 1).across - point(data.getStartXValue(s, 0), 1).across;
            String outline = renderer instanceof XYBarRenderer bars && bars.isDrawBarOutline()
                    ? Tikz.stroke((Color) bars.getItemOutlinePaint(s, 0), page.onPage((BasicStroke)
                            bars.getItemOutlineStroke(s, 0)))
                    : "draw=none";
            add(
                    "ybar, bar shift=0pt, bar width=" + Tikz.length(page.scale() * width) + ", " + outline + ", fill="
                            + Tikz.colour(colour(s)),
                    tops);
        }
    }

    /** A line without the parts far outside the axes, whose places would be too large for TeX. */
    private List<Point> near(List<Point> line) {
        double margin = Tikz.REACH / 2 / page.scale();
        List<Point> kept = within(line, point -> point.across - inside.getMinX() + margin);
        kept = within(kept, point -> inside.getMaxX() + margin - point.across);
        kept = within(kept, point -> point.down - inside.getMinY() + margin);
        return within(kept, point -> inside.getMaxY() + margin - point.down);
    }

    /** Cuts a line at an edge, given how far inside it a point is (Sutherland and Hodgman, 1974). */
    private List<Point> within(List<Point> line, ToDoubleFunction<Point> depth) {
        List<Point> kept = new ArrayList<>();
        for (int k = 0; k < line.size(); k++) {
            Point from = line.get(Math.max(0, k - 1));
            Point to = line.get(k);
            double before = depth.applyAsDouble(from);
            double now = depth.applyAsDouble(to);
            if ((before < 0) != (now < 0)) {
                double share = before / (before - now);
                kept.add(point(
                        plot.getDomainAxis()
                                .java2DToValue(
                                        from.across + share * (to.across - from.across), inside, RectangleEdge.BOTTOM),
                        plot.getRangeAxis()
                                .java2DToValue(from.down + share * (to.down - from.down), inside, RectangleEdge.LEFT)));
            }
            if (now >= 0) {
                kept.add(to);
            }
        }
        return kept;
    }

    private void add(String options, List<Point> points) {
        load += points.size();
        if (points.isEmpty() || isTooDense()) {
            return;
        }
        PgfScale x = new PgfScale(plot.getDomainAxis());
        PgfScale y = new PgfScale(plot.getRangeAxis());
        code.append("\\addplot[" + options + "] coordinates {");
        for (int k = 0; k < points.size(); k++) {
            code.append(k % POINTS_IN_A_ROW == 0 ? "\n  (" : " (")
                    .append(x.text(points.get(k).x) + "," + y.text(points.get(k).y) + ")");
        }
        code.append("};\n");
    }
}
