package whittle.figure.simplex;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.settings.FigureOption;

/** Draws lines of equal index in the triangle: at round values, and at the subsidy, where acting gives way to resting. */
record Contours(BeliefFigure figure, Pen pen, Viewport viewport, Tags tags) {
    private static final int MOST_LEVELS = 10;

    /** One piece of the line of a level: whole, and those of its points that are in sight, from left to right. */
    private record Piece(String label, Path2D path, List<Point2D> points) {}

    /** A contour is drawn only with its label, so one that is very short or runs close to the boundary is left out. */
    void draw() {
        Look look = pen.style().look();
        List<Piece> contours = figure.shows(FigureOption.CONTOURS, look) ? contours() : List.of();
        List<Piece> boundary = figure.shows(FigureOption.BOUNDARY, look) ? boundary() : List.of();
        boundary.forEach(piece -> tags.avoid(piece.points));
        boundary.stream()
                .filter(piece -> !piece.points.isEmpty())
                .max(Comparator.comparingInt(piece -> piece.points.size()))
                .ifPresent(piece -> {
                    // The contours have their labels at the other end.
                    if (!name(piece, piece.points, contours)) {
                        tags.beside(piece.label, piece.points.get(piece.points.size() / 6), -Math.PI / 2);
                    }
                });
        for (Piece piece : contours) {
            List<Point2D> fromTheRight = new ArrayList<>(piece.points);
            Collections.reverse(fromTheRight);
            if (boundary.stream().noneMatch(same -> same.points.equals(piece.points))
                    && name(piece, fromTheRight, contours)) {
                stroke(piece, 0.06);
            }
        }
        boundary.forEach(piece -> stroke(piece, 0.17));
    }

    private List<Piece> boundary() {
        double subsidy = figure.emphasis().subsidy().orElseThrow();
        return pieces(subsidy, "λ = " + Numbers.significant(subsidy, 4));
    }

    private List<Piece> contours() {
        DoubleSummaryStatistics range = Shading.ordinaryRange(
                figure.indexMap(Progress.NONE).indices(), figure.arm().solution());
        // Beside a colour bar of something else, a bare number would be read on that bar.
        String name = figure.shading().label().equals(figure.arm().indexLabel()) ? "" : "index ";
        List<Piece> pieces = new ArrayList<>();
        if (!Shading.isFlat(range)) {
            Pen.ticks(
                            range.getMin(),
                            range.getMax(),
                            Math.min(
                                    MOST_LEVELS,
                                    viewport.scaleX() / (2 * pen.style().em())))
                    .forEach((level, text) -> pieces.addAll(pieces(level, name + text)));
        }
        return pieces;
    }

    private List<Piece> pieces(double level, String label) {
        List<Piece> pieces = new ArrayList<>();
        for (List<Point2D> own : figure.indexMap(Progress.NONE).contour(level)) {
            List<Point2D> line = new ArrayList<>(own.stream()
                    .map(viewport::point)
                    .filter(viewport.area()::contains)
                    .toList());
            if (line.size() > 1
                    && line.get(0).getX() > line.get(line.size() - 1).getX()) {
                Collections.reverse(line);
            }
            pieces.add(new Piece(label, viewport.path(own), line));
        }
        return pieces;
    }

    private void stroke(Piece piece, double ems) {
        Palette palette = pen.style().palette();
        pen.stroke(piece.path, Palette.translucent(palette.background(), 0.6), ems + 0.1);
        pen.stroke(piece.path, palette.text(), ems);
    }

    /** Puts a label on its line, clear of the others and else near the first place, since the beliefs mostly lie in the middle. */
    private boolean name(Piece piece, List<Point2D> order, List<Piece> contours) {
        double em = pen.style().em();
        double reach = Pen.width(piece.label, pen.style().small()) / 2 + 0.9 * em;
        List<Point2D> others = contours.stream()
                .filter(other -> !other.equals(piece))
                .flatMap(other -> other.points.stream())
                .toList();
        Map<Boolean, List<Point2D>> byClearance = order.stream()
                .filter(place ->
                        place.distance(order.get(0)) >= reach && place.distance(order.get(order.size() - 1)) >= reach)
                .collect(Collectors.partitioningBy(
                        place -> others.stream().allMatch(other -> other.distance(place) > 0.7 * em)));
        return Stream.of(true, false)
                .anyMatch(clear -> tags.onto(piece.label, piece.points, byClearance.getOrDefault(clear, List.of())));
    }
}
