package whittle.figure.simplex;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import whittle.figure.draw.Pen;
import whittle.index.ArmSolution;
import whittle.model.Numbers;
import whittle.model.Values;
import whittle.study.SolvedArm;

/** Lays beliefs out on their first two principal components, the plane in which they vary most. */
final class PrincipalLayout implements BeliefLayout {
    private static final int MOST_SAMPLES = 4000;
    private static final int MOST_NAMED_STATES = 12;

    private final SolvedArm arm;
    private final double[] mean;
    private final double[][] axes = new double[2][];
    private final double[] explained = new double[2];
    private final Rectangle2D bounds;

    PrincipalLayout(SolvedArm arm) {
        this.arm = arm;
        ArmSolution solution = arm.solution();
        int m = solution.states();
        int stride = solution.size() / MOST_SAMPLES + 1;
        int samples = (solution.size() + stride - 1) / stride;
        DMatrixRMaj centred = new DMatrixRMaj(samples, m);
        mean = new double[m];
        for (int state = 0; state < m; state++) {
            for (int k = 0; k < samples; k++) {
                mean[state] += solution.probability(k * stride, state);
            }
            mean[state] /= samples;
            for (int k = 0; k < samples; k++) {
                centred.set(k, state, solution.probability(k * stride, state) - mean[state]);
            }
        }
        DMatrixRMaj scatter = CommonOps_DDRM.multTransA(centred, centred, null);
        double total = CommonOps_DDRM.trace(scatter);
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(m, m, false, true, true);
        svd.decompose(scatter);
        DMatrixRMaj directions = svd.getV(null, false);
        DMatrixRMaj variances = svd.getW(null);
        SingularOps_DDRM.descendingOrder(null, false, variances, directions, false);
        for (int axis = 0; axis < 2; axis++) {
            int column = axis;
            // The sign of a component is arbitrary; this keeps the last state to the right and the top.
            double sign = directions.get(m - 1, column) < 0 ? -1 : 1;
            axes[axis] =
                    Values.of(m, state -> sign * directions.get(state, column)).toArray();
            explained[axis] = total > 0 ? variances.get(axis, axis) / total : 0;
        }
        Rectangle2D box = new Rectangle2D.Double(-1e-6, -1e-6, 2e-6, 2e-6);
        IntStream.range(0, solution.size()).forEach(row -> box.add(place(arm.belief(row), row)));
        bounds = new Rectangle2D.Double(
                box.getX() - 0.08 * box.getWidth(),
                box.getY() - 0.08 * box.getHeight(),
                1.16 * box.getWidth(),
                1.16 * box.getHeight());
    }

    @Override
    public Rectangle2D bounds() {
        return bounds;
    }

    @Override
    public boolean hasAxes() {
        return true;
    }

    @Override
    public Point2D place(double[] belief, int row) {
        double x = 0;
        double y = 0;
        for (int state = 0; state < belief.length; state++) {
            x += (belief[state] - mean[state]) * axes[0][state];
            y += (belief[state] - mean[state]) * axes[1][state];
        }
        return new Point2D.Double(x, y);
    }

    @Override
    public Optional<double[]> beliefAt(double x, double y) {
        return BeliefLayout.onSimplex(
                Values.of(mean.length, state -> mean[state] + x * axes[0][state] + y * axes[1][state])
                        .toArray(),
                1);
    }

    /** A ray from the mean towards the corner of each state. */
    @Override
    public void drawGround(Pen pen, Viewport viewport) {
        LayoutAxes.drawGrid(pen, viewport);
        for (int state = 0; mean.length <= MOST_NAMED_STATES && state < mean.length; state++) {
            pen.stroke(
                    new Line2D.Double(viewport.point(new Point2D.Double()), viewport.point(tip(state))),
                    pen.style().palette().muted(),
                    0.06,
                    3,
                    4);
        }
    }

    private Point2D tip(int state) {
        Point2D corner = place(Values.of(mean.length, i -> i == state ? 1 : 0).toArray(), 0);
        double reach = Math.max(
                corner.getX() / (corner.getX() > 0 ? bounds.getMaxX() : bounds.getMinX()),
                corner.getY() / (corner.getY() > 0 ? bounds.getMaxY() : bounds.getMinY()));
        double share = Math.min(1, 0.94 / reach);
        return new Point2D.Double(share * corner.getX(), share * corner.getY());
    }

    @Override
    public void drawNames(Pen pen, Viewport viewport) {
        LayoutAxes.drawTicks(pen, viewport, LayoutAxes.xTicks(pen, viewport, 10));
        Rectangle2D area = viewport.area();
        for (int state = 0; mean.length <= MOST_NAMED_STATES && state < mean.length; state++) {
            Point2D tip = viewport.point(tip(state));
            if (area.contains(tip)) {
                pen.tag(
                        Pen.fitted(arm.arm().stateName(state), pen.style().small(), area.getWidth() / 4),
                        tip.getX(),
                        tip.getY(),
                        (tip.getX() - area.getMinX()) / area.getWidth());
            }
        }
    }

    @Override
    public String xLabel() {
        return "First component (" + Numbers.fixed(100 * explained[0], 0) + "% of variance)";
    }

    @Override
    public String yLabel() {
        return "Second component (" + Numbers.fixed(100 * explained[1], 0) + "%)";
    }
}
