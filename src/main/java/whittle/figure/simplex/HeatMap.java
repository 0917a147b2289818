package whittle.figure.simplex;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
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

    /** Contour lines need the map at each drawing, and it takes seconds to make. */
    private static final Map<ArmSolution, HeatMap> MADE = Collections.synchronizedMap(new WeakHashMap<>());

    /** A node, by its steps towards the right and the top corner. */
    private record Node(int right, int top) {
        int number() {
            return top * (2 * STEPS + 3 - top) / 2 + right;
        }

        Point2D place() {
            return TriangleLayout.at(STEPS - right - top, right, top);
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
        HeatMap map = MADE.get(solution);
        if (map == null) {
            map = compute(solution, progress);
            MADE.put(solution, map);
        }
        return map;
    }

    static boolean isMade(ArmSolution solution) {
        return MADE.containsKey(solution);
    }

    private static HeatMap compute(ArmSolution solution, Progress progress) {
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

    /** The small triangles, each by its corners. */
    private static List<List<Node>> cells() {
        List<List<Node>> cells = new ArrayList<>();
        for (Node node : nodes()) {
            Node right = new Node(node.right() + 1, node.top());
            Node above = new Node(node.right(), node.top() + 1);
            if (node.right() + node.top() < STEPS) {
                cells.add(List.of(node, right, above));
            }
            if (node.right() + node.top() < STEPS - 1) {
                cells.add(List.of(right, new Node(node.right() + 1, node.top() + 1), above));
            }
        }
        return cells;
    }

    private double index(Node node) {
        return indices.get(node.number());
    }

    /** Where the index passes a level between two neighbours. Either order gives the very same point. */
    private Optional<Point2D> crossing(Node one, Node other, double level) {
        Node low = index(one) < index(other) ? one : other;
        Node high = index(one) < index(other) ? other : one;
        if (!(index(low) <= level && index(high) > level)) {
            return Optional.empty();
        }
        double share = Double.isFinite(index(low)) ? (level - index(low)) / (index(high) - index(low)) : 1;
        Point2D from = low.place();
        Point2D to = high.place();
        return Optional.of(new Point2D.Double(
                from.getX() + share * (to.getX() - from.getX()), from.getY() + share * (to.getY() - from.getY())));
    }

    /** The lines along which the index has a level, each as its points in the triangle's own coordinates. */
    List<List<Point2D>> contour(double level) {
        Map<Point2D, List<Point2D>> neighbours = new LinkedHashMap<>();
        for (List<Node> cell : cells()) {
            List<Point2D> ends = IntStream.range(0, 3)
                    .boxed()
                    .flatMap(k -> crossing(cell.get(k), cell.get((k + 1) % 3), level).stream())
                    .distinct()
                    .toList();
            for (int k = 0; ends.size() == 2 && k < 2; k++) {
                neighbours
                        .computeIfAbsent(ends.get(k), end -> new ArrayList<>())
                        .add(ends.get(1 - k));
            }
        }
        // Open lines are followed from an end; what is left then is loops.
        List<Point2D> starts = new ArrayList<>(neighbours.keySet());
        starts.sort(Comparator.comparingInt(
                point -> neighbours.getOrDefault(point, List.of()).size()));
        List<List<Point2D>> lines = new ArrayList<>();
        for (Point2D start : starts) {
            List<Point2D> line = new ArrayList<>(List.of(start));
            for (Point2D at = start; !Objects.requireNonNull(neighbours.get(at)).isEmpty(); ) {
                Point2D next = neighbours.get(at).remove(0);
                Objects.requireNonNull(neighbours.get(next)).remove(at);
                line.add(next);
                at = next;
            }
            if (line.size() > 1) {
                lines.add(line);
            }
        }
        return lines;
    }

    /** Colours the part of the triangle where the index is above the subsidy. */
    void draw(Pen pen, Viewport viewport, double subsidy, DoubleFunction<Color> colour) {
        for (List<Node> corners : cells()) {
            List<Point2D> outline = new ArrayList<>();
            double mean = 0;
            for (int k = 0; k < 3; k++) {
                mean += index(corners.get(k)) / 3;
                if (index(corners.get(k)) > subsidy) {
                    outline.add(corners.get(k).place());
                }
                crossing(corners.get(k), corners.get((k + 1) % 3), subsidy).ifPresent(outline::add);
            }
            if (!outline.isEmpty()) {
                Path2D cell = viewport.path(outline);
                cell.closePath();
                // The stroke hides the seams that smoothing leaves between neighbours.
                pen.fill(cell, colour.apply(mean));
                pen.stroke(cell, colour.apply(mean), 0.08);
            }
        }
    }
}
