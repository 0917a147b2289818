package whittle.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Style;
import whittle.figure.draw.TextBlock;

/** The labels of a plot's two axes, each broken into lines about as long as its axis. */
record AxisLabels(TextBlock x, TextBlock y, double em) {
    /** The width and height are those that the plot would have without labels. */
    static AxisLabels of(Style style, double width, double height) {
        double em = style.em();
        AxisLabels labels = new AxisLabels(TextBlock.of("", style.font(), 0), TextBlock.of("", style.font(), 0), em);
        // Each label shortens the other's axis, which may give that one a further line.
        for (int round = 0; round < 3; round++) {
            labels = new AxisLabels(
                    TextBlock.of(style.labels().x(), style.font(), width - labels.left() + em),
                    TextBlock.of(style.labels().y(), style.font(), height - labels.bottom() + em),
                    em);
        }
        return labels;
    }

    /** The room that they take beside the plot. */
    double left() {
        return y.height(1.6 * em);
    }

    /** The room that they take below it. */
    double bottom() {
        return x.height(1.6 * em);
    }

    /** Along the edges of the whole, and centred on the plot within it. */
    void draw(Graphics2D g, Style style, Rectangle2D whole, Rectangle2D plot) {
        Pen pen = new Pen(g, style);
        x.draw(pen, plot.getCenterX(), whole.getMaxY() - 0.8 * em - x.further(), 0.5);
        y.drawUpright(pen, whole.getMinX() + 0.8 * em, plot.getCenterY());
    }
}
