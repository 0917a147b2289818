package whittle.figure.simplex;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.figure.draw.Pen;

/** Places small labels over a plot so that they stay within it and off each other. They are drawn last, above every line. */
final class Tags {
    private static final int DIRECTIONS = 12;
    private static final int RINGS = 5;

    private final Pen pen;
    private final Rectangle2D area;
    private final List<Rectangle2D> taken = new ArrayList<>();
    private final List<List<Point2D>> lines = new ArrayList<>();
    private final List<Runnable> leaders = new ArrayList<>();
    private final List<Runnable> texts = new ArrayList<>();

    Tags(Pen pen, Rectangle2D area) {
        this.pen = pen;
        this.area = area;
    }

    /** Keeps labels off a mark. */
    void avoid(Rectangle2D mark) {
        taken.add(mark);
    }

    /** Keeps labels off a line through these points, but for its own. */
    void avoid(List<Point2D> line) {
        lines.add(line);
    }

    private Rectangle2D box(String text, Point2D centre) {
        double em = pen.style().em();
        double width = Pen.width(text, pen.style().small()) + 0.4 * em;
        return new Rectangle2D.Double(centre.getX() - width / 2, centre.getY() - 0.6 * em, width, 1.2 * em);
    }

    private boolean isFree(Rectangle2D box, List<Point2D> own) {
        return area.contains(box)
                && taken.stream().noneMatch(box::intersects)
                && lines.stream().noneMatch(line -> !line.equals(own) && crosses(line, box));
    }

    private static boolean crosses(List<Point2D> line, Rectangle2D box) {
        return IntStream.range(1, line.size())
                .anyMatch(k -> box.intersectsLine(new Line2D.Double(line.get(k - 1), line.get(k))));
    }

    private void put(String text, Rectangle2D box) {
        taken.add(box);
        texts.add(() -> pen.tag(text, box.getCenterX(), box.getCenterY(), 0.5));
    }

    /** Puts a line's label on the first free one of some places, and says whether there was one. */
    boolean onto(String text, List<Point2D> line, List<Point2D> places) {
        Optional<Rectangle2D> free = places.stream()
                .map(place -> box(text, place))
                .filter(box -> isFree(box, line))
                .findFirst();
        free.ifPresent(box -> put(text, box));
        return free.isPresent();
    }

    /** Puts a label near a point, as nearly in a direction as there is room, with a line to it if it is far. It is never left out. */
    void beside(String text, Point2D point, double angle) {
        double em = pen.style().em();
        Rectangle2D best = box(text, point);
        double width = best.getWidth();
        for (int trial = 0; trial < RINGS * DIRECTIONS; trial++) {
            int ring = trial / DIRECTIONS;
            int steps = (trial % DIRECTIONS + 1) / 2;
            double turned = angle + (trial % 2 == 0 ? 2 : -2) * Math.PI * steps / DIRECTIONS;
            double gap = (0.25 + 1.1 * ring) * em;
            Rectangle2D box = box(
                    text,
                    new Point2D.Double(
                            point.getX() + Math.cos(turned) * (width / 2 + gap),
                            point.getY() + Math.sin(turned) * (0.6 * em + gap)));
            if (isFree(box, List.of())) {
                best = box;
                break;
            }
        }
        Point2D nearest = new Point2D.Double(
                Math.max(best.getMinX(), Math.min(best.getMaxX(), point.getX())),
                Math.max(best.getMinY(), Math.min(best.getMaxY(), point.getY())));
        if (nearest.distance(point) > 0.5 * em) {
            leaders.add(() -> pen.stroke(
                    new Line2D.Double(point, nearest), pen.style().palette().text(), 0.04));
        }
        put(text, best);
    }

    void draw() {
        leaders.forEach(Runnable::run);
        texts.forEach(Runnable::run);
    }
}
