package whittle.figure.chart;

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
import whittle.figure.draw.Style;
import whittle.figure.draw.TextBlock;
import whittle.io.latex.Maths;

/** A chart whose categories may hold maths. The library knows none, so such a chart is recorded and then drawn by our pen. */
final class TypesetChart extends JFreeChart {
    private static final long serialVersionUID = 1;

    TypesetChart(XYPlot plot, Style style) {
        super(null, style.font(), plot, false);
        if (!style.labels().title().isBlank()) {
            setTitle(new Title(style));
        }
        // The first formula loads the typesetter. The window builds its charts in the background, but does not draw
        // them there.
        if (Maths.mayBeIn(texts())) {
            Pen.width(texts(), style.font());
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
        return getXYPlot().getDomainAxis() instanceof SymbolAxis names ? Arrays.toString(names.getSymbols()) : "";
    }

    /** The library would break a title in the middle of a formula. */
    private static final class Title extends TextTitle {
        private static final long serialVersionUID = 1;
        private final transient Style style;

        Title(Style style) {
            super(style.labels().title(), style.heading());
            this.style = style;
        }

        @Override
        public Size2D arrange(Graphics2D g, RectangleConstraint room) {
            return new Size2D(
                    room.getWidth(), TextBlock.title(style, room.getWidth()).height(2 * style.em()));
        }

        @Override
        public @Nullable Object draw(Graphics2D g, Rectangle2D area, @Nullable Object parameters) {
            TextBlock.title(style, area.getWidth()).drawAsTitle(new Pen(g, style), area.getWidth());
            return null;
        }
    }
}
