package whittle.figure.simplex;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.figure.draw.Pen;
import whittle.model.Values;
import whittle.study.SolvedArm;

/** Lays out beliefs over four states in a tetrahedron that can be turned, seen in parallel projection. */
final class TetrahedronLayout implements BeliefLayout {
    private static final int DIRECTIONS = 24;

    private final SolvedArm arm;

    /** Rightwards, upwards and towards the viewer, on the unit sphere. */
    private final double[][] corners = new double[4][];

    TetrahedronLayout(SolvedArm arm, Camera camera) {
        this.arm = arm;
        for (int state = 0; state < 4; state++) {
            double radius = state == 3 ? 0 : Math.sqrt(8) / 3;
            double height = state == 3 ? 1 : -1.0 / 3;
            double angle = camera.yaw() + 2 * Math.PI * (state - 1) / 3;
            double near = radius * Math.cos(angle);
            corners[state] = new double[] {
                radius * Math.sin(angle),
                height * Math.cos(camera.pitch()) - near * Math.sin(camera.pitch()),
                near * Math.cos(camera.pitch()) + height * Math.sin(camera.pitch())
            };
        }
    }

    @Override
    public Rectangle2D bounds() {
        double bottom =
                Arrays.stream(corners).mapToDouble(corner -> corner[1]).min().orElseThrow();
        double top =
                Arrays.stream(corners).mapToDouble(corner -> corner[1]).max().orElseThrow();
        // The size is fixed, so that it does not pulse as it turns.
        return new Rectangle2D.Double(-0.97, (top + bottom) / 2 - 0.84, 1.94, 1.68);
    }

    @Override
    public boolean hasAxes() {
        return false;
    }

    private double coordinate(double[] belief, int axis) {
        return belief[0] * corners[0][axis]
                + belief[1] * corners[1][axis]
                + belief[2] * corners[2][axis]
                + belief[3] * corners[3][axis];
    }

    @Override
    public Point2D place(double[] belief, int row) {
        return new Point2D.Double(coordinate(belief, 0), coordinate(belief, 1));
    }

    /** The middle of the line of sight through the tetrahedron. */
    @Override
    public Optional<double[]> beliefAt(double x, double y) {
        double farthest = -1;
        double nearest = 1;
        double[] flat = new double[4];
        for (int state = 0; state < 4; state++) {
            // In a regular tetrahedron, the probability of a state is 1/4 + 3/4 of the product with its corner.
            flat[state] = 0.25 + 0.75 * (x * corners[state][0] + y * corners[state][1]);
            double slope = 0.75 * corners[state][2];
            farthest = slope > 0 ? Math.max(farthest, -flat[state] / slope) : farthest;
            nearest = slope < 0 ? Math.min(nearest, -flat[state] / slope) : nearest;
        }
        double depth = (farthest + nearest) / 2;
        return BeliefLayout.onSimplex(
                Values.of(4, state -> flat[state] + 0.75 * corners[state][2] * depth)
                        .toArray(),
                0.02);
    }

    @Override
    public void drawGround(Pen pen, Viewport viewport) {
        for (int a = 0; a < 4; a++) {
            for (int b = 0; b < a; b++) {
                Shape edge = new Line2D.Double(corner(a, viewport), corner(b, viewport));
                pen.stroke(
                        edge, pen.style().palette().muted(), 0.08, isHidden(a, b) ? new float[] {4, 4} : new float[0]);
            }
        }
    }

    // A face looks away from the viewer when the corner opposite is on the viewer's side.
    private boolean isHidden(int a, int b) {
        return IntStream.range(0, 4).filter(other -> other != a && other != b).allMatch(other -> corners[other][2] > 0);
    }

    private Point2D corner(int state, Viewport viewport) {
        return viewport.point(new Point2D.Double(corners[state][0], corners[state][1]));
    }

    @Override
    public void drawNames(Pen pen, Viewport viewport) {
        for (int state = 0; state < 4; state++) {
            Point2D point = corner(state, viewport);
            if (viewport.area().contains(point)) {
                String name = Pen.fitted(
                        arm.arm().stateName(state),
                        pen.style().font(),
                        viewport.area().getWidth() / 3);
                Point2D centre = freePlace(
                        state,
                        Pen.width(name, pen.style().small()) + 0.4 * pen.style().em(),
                        pen.style().em(),
                        viewport);
                pen.tag(name, centre.getX(), centre.getY(), 0.5);
            }
        }
    }

    /** The place around a corner where a label cuts no edge and stays on the page, as nearly outwards as can be. */
    private Point2D freePlace(int state, double width, double em, Viewport viewport) {
        Point2D point = corner(state, viewport);
        Rectangle2D area = viewport.area();
        double outwards = Math.atan2(-corners[state][1], corners[state][0]);
        Point2D best = point;
        double least = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < 3 * DIRECTIONS; trial++) {
            double turn = 2 * Math.PI * (trial % DIRECTIONS) / DIRECTIONS - Math.PI;
            int ring = trial / DIRECTIONS;
            double x = point.getX() + Math.cos(outwards + turn) * (width / 2 + (0.4 + ring) * em);
            Point2D centre = new Point2D.Double(
                    Math.max(area.getMinX() + width / 2, Math.min(area.getMaxX() + 0.6 * em - width / 2, x)),
                    point.getY() + Math.sin(outwards + turn) * (1 + ring) * em);
            Rectangle2D box =
                    new Rectangle2D.Double(centre.getX() - width / 2, centre.getY() - 0.6 * em, width, 1.2 * em);
            long cuts = IntStream.range(0, 16)
                    .filter(edge -> edge / 4 < edge % 4
                            && box.intersectsLine(
                                    new Line2D.Double(corner(edge / 4, viewport), corner(edge % 4, viewport))))
                    .count();
            double cost = 100.0 * cuts
                    + 4 * ring
                    + Math.abs(turn)
                    + (box.getMinY() < area.getMinY() - 1.6 * em || box.getMaxY() > area.getMaxY() + 1.8 * em
                            ? 1000
                            : 0);
            best = cost < least ? centre : best;
            least = Math.min(least, cost);
        }
        return best;
    }
}
