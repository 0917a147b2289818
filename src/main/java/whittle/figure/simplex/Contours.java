package whittle.figure.simplex;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.settings.FigureOption;

/** Draws lines of equal index in the triangle: at round values, and at the subsidy, where acting gives way to resting. */
record Contours(BeliefFigure figure, Pen pen, Viewport viewport, Tags tags) {
    private static final int MOST_LEVELS = 10;

    void draw() {
        Look look = pen.style().look();
        if (figure.shows(FigureOption.BOUNDARY, look)) {
            double subsidy = figure.emphasis().subsidy().orElseThrow();
            drawLevel(subsidy, 0.17).stream()
                    .max(Comparator.comparingInt(List::size))
                    .ifPresent(line -> nameBoundary(subsidy, line));
        }
        if (figure.shows(FigureOption.CONTOURS, look)) {
            DoubleSummaryStatistics range = Shading.ordinaryRange(
                    figure.indexMap(Progress.NONE).indices(), figure.arm().solution());
            // Beside a colour bar of something else, a bare number would be read on that bar.
            String name = figure.shading().label().equals(figure.arm().indexLabel()) ? "" : "index ";
            if (!Shading.isFlat(range)) {
                Pen.ticks(
                                range.getMin(),
                                range.getMax(),
                                Math.min(
                                        MOST_LEVELS,
                                        viewport.scaleX() / (2 * pen.style().em())))
                        .forEach((level, text) ->
                                drawLevel(level, 0.06).forEach(line -> nameContour(name + text, line)));
            }
        }
    }

    /** Returns the lines as they lie on the page, each from its end on the left. */
    private List<List<Point2D>> drawLevel(double level, double ems) {
        Palette palette = pen.style().palette();
        List<List<Point2D>> lines = new ArrayList<>();
        for (List<Point2D> own : figure.indexMap(Progress.NONE).contour(level)) {
            Path2D path = viewport.path(own);
            pen.stroke(path, Palette.translucent(palette.background(), 0.6), ems + 0.1);
            pen.stroke(path, palette.text(), ems);
            List<Point2D> line = new ArrayList<>(own.stream()
                    .map(viewport::point)
                    .filter(viewport.area()::contains)
                    .toList());
            if (line.size() > 1) {
                if (line.get(0).getX() > line.get(line.size() - 1).getX()) {
                    Collections.reverse(line);
                }
                lines.add(line);
            }
        }
        return lines;
    }

    /** Beside the line, which must not be hidden, and near its end, since the beliefs mostly lie in the middle. */
    private void nameBoundary(double subsidy, List<Point2D> line) {
        Point2D first = line.get(0);
        Point2D last = line.get(line.size() - 1);
        line.forEach(point -> tags.avoid(
                Pen.circle(point.getX(), point.getY(), 0.1 * pen.style().em()).getBounds2D()));
        tags.beside(
                "λ = " + Numbers.significant(subsidy, 4),
                line.get(line.size() / 6),
                Math.atan2(last.getY() - first.getY(), last.getX() - first.getX()) - Math.PI / 2);
    }

    /** On the line, near its other end. A line that is hardly longer than its label gets none. */
    private void nameContour(String label, List<Point2D> line) {
        double reach =
                Pen.width(label, pen.style().small()) / 2 + 0.9 * pen.style().em();
        List<Point2D> places = new ArrayList<>(line);
        Collections.reverse(places);
        places.removeIf(
                place -> place.distance(line.get(0)) < reach || place.distance(line.get(line.size() - 1)) < reach);
        tags.onto(label, places);
    }
}
