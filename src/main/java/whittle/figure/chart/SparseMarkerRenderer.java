package whittle.figure.chart;

import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYDataset;

/**
 * Draws lines with bands and a few markers. The markers of different series are staggered, so that lines which coincide
 * can both be seen.
 */
final class SparseMarkerRenderer extends BandRenderer {
    private static final long serialVersionUID = 1;
    private static final int MARKERS = 6;

    @Override
    public boolean getItemShapeVisible(int series, int item) {
        XYDataset data = getPlot().getDataset();
        if (data.getItemCount(series) == 1 || item == 0 || !super.getItemShapeVisible(series, item)) {
            return data.getItemCount(series) == 1;
        }
        if (data.getItemCount(series) < MARKERS * data.getSeriesCount()) {
            return item % data.getSeriesCount() == series;
        }
        double turn = (series + 0.5) / (data.getSeriesCount() + 0.7);
        return Math.floor(place(data.getXValue(series, item)) - turn)
                        != Math.floor(place(data.getXValue(series, item - 1)) - turn)
                && !Double.isNaN(data.getYValue(series, item - 1));
    }

    /** Along the axis as it is shown, from 0 to the number of markers. */
    private double place(double x) {
        ValueAxis axis = getPlot().getDomainAxis();
        return axis.valueToJava2D(x, new Rectangle2D.Double(0, 0, MARKERS, 1), RectangleEdge.BOTTOM);
    }
}
