package whittle.figure.simplex;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import whittle.figure.draw.Pen;
import whittle.model.Matrix;
import whittle.study.SolvedArm;

/** Maps beliefs to points of a plane for one {@link View}, and draws the frame and labels of that view. */
interface BeliefLayout {
    static BeliefLayout of(View view, SolvedArm arm, List<Integer> states, Camera camera) {
        return switch (view) {
            case CURVE, STATES -> new CurveLayout(arm, null, List.of());
            case TRIANGLE -> new TriangleLayout(arm, List.of(0, 1, 2));
            case THREE_STATES -> new TriangleLayout(arm, states);
            case TETRAHEDRON -> new TetrahedronLayout(arm, camera);
            case PRINCIPAL -> new PrincipalLayout(arm);
            case PARALLEL -> new ParallelLayout(arm);
        };
    }

    /** What fills the plot when it is not zoomed. */
    Rectangle2D bounds();

    /** Whether it has two axes. Otherwise it is a shape, and keeps its proportions. */
    boolean hasAxes();

    /** The place of a belief. The row is the belief's own, or its nearest. */
    Point2D place(double[] belief, int row);

    /** The belief that a place stands for, if there is one. */
    Optional<double[]> beliefAt(double x, double y);

    /** Draws what lies under the beliefs, within the plot. */
    void drawGround(Pen pen, Viewport viewport);

    /** Draws what lies over them. */
    default void drawOver(Pen pen, Viewport viewport) {}

    /** Draws the names and ticks, which may lie outside the plot. */
    void drawNames(Pen pen, Viewport viewport);

    default String xLabel() {
        return "";
    }

    default String yLabel() {
        return "";
    }

    /** Clips and scales the numbers into a belief; empty if one of them is negative by more than the slack. */
    static Optional<double[]> onSimplex(double[] numbers, double slack) {
        if (Arrays.stream(numbers).anyMatch(p -> p < -slack)) {
            return Optional.empty();
        }
        return Optional.of(Matrix.of(1, numbers.length, (row, i) -> Math.max(0, numbers[i]))
                .normalised()
                .row(0));
    }
}
