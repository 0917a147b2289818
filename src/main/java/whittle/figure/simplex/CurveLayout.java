package whittle.figure.simplex;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.index.ArmSolution;
import whittle.model.PolicyKind;
import whittle.model.Values;
import whittle.model.family.Gallery;
import whittle.model.settings.SeriesColour;
import whittle.study.SolvedArm;

/**
 * The index against the belief for two hidden states, and otherwise against the state. Beside it runs the myopic value, or
 * for an arm with steps a line for each.
 *
 * @param rival the priority of another policy, drawn with them
 * @param bestActions if there are any, each row lies on the line of its own, and a resting row on the first
 */
record CurveLayout(SolvedArm arm, @Nullable Shading rival, List<Integer> bestActions) implements BeliefLayout {
    private static final int CURVE_POINTS = 400;

    private boolean byBelief() {
        return arm.solution().space().isPresent() && arm.solution().states() == 2;
    }

    private double myopicAt(double p) {
        return arm.solution().space().orElseThrow().dynamics().gain(new double[] {1 - p, p});
    }

    @Override
    public Rectangle2D bounds() {
        ArmSolution solution = arm.solution();
        DoubleStream lines = arm.hasSteps()
                ? arm.steps().stream().flatMapToDouble(step -> step.indices().stream())
                : byBelief()
                        ? DoubleStream.of(myopicAt(0), myopicAt(1))
                        : IntStream.range(0, solution.size()).mapToDouble(solution::myopic);
        DoubleStream others =
                rival == null ? lines : DoubleStream.concat(lines, DoubleStream.of(rival.low(), rival.high()));
        Values heights = Values.of(DoubleStream.concat(others, solution.result().indices().stream())
                .toArray());
        // Plotted against the belief, large indices are part of a smooth curve, so none is cut off as an outlier.
        if (byBelief()) {
            return LayoutAxes.around(0, 1, Shading.finiteRange(heights));
        }
        Rectangle2D data = LayoutAxes.around(0.5, solution.size() + 0.5, Shading.ordinaryRange(heights, solution));
        // Points may lie in both top corners, so the legend gets room above them.
        return new Rectangle2D.Double(data.getX(), data.getY(), data.getWidth(), 1.12 * data.getHeight());
    }

    @Override
    public void drawOver(Pen pen, Viewport viewport) {
        arm.arm()
                .plain()
                .flatMap(plain -> Gallery.closedForm(plain, arm.project().discount()))
                .ifPresent(index -> {
                    Color colour = pen.style().palette().text();
                    pen.stroke(closedForm(index, viewport), colour, 0.08);
                    drawKey(pen, viewport, rival == null ? 1 : 2, "Closed form", colour, 0.08);
                });
    }

    private Path2D closedForm(DoubleUnaryOperator index, Viewport viewport) {
        if (!byBelief()) {
            return path(Values.of(arm.solution().size(), index::applyAsDouble), viewport);
        }
        double from = Math.max(0, viewport.ownX(viewport.area().getMinX()));
        double to = Math.min(1, viewport.ownX(viewport.area().getMaxX()));
        Path2D path = new Path2D.Double();
        path.moveTo(viewport.x(from), viewport.y(index.applyAsDouble(from)));
        for (int k = 1; k <= CURVE_POINTS; k++) {
            double p = from + (to - from) * k / CURVE_POINTS;
            path.lineTo(viewport.x(p), viewport.y(index.applyAsDouble(p)));
        }
        return path;
    }

    @Override
    public boolean hasAxes() {
        return true;
    }

    @Override
    public Point2D place(double[] belief, int row) {
        SolvedArm step = bestActions.isEmpty() ? arm : arm.atStep(Math.max(1, bestActions.get(row)));
        return new Point2D.Double(
                byBelief() ? belief[1] : row + 1, step.indices().get(row));
    }

    @Override
    public Optional<double[]> beliefAt(double x, double y) {
        return byBelief() ? BeliefLayout.onSimplex(new double[] {1 - x, x}, 0.02) : Optional.empty();
    }

