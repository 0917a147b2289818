package whittle.figure.simplex;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import whittle.figure.draw.Pen;
import whittle.model.Numbers;
import whittle.model.settings.FigureOption;
import whittle.study.SolvedArm;

/**
 * Lays out beliefs in a triangle with a state at each corner. With more than three states, a belief is placed by its
 * probabilities of these three, scaled to sum to 1.
 */
record TriangleLayout(SolvedArm arm, List<Integer> states) implements BeliefLayout {
    private static final double HEIGHT = Math.sqrt(3) / 2;

    static Point2D at(double left, double right, double top) {
        double sum = left + right + top;
        return sum > 0 ? new Point2D.Double((right + top / 2) / sum, HEIGHT * top / sum) : at(1, 1, 1);
    }

    @Override
    public Rectangle2D bounds() {
        return new Rectangle2D.Double(-0.01, -0.01, 1.02, HEIGHT + 0.02);
    }

    @Override
    public boolean hasAxes() {
        return false;
    }

    @Override
    public Point2D place(double[] belief, int row) {
        return at(belief[states.get(0)], belief[states.get(1)], belief[states.get(2)]);
    }

    @Override
    public Optional<double[]> beliefAt(double x, double y) {
        double[] belief = new double[arm.solution().states()];
        double top = y / HEIGHT;
        belief[states.get(0)] += 1 - x - top / 2;
        belief[states.get(1)] += x - top / 2;
        belief[states.get(2)] += top;
        return BeliefLayout.onSimplex(belief, 0.02);
    }

    @Override
    public void drawGround(Pen pen, Viewport viewport) {
        for (int fifths = 4; fifths >= 0; fifths--) {
            double p = fifths / 5.0;
            Path2D lines = new Path2D.Double();
            lines.append(new Line2D.Double(viewport.point(at(p, 1 - p, 0)), viewport.point(at(p, 0, 1 - p))), false);
            lines.append(new Line2D.Double(viewport.point(at(1 - p, p, 0)), viewport.point(at(0, p, 1 - p))), false);
            lines.append(new Line2D.Double(viewport.point(at(1 - p, 0, p)), viewport.point(at(0, 1 - p, p))), false);
            pen.stroke(
                    lines,
                    fifths == 0
                            ? pen.style().palette().muted()
                            : pen.style().palette().grid(),
                    fifths == 0 ? 0.09 : 0.07);
        }
    }

    @Override
    public void drawNames(Pen pen, Viewport viewport) {
        double em = pen.style().em();
        boolean ticks = pen.style().look().has(FigureOption.TICKS);
        if (ticks) {
            drawTicks(pen, viewport);
        }
        for (int corner = 0; corner < 3; corner++) {
            Point2D point = viewport.point(at(corner == 0 ? 1 : 0, corner == 1 ? 1 : 0, corner == 2 ? 1 : 0));
            if (viewport.area().contains(point)) {
                String name = Pen.fitted(
                        arm.arm().stateName(states.get(corner)),
                        pen.style().font(),
                        0.48 * Math.min(viewport.scaleX(), viewport.area().getWidth()));
                pen.label(
                        name,
                        point.getX(),
                        point.getY() + (corner == 2 ? -0.9 : ticks ? 2.1 : 1.0) * em,
                        corner == 2 ? 0.5 : corner);
            }
        }
    }

    /** Each side has the probability of the corner at which its numbers would reach 1. A tick continues its grid line. */
    private static void drawTicks(Pen pen, Viewport viewport) {
        double em = pen.style().em();
        for (int fifths = 1; fifths < 5; fifths++) {
            double p = fifths / 5.0;
            List<Point2D> places = List.of(at(1 - p, p, 0), at(0, 1 - p, p), at(p, 0, 1 - p));
            for (int side = 0; side < 3; side++) {
                Point2D from = viewport.point(places.get(side));
                double angle = 2 * Math.PI * (1 - side) / 3;
                double x = from.getX() + 0.35 * em * Math.cos(angle);
                double y = from.getY() + 0.35 * em * Math.sin(angle);
                if (viewport.area().contains(from)) {
                    pen.stroke(
                            new Line2D.Double(from.getX(), from.getY(), x, y),
                            pen.style().palette().muted(),
                            0.08);
                    // Muted, so that it is not taken for the label of a contour beside it.
                    pen.text(
                            Numbers.fixed(p, 1),
                            pen.style().small(),
                            pen.style().palette().muted(),
                            x + (side == 1 ? 0.2 : -0.2) * em,
                            y + (side == 0 ? 0.6 : side == 1 ? 0 : -0.3) * em,
                            side == 0 ? 0.5 : side - 1);
                }
            }
        }
    }
}
