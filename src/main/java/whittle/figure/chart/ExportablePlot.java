package whittle.figure.chart;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Map;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Recording;
import whittle.figure.draw.Style;

/** A plot that breaks its axes' labels into lines. In a LaTeX export, it puts a pgfplots axis just where it would have drawn itself. */
final class ExportablePlot extends XYPlot {
    private static final long serialVersionUID = 1;

    private final transient Style style;

    /** As they were last laid out. */
    private transient AxisLabels labels;

    /** The labels are the style's, so the axes must have none. */
    ExportablePlot(XYDataset data, ValueAxis x, ValueAxis y, XYItemRenderer renderer, Style style) {
        super(data, x, y, renderer);
        this.style = style;
        // The first formula loads the typesetter. The window builds its charts in the background, but does not draw
        // them there.
        labels = AxisLabels.of(style, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    AxisLabels labels() {
        return labels;
    }

    @Override
    protected AxisSpace calculateAxisSpace(Graphics2D g, Rectangle2D area) {
        AxisSpace space = super.calculateAxisSpace(g, area);
        Rectangle2D plot = space.shrink(area, null);
        labels = AxisLabels.of(style, plot.getWidth(), plot.getHeight());
        space.add(labels.left(), RectangleEdge.LEFT);
        space.add(labels.bottom(), RectangleEdge.BOTTOM);
        return space;
    }

    @Override
    protected Map<Axis, AxisState> drawAxes(
            Graphics2D g, Rectangle2D whole, Rectangle2D plot, @Nullable PlotRenderingInfo info) {
        Map<Axis, AxisState> states = super.drawAxes(g, whole, plot, info);
        labels.draw(g, style, whole, plot);
        return states;
    }

    @Override
    public void draw(
            Graphics2D g,
            Rectangle2D area,
            @Nullable Point2D anchor,
            @Nullable PlotState parent,
            @Nullable PlotRenderingInfo info) {
        if (!(g instanceof Recording page && page.takesAxes())) {
            super.draw(g, area, anchor, parent, info);
            return;
        }
        Recording trial = new Recording();
        trial.setTransform(page.getTransform());
        PlotRenderingInfo placed = new ChartRenderingInfo(null).getPlotInfo();
        super.draw(trial, area, anchor, parent, placed);
        Rectangle2D inside = placed.getDataArea();
        if (inside.isEmpty()) {
            return;
        }
        PgfSeries series = new PgfSeries(this, inside, trial);
        boolean dense = series.isTooDense();
        page.items().add(new PgfAxis(this, inside, trial).around(dense ? "" : series.code()));
        Shape before = page.getClip();
        page.clip(inside);
        if (dense) {
            render(page, inside, 0, null, null);
        }
        drawAnnotations(page, inside, null);
        page.setClip(before);
    }
}
