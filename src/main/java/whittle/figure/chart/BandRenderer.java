package whittle.figure.chart;

import java.awt.AlphaComposite;
import java.awt.Composite;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.data.xy.IntervalXYDataset;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/**
 * Draws lines with confidence bands. At a gap in a line the band breaks too: JFreeChart would give it NaN corners,
 * which spoil a PDF.
 */
class BandRenderer extends DeviationRenderer {
    private static final long serialVersionUID = 1;

    BandRenderer() {
        super(true, false);
    }

    @Override
    public void drawItem(
            Graphics2D g,
            XYItemRendererState state,
            Rectangle2D area,
            @Nullable PlotRenderingInfo info,
            XYPlot plot,
            ValueAxis xAxis,
            ValueAxis yAxis,
            XYDataset data,
            int series,
            int item,
            @Nullable CrosshairState crosshair,
            int pass) {
        if (pass > 0) {
            super.drawItem(g, state, area, info, plot, xAxis, yAxis, data, series, item, crosshair, pass);
        } else if (hasBand(data, series, item) && !hasBand(data, series, item + 1)) {
            Composite before = g.getComposite();
            g.setComposite(AlphaComposite.getInstance(AlphaComposite.SRC_OVER, getAlpha()));
            g.setPaint(getItemFillPaint(series, item));
            g.fill(bandUpTo(item, series, area));
            g.setComposite(before);
        }
    }

    private static boolean hasBand(XYDataset data, int series, int item) {
        return item >= 0
                && item < data.getItemCount(series)
                && data instanceof IntervalXYDataset intervals
                && Double.isFinite(intervals.getEndYValue(series, item) - intervals.getStartYValue(series, item));
    }

    private Path2D bandUpTo(int last, int series, Rectangle2D area) {
        XYPlot plot = getPlot();
        IntervalXYDataset data = (IntervalXYDataset) plot.getDataset();
        int first = last;
        while (hasBand(data, series, first - 1)) {
            first--;
        }
        Path2D band = new Path2D.Double();
        for (int k = first; k <= 2 * last + 1 - first; k++) {
            int item = k <= last ? k : 2 * last + 1 - k;
            double x = plot.getDomainAxis().valueToJava2D(data.getXValue(series, item), area, plot.getDomainAxisEdge());
            double y = plot.getRangeAxis()
                    .valueToJava2D(
                            k <= last ? data.getStartYValue(series, item) : data.getEndYValue(series, item),
                            area,
                            plot.getRangeAxisEdge());
            if (k == first) {
                band.moveTo(x, y);
            } else {
                band.lineTo(x, y);
            }
        }
        band.closePath();
        return band;
    }
}
