package whittle.figure.simplex;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Origin;
import whittle.figure.draw.PlotFrame;
import whittle.figure.draw.Style;
import whittle.io.Provenance;
import whittle.io.table.Table;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.model.settings.FigureOption;
import whittle.study.SolvedArm;

/**
 * The beliefs of one arm, coloured.
 *
 * @param states the corners of {@link View#THREE_STATES}
 * @param heatMap drawn under {@link View#TRIANGLE}, on the scale of the shading
 * @param neighbour a figure whose heights the vertical axis of a curve covers too
 */
public record BeliefFigure(
        SolvedArm arm,
        View view,
        List<Integer> states,
        Shading shading,
        @Nullable HeatMap heatMap,
        Camera camera,
        Emphasis emphasis,
        @Nullable BeliefFigure neighbour)
        implements Figure {
    public BeliefFigure {
        if (shading.isByAction() && emphasis.subsidy().isEmpty()) {
            emphasis = emphasis.at(OptionalDouble.of(arm.typicalPrice()));
        }
    }

    public BeliefFigure(
            SolvedArm arm,
            View view,
            List<Integer> states,
            Shading shading,
            @Nullable HeatMap heatMap,
            Camera camera,
            Emphasis emphasis) {
        this(arm, view, states, shading, heatMap, camera, emphasis, null);
    }

    BeliefLayout layout() {
        return isCurve()
                ? new CurveLayout(arm, shading.priority() ? shading : null, bestActions())
                : BeliefLayout.of(view, arm, states, camera);
    }

    boolean isCurve() {
        return view == View.CURVE || view == View.STATES;
    }

    /** What fills the plot when it is not zoomed. */
    Rectangle2D bounds(BeliefLayout layout) {
        Rectangle2D own = layout.bounds();
        if (neighbour == null || !isCurve() || !neighbour.isCurve()) {
            return own;
        }
        Rectangle2D both = own.createUnion(neighbour.layout().bounds());
        return new Rectangle2D.Double(own.getX(), both.getY(), own.getWidth(), both.getHeight());
    }

    /** Each row's best action at the price, if the figure is coloured by that; and otherwise none. */
    public List<Integer> bestActions() {
        return shading.isByAction()
                ? IntStream.of(arm.solution().bestActions(emphasis.subsidy().orElseThrow()))
                        .boxed()
                        .toList()
                : List.of();
    }

    /** Whether a heat map can show the optimal policy at a subsidy. It knows only indices, so they must be Whittle's. */
    public static boolean heatMapShowsPolicy(SolvedArm arm) {
        return arm.solution().result().givesWhittleIndices();
    }

    boolean showsHeatMap() {
        return heatMap != null && (emphasis.subsidy().isEmpty() || heatMapShowsPolicy(arm));
    }

    private String kind() {
        if (shading.diverging()) {
            return "difference";
        }
        return !shading.priority() && shading.label().startsWith("Value") ? "value" : "simplex";
    }

    public BeliefFigure seenBy(Camera other) {
        return new BeliefFigure(arm, view, states, shading, heatMap, other, emphasis, neighbour);
    }

    @Override
    public Optional<Origin> origin() {
        // No kind of figure draws a step of adaptive greedy, or the difference of two arms.
        if (emphasis.activeSet().isPresent() || shading.diverging()) {
            return Optional.empty();
        }
        String colour = shading.priority()
                ? shading.label()
                : Stream.of(Colouring.values())
                        .filter(colouring -> colouring.label().equals(shading.label()))
                        .findFirst()
                        .orElse(Colouring.INDEX)
                        .key();
        return Optional.of(new Origin(arm.project(), kind())
                .withArms(List.of(arm.entry()))
                .with(Origin.Flag.VIEW, view.key())
                .with(
                        Origin.Flag.STATES,
                        states.stream().map(state -> state + 1).toList())
                .with(Origin.Flag.COLOUR, colour)
                .with(Origin.Flag.STEP, arm.step() > 1 ? arm.step() : null)
                .with(Origin.Flag.HEAT_MAP, showsHeatMap() ? true : null)
                .with(Origin.Flag.SUBSIDY, emphasis.subsidy().stream().boxed().toList())
                .with(
                        Origin.Flag.BELIEF,
                        emphasis.selected().stream().mapToObj(row -> row + 1).toList())
                .with(
                        Origin.Flag.DEPTH,
                        IntStream.range(0, arm.solution().size()).anyMatch(row -> arm.depth(row) > emphasis.depth())
                                ? emphasis.depth()
                                : null)
                .with(
                        Origin.Flag.PROBE,
                        emphasis.probe().stream()
                                .flatMap(belief -> belief.stream().boxed())
                                .toList())
                .with(
                        Origin.Flag.CAMERA,
                        List.of(camera.zoom(), camera.panX(), camera.panY(), camera.yaw(), camera.pitch())));
    }

    @Override
    public String key() {
        return kind() + ": "
                + arm.name()
                + (view == View.available(arm.solution()).get(0) ? "" : ", " + view.key());
    }

    @Override
    public boolean offers(FigureOption option) {
        return switch (option) {
            case X_RANGE, Y_RANGE -> view == View.CURVE || view == View.STATES || view == View.PRINCIPAL;
            case CAPTION -> emphasis.subsidy().isPresent() || showsHeatMap();
            case TICKS -> view == View.TRIANGLE || view == View.THREE_STATES;
            case CONTOURS -> view == View.TRIANGLE && !arm.solution().isDraft() && !arm.hasSteps();
            case BOUNDARY -> offers(FigureOption.CONTOURS) && emphasis.subsidy().isPresent() && heatMapShowsPolicy(arm);
            default -> Figure.super.offers(option);
        };
    }

    /** Whether a switch is on, and applies. */
    boolean shows(FigureOption option, Look look) {
        return look.has(option) && offers(option);
    }

    /** The index over the whole triangle. */
    HeatMap indexMap(Progress progress) {
        return heatMap != null ? heatMap : HeatMap.of(arm.solution(), progress);
    }

    @Override
    public void prepare(Look look, Progress progress) {
        if (needsIndexMap(look)) {
            indexMap(progress);
        }
    }

    private boolean needsIndexMap(Look look) {
        return shows(FigureOption.CONTOURS, look) || shows(FigureOption.BOUNDARY, look);
    }

    @Override
    public Look prepared(Look look) {
        boolean ready = !needsIndexMap(look) || heatMap != null || HeatMap.isMade(arm.solution());
        return ready ? look : look.without(FigureOption.CONTOURS).without(FigureOption.BOUNDARY);
    }

    /** The shading, on a scale that covers the heat map too. */
    Shading scale() {
        return heatMap == null ? shading : shading.covering(Shading.ordinaryRange(heatMap.indices(), arm.solution()));
    }

    /** Whether it has a colour bar. A curve needs none for the index, since its height shows that already. */
    boolean hasScale() {
        return !shading.isByAction() && !(isCurve() && shading.label().equals(arm.stepLabel()));
    }

    /** Whether both have a colour bar, of the same quantity. */
    public boolean isColouredLike(BeliefFigure other) {
        return hasScale()
                && other.hasScale()
                && shading.label().equals(other.shading.label())
                && shading.logarithmic() == other.shading.logarithmic();
    }

    /** On a scale of colours that covers another figure's too. */
    public BeliefFigure covering(BeliefFigure other) {
        Shading both = shading.covering(
                DoubleStream.of(other.scale().low(), other.scale().high()).summaryStatistics());
        return new BeliefFigure(arm, view, states, both, heatMap, camera, emphasis, neighbour);
    }

    /** The same, and as a curve on a vertical axis that covers the other's too. */
    public BeliefFigure beside(BeliefFigure other) {
        return new BeliefFigure(arm, view, states, covering(other).shading, heatMap, camera, emphasis, other);
    }

    @Override
    public Optional<PlotFrame> frame(double width, double height, Style style) {
        return Optional.of(plot(width, height, style).frame());
    }

    @Override
    public Labels labels() {
        BeliefLayout layout = layout();
        return new Labels(arm.name(), layout.xLabel(), layout.yLabel(), shading.label());
    }

    /** Where everything falls on a page of this size. */
    public BeliefPlot plot(double width, double height, Style style) {
        return new BeliefPlot(this, width, height, style);
    }

    @Override
    public void draw(Graphics2D g, double width, double height, Style style) {
        plot(width, height, style).draw(g);
    }

    @Override
    public Table data() {
        List<Integer> best = bestActions();
        Map<String, Values> extra = shading.isByAction()
                ? Map.of(
                        "Best action at λ = " + Numbers.exact(emphasis.subsidy().orElseThrow()) + " (0 is the rest)",
                        Values.of(best.size(), best::get))
                : shading.label().equals(arm.stepLabel())
                        ? Map.of()
                        : Map.of("Colour: " + shading.label(), shading.values());
        return IndexRows.table(
                arm,
                IntStream.range(0, arm.solution().size())
                        .filter(row -> arm.depth(row) <= emphasis.depth())
                        .toArray(),
                extra);
    }

    @Override
    public List<String> provenance() {
        return Provenance.of(arm.project());
    }

    @Override
    public String names() {
        return Labels.names(arm.arm());
    }

    @Override
    public double aspect() {
        return view == View.TRIANGLE || view == View.THREE_STATES || view == View.TETRAHEDRON ? 0.74 : 0.68;
    }
}
