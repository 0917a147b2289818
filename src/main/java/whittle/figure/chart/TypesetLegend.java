package whittle.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Size2D;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Recording;
import whittle.io.latex.Maths;

/** A legend whose names may hold maths. */
final class TypesetLegend extends LegendTitle {
    private static final long serialVersionUID = 1;
    private final boolean hasMaths;

    TypesetLegend(LegendItemCollection items) {
        super(() -> items);
        hasMaths = IntStream.range(0, items.getItemCount())
                .anyMatch(k -> Maths.mayBeIn(items.get(k).getLabel()));
    }

    @Override
    public Size2D arrange(Graphics2D g, RectangleConstraint room) {
        return super.arrange(hasMaths ? new Recording() : g, room);
    }

    @Override
    public @Nullable Object draw(Graphics2D g, Rectangle2D area, @Nullable Object parameters) {
        if (!hasMaths) {
            return super.draw(g, area, parameters);
        }
        Recording.typeset(g, recording -> super.draw(recording, area, parameters));
        return null;
    }
}
