package whittle.figure.simplex;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.model.Numbers;
import whittle.model.Values;
import whittle.study.Neighbourhood;
import whittle.study.SolvedArm;

/** Draws the selected belief with its history and successors, and the probe. */
record Highlights(BeliefFigure figure, BeliefLayout layout, Pen pen, Viewport viewport, Tags tags) {
    private static final int SHAFT_PLACES = 200;

    /** Keeps labels off the selected belief and its arrows. It comes before any label is placed. */
    void reserve() {
        if (layout instanceof ParallelLayout || figure.emphasis().selected().isEmpty()) {
            return;
        }
        int row = figure.emphasis().selected().getAsInt();
        SolvedArm arm = figure.arm();
        double em = pen.style().em();
        Point2D here = place(arm.belief(row), row);
        tags.avoid(Pen.circle(here.getX(), here.getY(), 0.6 * em).getBounds2D());
        for (Neighbourhood.Step step : arrows(Neighbourhood.of(arm, row), row)) {
            Point2D tip = place(step.belief().toArray(), step.row());
            tags.avoid(Pen.circle(tip.getX(), tip.getY(), 0.2 * em).getBounds2D());
            tags.avoid(List.of(here, tip));
        }
    }

    void draw() {
        figure.emphasis().subsidy().ifPresent(this::drawSubsidy);
        figure.emphasis().selected().ifPresent(this::drawSelected);
        figure.emphasis().probe().ifPresent(this::drawProbe);
        figure.emphasis().activeSet().ifPresent(step -> step.marked().ifPresent(this::drawMarked));
    }

    /** The arrows of all actions would hide each other. Drawn are those of the best, or else of the rest and the step in view. */
    private List<Neighbourhood.Step> arrows(Neighbourhood around, int row) {
        List<Integer> actions = figure.shading().isByAction()
                ? List.of(figure.bestActions().get(row))
                : List.of(0, figure.arm().step());
        return around.successors().stream()
                .filter(step -> actions.contains(step.action()))
                .toList();
    }

    private Palette palette() {
        return pen.style().palette();
    }

    private Point2D place(double[] belief, int row) {
        return viewport.point(layout.place(belief, row));
    }

    private void drawSubsidy(double subsidy) {
        if (layout instanceof CurveLayout) {
            pen.stroke(
                    new Line2D.Double(
                            viewport.area().getMinX(),
                            viewport.y(subsidy),
                            viewport.area().getMaxX(),
                            viewport.y(subsidy)),
                    palette().muted(),
                    0.08);
        }
    }

    private void drawMarked(int row) {
        double[] belief = figure.arm().belief(row);
        Point2D at = place(belief, row);
        outlined(
                layout instanceof ParallelLayout
                        ? ParallelLayout.line(belief, viewport)
                        : Pen.circle(at.getX(), at.getY(), 0.6 * pen.style().em()),
                palette().series(1),
                0.2);
    }

    private void drawSelected(int row) {
        SolvedArm arm = figure.arm();
        if (layout instanceof ParallelLayout) {
            outlined(ParallelLayout.line(arm.belief(row), viewport), palette().text(), 0.16);
            return;
        }
        double em = pen.style().em();
        Neighbourhood around = Neighbourhood.of(arm, row);
        Point2D previous = place(arm.belief(0), 0);
        for (Neighbourhood.Step step : around.history()) {
            Point2D next = place(step.belief().toArray(), step.row());
            pen.stroke(new Line2D.Double(previous, next), palette().muted(), 0.1, 2, 2);
            pen.fill(
                    Pen.circle(previous.getX(), previous.getY(), 0.22 * em),
                    palette().muted());
            previous = next;
        }
        Point2D here = place(arm.belief(row), row);
        for (Neighbourhood.Step step : arrows(around, row)) {
            drawArrow(here, place(step.belief().toArray(), step.row()), step);
        }
        outlined(Pen.circle(here.getX(), here.getY(), 0.5 * em), palette().text(), 0.14);
    }

