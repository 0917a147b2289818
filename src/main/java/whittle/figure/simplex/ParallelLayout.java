package whittle.figure.simplex;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import whittle.figure.draw.Pen;
import whittle.study.SolvedArm;

/** Lays out beliefs in parallel coordinates: an axis for each state, and a line across them for each belief. */
record ParallelLayout(SolvedArm arm) implements BeliefLayout {
    @Override
    public Rectangle2D bounds() {
        return new Rectangle2D.Double(0.7, -0.02, arm.solution().states() - 0.4, 1.04);
    }

    @Override
    public boolean hasAxes() {
        return true;
    }

    @Override
    public Point2D place(double[] belief, int row) {
        int likeliest = 0;
        for (int state = 1; state < belief.length; state++) {
            likeliest = belief[state] > belief[likeliest] ? state : likeliest;
        }
        return new Point2D.Double(likeliest + 1, belief[likeliest]);
    }

    static Shape line(double[] belief, Viewport viewport) {
        Path2D line = new Path2D.Double();
        line.moveTo(viewport.x(1), viewport.y(belief[0]));
        for (int state = 1; state < belief.length; state++) {
            line.lineTo(viewport.x(state + 1), viewport.y(belief[state]));
        }
        return line;
    }

    /** The height of a row's line at a place along the axes. */
    double heightAt(int row, double x) {
        int left = (int) Math.max(0, Math.min(arm.solution().states() - 2, Math.floor(x - 1)));
        double share = Math.max(0, Math.min(1, x - 1 - left));
        return (1 - share) * arm.solution().probability(row, left)
                + share * arm.solution().probability(row, left + 1);
    }

    @Override
    public Optional<double[]> beliefAt(double x, double y) {
        return Optional.empty();
    }

    @Override
    public void drawGround(Pen pen, Viewport viewport) {
        LayoutAxes.drawGrid(pen, viewport);
        for (int state = 1; state <= arm.solution().states(); state++) {
            pen.stroke(
                    new Line2D.Double(viewport.x(state), viewport.y(0), viewport.x(state), viewport.y(1)),
                    pen.style().palette().muted(),
                    0.06);
        }
    }

    @Override
    public void drawNames(Pen pen, Viewport viewport) {
        LayoutAxes.drawTicks(pen, viewport, LayoutAxes.stateTicks(pen, viewport, arm.arm()));
    }

    @Override
    public String xLabel() {
        return "State";
    }

    @Override
    public String yLabel() {
        return "Probability";
    }
}
