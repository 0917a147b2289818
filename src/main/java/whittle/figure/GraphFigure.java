package whittle.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.belief.Dynamics;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Legend;
import whittle.figure.draw.Origin;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Style;
import whittle.figure.draw.TextBlock;
import whittle.io.Provenance;
import whittle.io.table.Table;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.PolicyGraph;

/** A policy graph with its nodes in a row. Arrows to the right pass above them, and those to the left or to "other" below. */
public record GraphFigure(Project project, int entry, double subsidy, int mostNodes, PolicyGraph graph)
        implements Figure {
    private static final double[] RAREST = {0.02, 0.05, 0.1, 0.15, 0.2};
    private static final int MOST_ARROWS = 20;
    private static final int MOST_LINES = 4;
    /** The colours of feedbacks begin after that of the active nodes. */
    private static final List<Integer> SLOTS = List.of(1, 2, 4, 7, 3, 8, 9, 10, 11, 12);

    public static GraphFigure of(Project project, int entry, double subsidy, int nodes, Progress progress) {
        return new GraphFigure(
                project, entry, subsidy, nodes, PolicyGraph.of(project, entry, subsidy, nodes, progress));
    }

    private Arm arm() {
        return project.arms().get(entry);
    }

    private boolean isHidden() {
        return arm().kind() == ArmKind.HIDDEN;
    }

    @Override
    public String key() {
        return "policy-graph: " + project.armName(entry);
    }

    @Override
    public Optional<Origin> origin() {
        return Optional.of(new Origin(project, "policy-graph")
                .withArms(List.of(entry))
                .with(Origin.Flag.SUBSIDY, subsidy)
                .with(Origin.Flag.NODES, mostNodes));
    }

    @Override
    public Labels labels() {
        String shown = !isHidden()
                ? "State"
                : arm().stateCount() == 2
                        ? "Belief in " + arm().stateName(1)
                        : arm().stateCount() <= MOST_LINES ? beliefLabel() : "Likeliest state";
        return new Labels(
                project.armName(entry),
                shown + " and share of epochs, at λ = " + Numbers.significant(subsidy, 6),
                "",
                "");
    }

    private String beliefLabel() {
        String states = String.join(
                ", ",
                IntStream.range(0, arm().stateCount())
                        .mapToObj(arm()::stateName)
                        .toList());
        return states.length() <= 18 ? "P(" + states + ")" : "Belief";
    }

    private List<String> lines(PolicyGraph.Node node) {
        int likeliest = PolicyGraph.likeliest(node.belief().toArray());
        if (!isHidden() || node.belief().size() > MOST_LINES) {
            return isHidden()
                    ? List.of(
                            arm().stateName(likeliest),
                            Numbers.fixed(node.belief().get(likeliest), 2))
                    : List.of(arm().stateName(likeliest));
        }
        return node.belief().stream()
                .skip(node.belief().size() == 2 ? 1 : 0)
                .mapToObj(p -> Numbers.fixed(p, 2))
                .toList();
    }

    /** The least chance of an arrow that is drawn, which rises where there would be too many to follow. */
    private double rarest() {
        return Arrays.stream(RAREST)
                .filter(least -> graph.arrows().stream()
                                .filter(arrow -> arrow.chance() >= least)
                                .count()
                        <= Math.max(MOST_ARROWS, 2 * graph.nodes().size()))
                .findFirst()
                .orElse(RAREST[RAREST.length - 1]);
    }

    private List<PolicyGraph.Arrow> arrows() {
        double least = rarest();
        return graph.arrows().stream().filter(arrow -> arrow.chance() >= least).toList();
    }

    private List<String> feedbacks() {
        Dynamics dynamics = isHidden() ? new Dynamics(arm()) : null;
        return dynamics == null
                ? List.of()
                : IntStream.range(0, dynamics.feedbacks())
                        .mapToObj(dynamics::feedbackName)
                        .toList();
    }

    @Override
    public void draw(Graphics2D g, double width, double height, Style style) {
        Pen pen = new Pen(g, style);
        double em = style.em();
        List<String> feedbacks = feedbacks();
        pen.fill(new Rectangle2D.Double(0, 0, width, height), style.palette().background());
        double top = key(pen, width, feedbacks).drawAtTop() + 0.9 * em;
        TextBlock label = TextBlock.of(style.labels().x(), style.font(), width - em);
        double bottom = height - 2 * em - label.height(1.3 * em);
        int nodes = graph.nodes().size();
        int count = nodes + (arrows().stream().anyMatch(arrow -> arrow.to() == nodes) ? 1 : 0);
        double pitch = Math.min(12 * em, (width - 0.6 * em) / count);
        double tall = (1.1 * lines(graph.nodes().get(0)).size() + 1.6) * em;
        List<Rectangle2D> boxes = IntStream.range(0, count)
                .<Rectangle2D>mapToObj(k -> {
                    double wide =
                            Math.min(0.8 * pitch, isHidden() && arm().stateCount() <= MOST_LINES ? 4.2 * em : 8 * em);
                    return new Rectangle2D.Double(
                            width / 2 + (k - (count - 1) / 2.0) * pitch - wide / 2,
                            (top + bottom - tall) / 2,
                            wide,
                            tall);
                })
                .toList();
        GraphArcs arcs = new GraphArcs(arrows(), boxes, nodes, Math.min(9 * em, (bottom - top - tall) / 2), em);
        arrows().forEach(arrow -> drawArrow(
                pen,
                arcs.curve(arrow),
                feedbacks.indexOf(arrow.feedback()),
                0.08 + 0.05 * arrow.chance(),
                arrow.direct()));
        arcs.label(
                pen,
                arrow -> !arrow.feedback().isEmpty() || !isHidden()
                        ? Numbers.fixed(arrow.chance(), 2)
                        : arrow.epochs() == 0 ? "to the horizon" : "×" + arrow.epochs());
        IntStream.range(0, nodes).forEach(k -> drawNode(pen, graph.nodes().get(k), boxes.get(k)));
        if (count > nodes) {
            Rectangle2D other = boxes.get(nodes);
            pen.stroke(other, style.palette().muted(), 0.07, 3, 3);
            pen.tick(Pen.fitted("other", style.small(), other.getWidth()), other.getCenterX(), other.getCenterY(), 0.5);
        }
        label.draw(pen, width / 2, height - 2.1 * em - label.further(), 0.5);
        pen.text(
                Pen.fitted(note(), style.small(), width),
                style.small(),
                style.palette().muted(),
                width / 2,
                height - 0.8 * em,
                0.5);
    }

    private static String percent(double share) {
        return share < 0.01 ? "<1%" : Numbers.fixed(100 * share, 0) + "%";
    }

    private String note() {
        return percent(graph.covered()) + " of the first " + PolicyGraph.horizon(project) + " epochs are in these."
                + (arrows().size() < graph.arrows().size() ? " No arrows below " + Numbers.exact(rarest()) + "." : "");
    }

    private Legend key(Pen pen, double width, List<String> feedbacks) {
        Legend key = new Legend(pen, width);
        double em = pen.style().em();
        for (String name : List.of("Act", "Rest", "Start")) {
            key.add(
                    name,
                    at -> drawBox(
                            pen,
                            new Rectangle2D.Double(at.getX() - 0.55 * em, at.getY() - 0.4 * em, 1.1 * em, 0.8 * em),
                            name.equals("Act"),
                            name.equals("Start")));
        }
        BiConsumer<String, Boolean> arrow = (name, direct) -> key.add(
                name,
                at -> drawArrow(
                        pen,
                        new CubicCurve2D.Double(
                                at.getX() - 0.8 * em,
                                at.getY(),
                                at.getX(),
                                at.getY(),
                                at.getX(),
                                at.getY(),
                                at.getX() + 0.8 * em,
                                at.getY()),
                        feedbacks.indexOf(name),
                        0.12,
                        direct));
        feedbacks.stream()
                .filter(name ->
                        arrows().stream().anyMatch(shown -> shown.feedback().equals(name)))
                .limit(SLOTS.size())
                .forEach(name -> arrow.accept(name, true));
        if (isHidden() && arrows().stream().anyMatch(shown -> shown.feedback().isEmpty())) {
            arrow.accept("Epochs of rest", true);
        }
        if (arrows().stream().anyMatch(shown -> !shown.direct())) {
            arrow.accept("To a belief near it", false);
        }
        return key;
    }

    private static void drawBox(Pen pen, Rectangle2D box, boolean acts, boolean start) {
        Palette palette = pen.style().palette();
        double round = Math.min(0.8 * pen.style().em(), box.getHeight() / 2);
        Shape shape =
                new RoundRectangle2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight(), round, round);
        pen.fill(
                shape,
                acts
                        ? Palette.mix(palette.series(ValueFigures.ACTIVE_SLOT), palette.background(), 0.75)
                        : palette.background());
        pen.stroke(shape, start ? palette.text() : palette.muted(), start ? 0.2 : 0.07);
    }

    private void drawNode(Pen pen, PolicyGraph.Node node, Rectangle2D box) {
        double em = pen.style().em();
        drawBox(pen, box, node.acts(), node.start());
        double y = box.getMinY() + 0.85 * em;
        double room = box.getWidth() - 0.2 * em;
        // Many nodes get smaller text, since a shortened number says nothing.
        double widest = graph.nodes().stream()
                .flatMap(one -> lines(one).stream())
                .mapToDouble(line -> Pen.width(line, pen.style().font()))
                .max()
                .orElseThrow();
        Font font = pen.style().font().deriveFont((float) (em
                * Math.min(1, 0.97 * room / Math.min(widest, Math.max(3.2 * em, 1.2 * room)))));
        for (String line : lines(node)) {
            pen.text(
                    Pen.fittedName(line, font, room),
                    font,
                    pen.style().palette().text(),
                    box.getCenterX(),
                    y,
                    0.5);
            y += 1.1 * em;
        }
        Font small = font.deriveFont(0.8f * font.getSize2D());
        pen.text(
                percent(node.share()),
                small,
                Palette.mix(pen.style().palette().text(), pen.style().palette().muted(), 0.6),
                box.getCenterX(),
                y,
                0.5);
    }

    /** Draws an arrow in its feedback's colour, or in that of text for -1. The head is hollow if it is not direct. */
    private static void drawArrow(Pen pen, CubicCurve2D curve, int feedback, double ems, boolean direct) {
        Palette palette = pen.style().palette();
        Color colour = feedback < 0 ? palette.text() : palette.series(SLOTS.get(feedback % SLOTS.size()));
        pen.stroke(curve, colour, ems, Palette.dashes(feedback + 1));
        double em = pen.style().em();
        Point2D before = GraphArcs.at(curve, 0.93);
        Path2D head = new Path2D.Double();
        head.moveTo(0, 0);
        head.lineTo(-0.62 * em, 0.24 * em);
        head.lineTo(-0.62 * em, -0.24 * em);
        head.closePath();
        AffineTransform turn = AffineTransform.getTranslateInstance(curve.getX2(), curve.getY2());
        turn.rotate(curve.getX2() - before.getX(), curve.getY2() - before.getY());
        pen.fill(turn.createTransformedShape(head), direct ? colour : palette.background());
        pen.stroke(turn.createTransformedShape(head), colour, 0.07);
    }

    /** A row for each arrow, with the node that it leaves. */
    @Override
    public Table data() {
        List<String> columns = Stream.of(
                        Stream.of("Node"),
                        IntStream.range(0, isHidden() ? arm().stateCount() : 1)
                                .mapToObj(i -> isHidden() ? arm().stateName(i) : "State"),
                        Stream.of(
                                "Action",
                                "Share of epochs",
                                "Feedback",
                                "Probability",
                                "Epochs",
                                "To node",
                                "Only the nearest"))
                .flatMap(names -> names)
                .toList();
        return new Table(
                columns,
                graph.arrows().stream()
                        .map(arrow -> {
                            PolicyGraph.Node node = graph.nodes().get(arrow.from());
                            List<Object> row = new ArrayList<>(List.of(arrow.from() + 1));
                            row.addAll(
                                    isHidden() ? node.belief().stream().boxed().toList() : lines(node));
                            row.addAll(List.of(
                                    node.acts() ? "active" : "passive",
                                    node.share(),
                                    arrow.feedback(),
                                    arrow.chance(),
                                    arrow.epochs() == 0 ? (Object) "to the horizon" : (Object) (double) arrow.epochs(),
                                    arrow.to() < graph.nodes().size() ? (Object) (arrow.to() + 1) : "other",
                                    arrow.direct() ? 0 : 1));
                            return row;
                        })
                        .toList(),
                provenance());
    }

    @Override
    public List<String> provenance() {
        return Stream.concat(
                        Provenance.of(project).stream(),
                        Stream.of("policy-graph: arm=" + project.armName(entry) + " subsidy=" + Numbers.exact(subsidy)))
                .toList();
    }

    @Override
    public String names() {
        return Labels.names(arm());
    }

    @Override
    public double aspect() {
        return 0.72;
    }
}
