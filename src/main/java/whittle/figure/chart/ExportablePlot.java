package whittle.figure.chart;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Recording;

/** A plot that, in a LaTeX export, puts a pgfplots axis just where it would have drawn itself. */
final class ExportablePlot extends XYPlot {
    private static final long serialVersionUID = 1;

    ExportablePlot(XYDataset data, ValueAxis x, ValueAxis y, XYItemRenderer renderer) {
        super(data, x, y, renderer);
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