    @Override
    public void drawGround(Pen pen, Viewport viewport) {
        LayoutAxes.drawGrid(pen, viewport);
        if (arm.hasSteps()) {
            arm.steps().forEach(step -> ActionKey.drawLine(pen, step.step(), path(step.indices(), viewport)));
        } else {
            drawMyopic(pen, viewport);
        }
        if (rival != null) {
            Color own = pen.style().palette().series(SeriesColour.slotOf(rival.label(), List.of()));
            pen.stroke(path(rival.values(), viewport), own, 0.14);
            drawKey(pen, viewport, arm.hasSteps() ? 0 : 1, rival.label(), own, 0.14);
        }
    }

    private void drawMyopic(Pen pen, Viewport viewport) {
        Rectangle2D area = viewport.area();
        Path2D myopic = new Path2D.Double();
        if (byBelief()) {
            myopic.moveTo(area.getMinX(), viewport.y(myopicAt(viewport.ownX(area.getMinX()))));
            myopic.lineTo(area.getMaxX(), viewport.y(myopicAt(viewport.ownX(area.getMaxX()))));
        } else {
            for (int row = 0; row < arm.solution().size(); row++) {
                myopic.moveTo(viewport.x(row + 0.7), viewport.y(arm.solution().myopic(row)));
                myopic.lineTo(viewport.x(row + 1.3), viewport.y(arm.solution().myopic(row)));
            }
        }
        Color colour = pen.style().palette().series(Palette.slot(PolicyKind.MYOPIC));
        pen.stroke(myopic, colour, 0.12, 4, 2);
        drawKey(pen, viewport, 0, "Myopic value", colour, 0.12, 4, 2);
    }

    /** The key goes in the top corner that the curve leaves free. */
    private void drawKey(
            Pen pen, Viewport viewport, int line, String label, Color colour, double width, float... dashes) {
        Rectangle2D area = viewport.area();
        double em = pen.style().em();
        ArmSolution solution = arm.solution();
        double middle = byBelief() ? 0.5 : Math.floor(solution.size() / 2.0) + 0.5;
        boolean falls = (byBelief() && !arm.hasSteps())
                ? myopicAt(0) > myopicAt(1)
                : highest(x -> x < middle) > highest(x -> x >= middle);
        double left = falls ? area.getMaxX() - 10 * em : area.getMinX() + em;
        double y = area.getMinY()
                + (solution.result().subsidies().allMatch(Double::isFinite) ? 1 : 2.3) * em
                + 1.3 * em * line;
        pen.stroke(new Line2D.Double(left, y, left + 2 * em, y), colour, width, dashes);
        pen.label(Pen.fitted(label, pen.style().font(), 7.4 * em), left + 2.4 * em, y, 0);
    }

    private double highest(DoublePredicate side) {
        return IntStream.range(0, arm.solution().size())
                .filter(row -> side.test(x(row)))
                .mapToDouble(arm.solution()::index)
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private Path2D path(Values priorities, Viewport viewport) {
        Path2D path = new Path2D.Double();
        boolean joined = false;
        for (int row : IntStream.range(0, priorities.size())
                .boxed()
                .sorted(Comparator.comparingDouble(this::x))
                .toList()) {
            double y = viewport.y(priorities.get(row));
            if (Double.isFinite(y) && !joined) {
                path.moveTo(viewport.x(x(row) - (byBelief() ? 0 : 0.3)), y);
            }
            if (Double.isFinite(y)) {
                path.lineTo(viewport.x(x(row) + (byBelief() ? 0 : 0.3)), y);
            }
            joined = byBelief() && Double.isFinite(y);
        }
        return path;
    }

    private double x(int row) {
        return byBelief() ? arm.solution().probability(row, 1) : row + 1;
    }

    @Override
    public void drawNames(Pen pen, Viewport viewport) {
        LayoutAxes.drawTicks(
                pen,
                viewport,
                byBelief() ? LayoutAxes.xTicks(pen, viewport, 10) : LayoutAxes.stateTicks(pen, viewport, arm.arm()));
    }

    @Override
    public String xLabel() {
        return byBelief() ? "Belief in " + arm.arm().stateName(1) : "State";
    }

    @Override
    public String yLabel() {
        return arm.indexLabel() + (rival == null || arm.hasSteps() ? "" : " (dots)");
    }
}
