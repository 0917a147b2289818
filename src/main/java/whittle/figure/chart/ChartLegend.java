package whittle.figure.chart;

import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTitleAnnotation;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;

/**
 * The legend of one chart, or the one that several share. Series of the same name and look are listed once.
 *
 * @param order the names of the series, as they are to be listed
 */
public record ChartLegend(List<ChartFigure> charts, List<String> order, Style style) {
    private static final int MOST_ITEMS = 16;

    private record Entry(String key, String name, int slot, Paint colour) {}

    ChartLegend(ChartFigure chart, Style style) {
        this(List.of(chart), chart.seriesNames(), style);
    }

    private LegendItemCollection items() {
        Map<Entry, LegendItem> all = new LinkedHashMap<>();
        boolean truths = false;
        for (ChartFigure chart : charts) {
            ChartBuilder builder = new ChartBuilder(chart, style);
            for (Trace one : chart.series()) {
                if (one.role() == Trace.Role.TRUTH) {
                    truths = true;
                    continue;
                }
                LegendItem item = builder.legendItem(one);
                // Of a policy that is a point in one chart and a line in another, the line shows more.
                all.merge(
                        new Entry(one.key(), one.name(), one.slot(), item.getFillPaint()),
                        item,
                        (first, next) -> next.isLineVisible() && !first.isLineVisible() ? next : first);
            }
        }
        Map<String, Integer> places = new HashMap<>();
        order.forEach(name -> places.putIfAbsent(name, places.size()));
        LegendItemCollection items = new LegendItemCollection();
        all.entrySet().stream()
                .sorted(Comparator.comparingInt(item -> places.getOrDefault(item.getKey().key, 0)))
                .map(Map.Entry::getValue)
                .limit(MOST_ITEMS)
                .forEach(items::add);
        if (all.size() > MOST_ITEMS) {
            items.add(new LegendItem(
                    "and " + (all.size() - MOST_ITEMS) + " more",
                    style.palette().background()));
        }
        if (truths) {
            items.add(new LegendItem(
                    "Pale lines: the true values", style.palette().background()));
        }
        return items;
    }

    private LegendTitle title() {
        double em = style.em();
        Look.Legend where = style.look().legend();
        LegendItemCollection items = items();
        LegendTitle legend = new TypesetLegend(items);
        // On the screen, a font equal to the one that the last frame ended with would not be applied.
        legend.setItemFont(style.small());
        legend.setItemPaint(style.palette().text());
        legend.setPosition(
                where == Look.Legend.TOP
                        ? RectangleEdge.TOP
                        : where == Look.Legend.BOTTOM ? RectangleEdge.BOTTOM : RectangleEdge.RIGHT);
        if (where.isInside()) {
            legend.setItemLabelPadding(new RectangleInsets(0.05 * em, 0.35 * em, 0.05 * em, 0.3 * em));
            legend.setMargin(0.3 * em, 0.3 * em, 0.3 * em, 0.3 * em);
            legend.setBackgroundPaint(Palette.translucent(style.palette().background(), 0.85));
        } else {
            legend.setItemLabelPadding(new RectangleInsets(0.15 * em, 0.35 * em, 0.15 * em, 1.0 * em));
            legend.setMargin(0.2 * em, em, 0, 0);
        }
        return legend;
    }

    void addTo(JFreeChart chart) {
        RectangleAnchor corner = switch (style.look().legend()) {
            case TOP_LEFT -> RectangleAnchor.TOP_LEFT;
            case TOP_RIGHT -> RectangleAnchor.TOP_RIGHT;
            case BOTTOM_LEFT -> RectangleAnchor.BOTTOM_LEFT;
            case BOTTOM_RIGHT -> RectangleAnchor.BOTTOM_RIGHT;
            default -> null;
        };
        if (corner == null) {
            chart.addLegend(title());
        } else {
            Point2D at = corner.getAnchorPoint(new Rectangle2D.Double(0, 0, 1, 1));
            chart.getXYPlot().addAnnotation(new XYTitleAnnotation(at.getX(), 1 - at.getY(), title(), corner));
        }
    }

    private static Size2D arrange(LegendTitle legend, double width, double height) {
        Size2D size = new Size2D();
        Raster.of(1, 1, 1, g -> {
            Size2D taken = legend.arrange(g, new RectangleConstraint(new Range(0, width), new Range(0, height)));
            size.setWidth(taken.width);
            size.setHeight(taken.height);
        });
        return size;
    }

    Size2D size(double width, double height) {
        return arrange(title(), width, height);
    }

    private LegendTitle zoomed() {
        return new ChartLegend(charts, order, style.scaled(ChartFigure.ZOOM)).title();
    }

    /** Where a legend that stands by itself lies, along the chosen edge of some room. */
    public Rectangle2D placeIn(Rectangle2D room) {
        Size2D size = arrange(zoomed(), ChartFigure.ZOOM * room.getWidth(), ChartFigure.ZOOM * room.getHeight());
        double width = size.width / ChartFigure.ZOOM;
        double height = size.height / ChartFigure.ZOOM;
        Look.Legend where = style.look().legend();
        return where == Look.Legend.RIGHT
                ? new Rectangle2D.Double(room.getMaxX() - width, room.getCenterY() - height / 2, width, height)
                : new Rectangle2D.Double(
                        room.getCenterX() - width / 2,
                        where == Look.Legend.TOP ? room.getY() : room.getMaxY() - height,
                        width,
                        height);
    }

    /** Draws it by itself, where {@link #placeIn} put it. */
    public void draw(Graphics2D g, Rectangle2D place) {
        double zoom = ChartFigure.ZOOM;
        LegendTitle legend = zoomed();
        // One unit more, so that rounding cannot break a line anew.
        Size2D size = arrange(legend, zoom * place.getWidth() + 1, zoom * place.getHeight() + 1);
        AffineTransform before = g.getTransform();
        g.scale(1 / zoom, 1 / zoom);
        legend.draw(g, new Rectangle2D.Double(zoom * place.getX(), zoom * place.getY(), size.width, size.height));
        g.setTransform(before);
    }
}
