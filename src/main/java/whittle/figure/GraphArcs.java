package whittle.figure;

import java.awt.geom.CubicCurve2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import whittle.figure.draw.Pen;
import whittle.study.PolicyGraph;

/** Routes the arrows of a policy graph between its boxes. Longer arcs rise higher, and no two share an end. */
final class GraphArcs {
    private static final double[] LABEL_PLACES = {0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78};

    private final List<PolicyGraph.Arrow> arrows;
    private final List<Rectangle2D> boxes;
    private final int nodes;
    private final double room;
    private final double em;

    /** The boxes are those of the nodes, then perhaps one for "other". The room is the height above them, and below. */
    GraphArcs(List<PolicyGraph.Arrow> arrows, List<Rectangle2D> boxes, int nodes, double room, double em) {
        this.arrows = arrows;
        this.boxes = boxes;
        this.nodes = nodes;
        this.room = room;
        this.em = em;
    }

    /** Arrows to the right go above. A loop goes above in the graph's right half, and below in its left. */
    private boolean isAbove(PolicyGraph.Arrow arrow) {
        return arrow.to() == arrow.from()
                ? 2 * arrow.from() >= nodes - 1
                : arrow.to() > arrow.from() && arrow.to() < nodes;
    }

    private static int span(PolicyGraph.Arrow arrow) {
        return Math.abs(arrow.to() - arrow.from());
    }

    CubicCurve2D curve(PolicyGraph.Arrow arrow) {
        List<PolicyGraph.Arrow> twins = arrows.stream()
                .filter(other -> other.from() == arrow.from() && other.to() == arrow.to())
                .toList();
        double longest =
                Math.max(2, arrows.stream().mapToInt(GraphArcs::span).max().orElse(0));
        double rise = Math.min(
                room,
                (span(arrow) == 0 ? Math.min(room / 2, 1.5 * em) : room * Math.pow(span(arrow) / longest, 0.6) * 0.92)
                        + 1.15 * em * twins.indexOf(arrow));
        double y = isAbove(arrow) ? boxes.get(0).getMinY() : boxes.get(0).getMaxY();
        // A cubic Bezier curve rises only three quarters of the way to its control points.
        double control = y + (isAbove(arrow) ? -1 : 1) * rise / 0.75;
        double from = end(arrow, arrow.from(), true);
        double to = end(arrow, arrow.to(), false);
        double lean = span(arrow) == 0 ? -0.9 * em * Math.signum(to - from) : (to - from) / 8;
        return new CubicCurve2D.Double(from, y, from + lean, control, to - lean, control, to, y);
    }

    /** Along a box's edge, short arcs lie nearest to their side, so that they nest. Loops are in the middle. */
    private double end(PolicyGraph.Arrow arrow, int node, boolean leaving) {
        ToDoubleBiFunction<PolicyGraph.Arrow, Boolean> order = (one, out) -> {
            int other = out ? one.to() : one.from();
            double outer = 1e-4 * arrows.indexOf(one);
            return other == node
                    ? (out ? -1 : 1) * (0.01 + outer)
                    : 1.0 / (other - node) - Math.signum(other - node) * outer;
        };
        double[] ends = arrows.stream()
                .filter(other -> isAbove(other) == isAbove(arrow))
                .flatMapToDouble(other -> Stream.of(true, false)
                        .filter(out -> (out ? other.from() : other.to()) == node)
                        .mapToDouble(out -> order.applyAsDouble(other, out)))
                .sorted()
                .toArray();
        Rectangle2D box = boxes.get(node);
        return box.getMinX()
                + box.getWidth()
                        * (Arrays.binarySearch(ends, order.applyAsDouble(arrow, leaving)) + 1)
                        / (ends.length + 1);
    }

    /** Puts each label where it covers no other, the likeliest arrows first. One that finds no place is left out. */
    void label(Pen pen, Function<PolicyGraph.Arrow, String> text) {
        List<Rectangle2D> taken = new ArrayList<>(boxes);
        for (PolicyGraph.Arrow arrow : arrows.stream()
                .sorted(Comparator.comparingDouble(one -> -one.chance()))
                .toList()) {
            double width = Pen.width(text.apply(arrow), pen.style().small());
            // A label would hide a loop, and so stands beyond it.
            double beyond = span(arrow) > 0 ? 0 : (isAbove(arrow) ? -0.6 : 0.6) * em;
            Arrays.stream(LABEL_PLACES)
                    .mapToObj(place -> at(curve(arrow), place))
                    .map(at -> new Rectangle2D.Double(
                            at.getX() - width / 2 - 0.1 * em, at.getY() + beyond - 0.5 * em, width + 0.2 * em, em))
                    .filter(box -> taken.stream().noneMatch(box::intersects))
                    .findFirst()
                    .ifPresent(box -> {
                        taken.add(box);
                        pen.tag(text.apply(arrow), box.getCenterX(), box.getCenterY(), 0.5);
                    });
        }
    }

    static Point2D at(CubicCurve2D curve, double t) {
        double s = 1 - t;
        return new Point2D.Double(
                s * s * s * curve.getX1()
                        + 3 * s * t * (s * curve.getCtrlX1() + t * curve.getCtrlX2())
                        + t * t * t * curve.getX2(),
                s * s * s * curve.getY1()
                        + 3 * s * t * (s * curve.getCtrlY1() + t * curve.getCtrlY2())
                        + t * t * t * curve.getY2());
    }
}
