package whittle.figure.simplex;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import whittle.figure.draw.Pen;
import whittle.index.ArmSolution;
import whittle.model.Matrix;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * The point-based index over the whole triangle, on a mesh of small triangles.
 *
 * @param indices at the nodes of the mesh, row by row from the bottom
 */
public record HeatMap(Values indices) {
    private static final int STEPS = 60;

    /** A node, by its steps towards the right and the top corner. */
    private record Node(int right, int top) {
        int number() {
            return top * (2 * STEPS + 3 - top) / 2 + right;
        }

        Point2D place(Viewport viewport) {
            return viewport.point(TriangleLayout.at(STEPS - right - top, right, top));
        }
    }

    private static List<Node> nodes() {
        return IntStream.rangeClosed(0, STEPS)
                .boxed()
                .flatMap(top -> IntStream.rangeClosed(0, STEPS - top).mapToObj(right -> new Node(right, top)))
                .toList();
    }

    /** For a hidden arm with three states. */
    public static HeatMap of(ArmSolution solution, Progress progress) {
        ToDoubleFunction<double[]> index =
                solution.pointBased(progress.stage(0, 0.8)).index();
        List<Node> nodes = nodes();
        return new HeatMap(Values.of(nodes.size(), k -> {
            progress.step(0.8 + 0.2 * k / nodes.size(), "Heat map");
            Node node = nodes.get(k);
            return index.applyAsDouble(Matrix.vector(STEPS - node.right() - node.top(), node.right(), node.top())
                    .normalised()
                    .row(0));
        }));
    }

    /** Colours the part of the triangle where the index is above the subsidy. */
    void draw(Pen pen, Viewport viewport, double subsidy, DoubleFunction<Color> colour) {
        for (Node node : nodes()) {
            Node right = new Node(node.right() + 1, node.top());
            Node above = new Node(node.right(), node.top() + 1);
            if (node.right() + node.top() < STEPS) {
                drawCell(List.of(node, right, above), pen, viewport, subsidy, colour);
            }
            if (node.right() + node.top() < STEPS - 1) {
                drawCell(
                        List.of(right, new Node(node.right() + 1, node.top() + 1), above),
                        pen,
                        viewport,
                        subsidy,
                        colour);
            }
        }
    }

    private void drawCell(
            List<Node> corners, Pen pen, Viewport viewport, double subsidy, DoubleFunction<Color> colour) {
        List<Point2D> outline = new ArrayList<>();
        double mean = 0;
        for (int k = 0; k < 3; k++) {
            Point2D from = corners.get(k).place(viewport);
            Point2D to = corners.get((k + 1) % 3).place(viewport);
            double here = indices.get(corners.get(k).number());
            double next = indices.get(corners.get((k + 1) % 3).number());
            mean += here / 3;
            if (here > subsidy) {
                outline.add(from);
            }
            if ((here > subsidy) != (next > subsidy)) {
                double share = (subsidy - here) / (next - here);
                outline.add(new Point2D.Double(
                        from.getX() + share * (to.getX() - from.getX()),
                        from.getY() + share * (to.getY() - from.getY())));
            }
        }
        if (!outline.isEmpty()) {
            Path2D cell = new Path2D.Double();
            cell.moveTo(outline.get(0).getX(), outline.get(0).getY());
            outline.stream().skip(1).forEach(point -> cell.lineTo(point.getX(), point.getY()));
            cell.closePath();
            // The stroke hides the seams that smoothing leaves between neighbours.
            pen.fill(cell, colour.apply(mean));
            pen.stroke(cell, colour.apply(mean), 0.08);
        }
    }
}
