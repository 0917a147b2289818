package whittle.figure.simplex;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import whittle.figure.draw.Pen;
import whittle.model.Arm;

/** Grid lines and ticks for the layouts that have axes. */
final class LayoutAxes {
    private LayoutAxes() {}

    static Map<Double, String> xTicks(Pen pen, Viewport viewport, double most) {
        Rectangle2D area = viewport.area();
        return Pen.ticks(
                viewport.ownX(area.getMinX()),
                viewport.ownX(area.getMaxX()),
                Math.min(most, area.getWidth() / (4.5 * pen.style().em())));
    }

    private static Map<Double, String> yTicks(Pen pen, Viewport viewport) {
        Rectangle2D area = viewport.area();
        return Pen.ticks(
                viewport.ownY(area.getMaxY()),
                viewport.ownY(area.getMinY()),
                Math.min(9, area.getHeight() / (2.4 * pen.style().em())));
    }

    static void drawGrid(Pen pen, Viewport viewport) {
        Rectangle2D area = viewport.area();
        for (double y : yTicks(pen, viewport).keySet()) {
            pen.stroke(
                    new Line2D.Double(area.getMinX(), viewport.y(y), area.getMaxX(), viewport.y(y)),
                    pen.style().palette().grid(),
                    0.07);
        }
    }

    static void drawTicks(Pen pen, Viewport viewport, Map<Double, String> xTicks) {
        Rectangle2D area = viewport.area();
        double em = pen.style().em();
        Path2D lines = new Path2D.Double();
        lines.moveTo(area.getMinX(), area.getMinY());
        lines.lineTo(area.getMinX(), area.getMaxY());
        lines.lineTo(area.getMaxX(), area.getMaxY());
        xTicks.forEach((x, text) -> {
            if (viewport.x(x) >= area.getMinX() - 1 && viewport.x(x) <= area.getMaxX() + 1) {
                lines.append(
                        new Line2D.Double(viewport.x(x), area.getMaxY(), viewport.x(x), area.getMaxY() + 0.3 * em),
                        false);
                pen.tick(text, viewport.x(x), area.getMaxY() + em, 0.5);
            }
        });
        yTicks(pen, viewport).forEach((y, text) -> pen.tick(text, area.getMinX() - 0.4 * em, viewport.y(y), 1));
        pen.stroke(lines, pen.style().palette().muted(), 0.08);
    }

    /**
     * The states' names under the first whole numbers. Where they would not all fit, only every so many are shown. Numbers
     * stand in only for states without names, since a name may itself be another number.
     */
    static Map<Double, String> stateTicks(Pen pen, Viewport viewport, Arm arm) {
        double em = pen.style().em();
        if (arm.states().isEmpty() && viewport.scaleX() < 3.5 * em) {
            return xTicks(pen, viewport, Math.min(10, viewport.area().getWidth() / viewport.scaleX()));
        }
        double widest = IntStream.range(0, arm.stateCount())
                .mapToDouble(
                        state -> Pen.width(arm.stateName(state), pen.style().small()))
                .max()
                .orElseThrow();
        int stride = (int) Math.ceil(Math.min(widest + 0.6 * em, 3.5 * em) / viewport.scaleX());
        Map<Double, String> names = new LinkedHashMap<>();
        for (int state = 0; state < arm.stateCount(); state += stride) {
            names.put(
                    state + 1.0,
                    Pen.fittedName(arm.stateName(state), pen.style().small(), 0.95 * stride * viewport.scaleX()));
        }
        return names;
    }

    /** A rectangle around two ranges, with a margin. */
    static Rectangle2D around(double left, double right, DoubleSummaryStatistics heights) {
        double margin =
                Shading.isFlat(heights) ? Shading.flatMargin(heights) : (heights.getMax() - heights.getMin()) / 20;
        return new Rectangle2D.Double(
                left, heights.getMin() - margin, right - left, heights.getMax() - heights.getMin() + 2 * margin);
    }
}