    private void drawArrow(Point2D from, Point2D to, Neighbourhood.Step step) {
        double em = pen.style().em();
        double angle = Math.atan2(to.getY() - from.getY(), to.getX() - from.getX());
        Color colour = step.action() == 0
                ? palette().text()
                : figure.arm().hasSteps()
                        ? ActionKey.colour(palette(), step.action())
                        : palette().series(1);
        // A move that ends within the ring around its start has no room for a shaft.
        if (from.distance(to) < 0.8 * em) {
            outlined(Pen.circle(to.getX(), to.getY(), 0.12 * em), colour, 0.11);
        } else {
            Path2D arrow = new Path2D.Double(new Line2D.Double(
                    from.getX() + 0.5 * em * Math.cos(angle),
                    from.getY() + 0.5 * em * Math.sin(angle),
                    to.getX(),
                    to.getY()));
            arrow.moveTo(to.getX() - 0.6 * em * Math.cos(angle - 0.4), to.getY() - 0.6 * em * Math.sin(angle - 0.4));
            arrow.lineTo(to.getX(), to.getY());
            arrow.lineTo(to.getX() - 0.6 * em * Math.cos(angle + 0.4), to.getY() - 0.6 * em * Math.sin(angle + 0.4));
            outlined(arrow, colour, 0.11);
        }
        String label = label(step);
        // Of a zoomed picture, only a part of the arrow may be in sight.
        List<Point2D> inSight = IntStream.rangeClosed(0, SHAFT_PLACES)
                .<Point2D>mapToObj(k -> new Point2D.Double(
                        from.getX() + k * (to.getX() - from.getX()) / SHAFT_PLACES,
                        from.getY() + k * (to.getY() - from.getY()) / SHAFT_PLACES))
                .filter(viewport.area()::contains)
                .toList();
        List<Point2D> onShaft = IntStream.range(0, inSight.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.abs(k - 0.6 * inSight.size())))
                .map(inSight::get)
                .filter(place -> place.distance(to) > 1.7 * em && place.distance(from) > 1.7 * em)
                .toList();
        if (!inSight.isEmpty() && !tags.onto(label, List.of(from, to), onShaft)) {
            tags.beside(label, inSight.get(inSight.size() - 1), angle);
        }
    }

    /** An observed arm may rest into several states, each with its chance. */
    private String label(Neighbourhood.Step step) {
        String chance = step.probability() < 0.005 ? "< 0.01" : Numbers.fixed(step.probability(), 2);
        boolean named = figure.arm().hasSteps();
        if (!named && step.action() > 0) {
            return chance;
        }
        String name = named
                ? Pen.fitted(
                        figure.arm().arm().actionName(step.action()),
                        pen.style().small(),
                        6 * pen.style().em())
                : "rest";
        return step.probability() == 1 ? name : name + " " + chance;
    }

    private void drawProbe(Values belief) {
        Point2D at = place(belief.toArray(), 0);
        double arm = 0.5 * pen.style().em();
        if (layout instanceof ParallelLayout) {
            outlined(ParallelLayout.line(belief.toArray(), viewport), palette().series(1), 0.16);
        } else if (layout instanceof CurveLayout) {
            pen.stroke(
                    new Line2D.Double(
                            at.getX(),
                            viewport.area().getMinY(),
                            at.getX(),
                            viewport.area().getMaxY()),
                    palette().text(),
                    0.08,
                    4,
                    3);
        } else {
            Path2D cross = new Path2D.Double(new Line2D.Double(at.getX() - arm, at.getY(), at.getX() + arm, at.getY()));
            cross.append(new Line2D.Double(at.getX(), at.getY() - arm, at.getX(), at.getY() + arm), false);
            outlined(cross, palette().text(), 0.14);
        }
    }

    // A rim in the colour of the ground keeps a mark visible over any dots.
    private void outlined(Shape shape, Color colour, double ems) {
        pen.stroke(shape, Palette.translucent(palette().background(), 0.8), ems + 0.18);
        pen.stroke(shape, colour, ems);
    }
}
