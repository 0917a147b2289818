package whittle.figure.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.Size2D;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Recording;
import whittle.io.latex.Maths;

/** A chart whose texts may hold maths. The library knows none, so such a chart is recorded and then drawn by our pen. */
final class TypesetChart extends JFreeChart {
    private static final long serialVersionUID = 1;

    TypesetChart(@Nullable String title, Font font, XYPlot plot, boolean legend) {
        super(title, font, plot, legend);
        // The first formula loads the typesetter. The window builds its charts in the background, but does not draw
        // them there.
        if (Maths.mayBeIn(texts())) {
            Pen.width(texts(), font);
        }
    }

    @Override
    public void draw(Graphics2D g, Rectangle2D area, @Nullable Point2D anchor, @Nullable ChartRenderingInfo info) {
        if (Maths.mayBeIn(texts())) {
            g.addRenderingHints(getRenderingHints());
            Recording.typeset(g, recording -> super.draw(recording, area, anchor, info));
        } else {
            super.draw(g, area, anchor, info);
        }
    }

    private String texts() {
        XYPlot plot = getXYPlot();
        StringBuilder texts =
                new StringBuilder(getTitle() == null ? "" : getTitle().getText());
        texts.append(plot.getDomainAxis().getLabel()).append(plot.getRangeAxis().getLabel());
        if (plot.getDomainAxis() instanceof SymbolAxis names) {
            texts.append(Arrays.toString(names.getSymbols()));
        }
        return texts.toString();
    }

    @Override
    public void setTitle(@Nullable TextTitle title) {
        super.setTitle(title != null && Maths.mayBeIn(title.getText()) ? new OneLine(title) : title);
    }

    /** A title that is shortened where the library would break it, which could be in the middle of a formula. */
    private static final class OneLine extends TextTitle {
        private static final long serialVersionUID = 1;
        private String shown = "";

        OneLine(TextTitle title) {
            super(title.getText(), title.getFont());
            setPaint(title.getPaint());
            setPadding(title.getPadding());
        }

        @Override
        public Size2D arrange(Graphics2D g, RectangleConstraint room) {
            shown = Pen.fitted(getText(), getFont(), room.getWidth());
            return new Size2D(
                    room.getWidth(), calculateTotalHeight(1.25 * getFont().getSize2D()));
        }

        @Override
        public @Nullable Object draw(Graphics2D g, Rectangle2D area, @Nullable Object parameters) {
            g.setFont(getFont());
            g.setPaint(getPaint());
            g.drawString(
                    shown,
                    (float) (area.getCenterX() - Pen.width(shown, getFont()) / 2),
                    (float) (area.getMinY() + getPadding().getTop()) + getFont().getSize2D());
            return null;
        }
    }
}
