package whittle.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Legend;
import whittle.figure.draw.Origin;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Pen;
import whittle.figure.draw.Style;
import whittle.figure.draw.Symbols;
import whittle.figure.draw.TextBlock;
import whittle.io.Provenance;
import whittle.io.table.Table;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.PolicyId;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.policy.catalogue.Contender;
import whittle.study.Solver;
import whittle.study.Walkthrough;

/**
 * One run as arms against epochs. A cell's colour is the true state, and a marker is an activation, which tells the action and
 * the feedback. A small marker is what a resting arm showed.
 *
 * @param shown the numbers of the arms that have a row: all, or else those activated most
 */
public record TimelineFigure(
        Project project, PolicyId policy, int run, Walkthrough.Position played, List<Integer> shown) implements Figure {
    public static final int EPOCHS = 40;
    private static final int MOST_EPOCHS = 500;
    private static final int MOST_ARMS = 16;
    private static final int MOST_IN_KEY = 9;
    private static final String ACTIVE = "Active";

    /** The size of a resting arm's marker beside an active one's. */
    private static final double AT_REST = 0.5;

    /** The first epochs of the run of this number in a race, counted from 1. */
    public static TimelineFigure of(
            Project project, Contender policy, int run, int epochs, Solver solver, Progress progress) {
        if (run < 1 || epochs < 1 || epochs > MOST_EPOCHS) {
            throw new InvalidInputException(
                    run < 1
                            ? "Runs are numbered from 1."
                            : "A timeline shows from 1 to " + MOST_EPOCHS + " epochs, not " + epochs + ".");
        }
        Walkthrough walk = new Walkthrough(project, policy, run - 1, solver, progress.stage(0, 0.5));
        Walkthrough.Position position = walk.begin(progress);
        int[] activations = new int[position.arms().size()];
        while (!position.finished() && position.turns().size() < epochs) {
            progress.step(0.5 + 0.5 * position.turns().size() / epochs, "Playing the run");
            position.suggestion().keySet().forEach(arm -> activations[arm]++);
            position = walk.play(position, position.suggestion(), progress);
        }
        return new TimelineFigure(
                project,
                policy.id(),
                run,
                position,
                IntStream.range(0, activations.length)
                        .boxed()
                        .sorted(Comparator.comparingInt(arm -> activations.length > MOST_ARMS ? -activations[arm] : 0))
                        .limit(MOST_ARMS)
                        .toList());
    }

    @Override
    public String key() {
        return "timeline";
    }

    @Override
    public Optional<Origin> origin() {
        return Optional.of(new Origin(project, key())
                .with(Origin.Flag.POLICY, policy.key())
                .with(Origin.Flag.RUN, run)
                .with(Origin.Flag.EPOCHS, played.turns().size()));
    }

    @Override
    public Labels labels() {
        return new Labels(
                policy.label() + ", run " + run,
                "Epoch"
                        + (shown.size() < played.arms().size()
                                ? "; the " + shown.size() + " most active of "
                                        + played.arms().size() + " arms"
                                : ""),
                "",
                "");
    }

    private Arm model(int arm) {
        return played.model(arm);
    }

    /** What a marker stands for. */
    private record Event(String action, String feedback) {
        static Event of(Arm arm, int action, String feedback) {
            return new Event(arm.hasActions() ? arm.actionName(action) : ACTIVE, feedback);
        }

        String name() {
            return action + (feedback.isEmpty() ? "" : ": " + feedback);
        }
    }

    private record Marker(int shape, boolean solid) {}

    /**
     * If there are several actions and none has over two feedbacks, the shape tells the action and the fill the feedback.
     * Otherwise each event has its own shape, and the fills alternate so that small markers can still be told apart.
     */
    private Map<Event, Marker> markers() {
        List<Event> events = events();
        List<String> actions = events.stream().map(Event::action).toList();
        List<String> distinct = actions.stream().distinct().toList();
        boolean byAction = distinct.size() > 1
                && distinct.stream().allMatch(action -> Collections.frequency(actions, action) <= 2);
        Map<Event, Marker> markers = new LinkedHashMap<>();
        for (int k = 0; k < events.size(); k++) {
            String action = actions.get(k);
            markers.put(
                    events.get(k),
                    byAction
                            ? new Marker(distinct.indexOf(action), actions.indexOf(action) == k)
                            : new Marker(k, k % 2 == 0));
        }
        return markers;
    }

    /** All that can happen, with what resting arms show last. */
    private List<Event> events() {
        List<Arm> models = shown.stream().map(this::model).distinct().toList();
        return Stream.concat(
                        models.stream()
                                .flatMap(arm -> IntStream.range(1, arm.actionCount())
                                        .boxed()
                                        .flatMap(action -> events(arm, action))),
                        models.stream().flatMap(arm -> events(arm, 0)))
                .distinct()
                .toList();
    }

    private static Stream<Event> events(Arm arm, int action) {
        ActionDynamics dynamics = arm.kind() == ArmKind.HIDDEN ? new Dynamics(arm.asTrue()).action(action) : null;
        if (dynamics == null || dynamics.isSilent()) {
            return action == 0 ? Stream.empty() : Stream.of(Event.of(arm, action, ""));
        }
        return IntStream.range(0, dynamics.feedbacks())
                .mapToObj(feedback -> Event.of(arm, action, dynamics.feedbackName(feedback)));
    }

    private int states() {
        return shown.stream().mapToInt(arm -> model(arm).stateCount()).max().orElseThrow();
    }

    /** Paler than the scale, so that the markers stand out on every state. */
    private static Color colour(Palette palette, int state, int states) {
        return Palette.mix(palette.scale(state / Math.max(1.0, states - 1)), palette.background(), 0.4);
    }

    @Override
    public void draw(Graphics2D g, double width, double height, Style style) {
        Pen pen = new Pen(g, style);
        double em = style.em();
        Map<Event, Marker> markers = markers();
        int states = states();
        pen.fill(new Rectangle2D.Double(0, 0, width, height), style.palette().background());
        double top = key(pen, width, markers).drawAtTop() + 0.4 * em;
        double left = 0.8 * em
                + Math.min(
                        width / 3,
                        shown.stream()
                                .mapToDouble(
                                        arm -> Pen.width(played.arms().get(arm).name(), style.small()))
                                .max()
                                .orElseThrow());
        double cell = (width - left - 1.2 * em) / played.turns().size();
        TextBlock label = TextBlock.of(style.labels().x(), style.font(), width - left);
        double room = height - top - 1.7 * em - label.height(1.4 * em);
        double row = Math.min(3 * em, room / shown.size());
        top += (room - row * shown.size()) / 2;
        for (int k = 0; k < shown.size(); k++) {
            int arm = shown.get(k);
            double y = top + (k + 0.5) * row;
            pen.text(
                    Pen.fittedName(played.arms().get(arm).name(), style.small(), left - 0.7 * em),
                    style.small().deriveFont((float) Math.min(0.9 * em, 0.95 * row)),
                    style.palette().text(),
                    left - 0.4 * em,
                    y,
                    1);
            for (int t = 0; t < played.turns().size(); t++) {
                // Each cell overlaps the next, so that no seam shows between them.
                pen.fill(
                        new Rectangle2D.Double(
                                left + t * cell,
                                y - 0.44 * row,
                                Math.min(2, played.turns().size() - t) * cell,
                                0.88 * row),
                        colour(
                                style.palette(),
                                (int) played.turns().get(t).states().get(arm),
                                states));
            }
            for (int t = 0; t < played.turns().size(); t++) {
                String feedback = played.turns().get(t).feedbacks().get(arm);
                int action = played.turns().get(t).actions().getOrDefault(arm, 0);
                if (feedback != null) {
                    mark(
                            pen,
                            Objects.requireNonNull(markers.get(Event.of(model(arm), action, feedback))),
                            new Point2D.Double(left + (t + 0.5) * cell, y),
                            (action == 0 ? AT_REST : 1)
                                    * Math.min(0.33 * em, 0.34 * Math.min(Math.max(cell, 0.55 * em), row)));
                }
            }
        }
        double base = top + row * shown.size();
        Pen.ticks(
                        1,
                        Math.max(3, played.turns().size()),
                        Math.min(played.turns().size() - 1, (width - left) / (3.5 * em)))
                .forEach((epoch, text) -> {
                    if (epoch <= played.turns().size()) {
                        double x = left + (epoch - 0.5) * cell;
                        pen.stroke(
                                new Line2D.Double(x, base, x, base + 0.3 * em),
                                style.palette().muted(),
                                0.08);
                        pen.tick(text, x, base + 0.9 * em, 0.5);
                    }
                });
        label.draw(pen, (left + width) / 2, base + 2.2 * em, 0.5);
    }

    private static void mark(Pen pen, Marker marker, Point2D at, double radius) {
        Palette palette = pen.style().palette();
        Shape shape = AffineTransform.getTranslateInstance(at.getX(), at.getY())
                .createTransformedShape(Symbols.of(marker.shape, radius));
        pen.fill(shape, marker.solid ? palette.text() : palette.background());
        pen.stroke(shape, palette.text(), 0.22 * radius / pen.style().em());
    }

    private Legend key(Pen pen, double width, Map<Event, Marker> markers) {
        Legend key = new Legend(pen, width);
        double em = pen.style().em();
        int states = states();
        for (int state :
                states <= MOST_IN_KEY ? IntStream.range(0, states).toArray() : new int[] {0, states / 2, states - 1}) {
            List<String> names = shown.stream()
                    .map(this::model)
                    .filter(arm -> state < arm.stateCount())
                    .map(arm -> arm.stateName(state))
                    .distinct()
                    .toList();
            key.add(
                    names.size() == 1 ? names.get(0) : "State " + (state + 1),
                    at -> pen.fill(
                            new Rectangle2D.Double(at.getX() - 0.55 * em, at.getY() - 0.4 * em, 1.1 * em, 0.8 * em),
                            colour(pen.style().palette(), state, states)));
        }
        List<Event> resting =
                shown.stream().flatMap(arm -> events(model(arm), 0)).toList();
        markers.entrySet().stream()
                .limit(project.isPlain() ? MOST_IN_KEY : 2L * MOST_IN_KEY)
                .forEach(entry -> key.add(
                        entry.getKey().name(),
                        at -> mark(
                                pen,
                                entry.getValue(),
                                at,
                                (resting.contains(entry.getKey()) ? AT_REST : 1) * 0.3 * em)));
        return key;
    }

    /** The data covers all arms, not only those that are drawn. */
    @Override
    public Table data() {
        return new Table(
                List.of("Epoch", "Arm", "True state", project.isPlain() ? "Active" : "Action", "Feedback"),
                played.turns().stream()
                        .flatMap(turn -> IntStream.range(0, played.arms().size())
                                .mapToObj(arm -> List.<Object>of(
                                        turn.epoch(),
                                        played.arms().get(arm).name(),
                                        model(arm).stateName((int) turn.states().get(arm)),
                                        turn.actions().getOrDefault(arm, 0),
                                        turn.feedbacks().getOrDefault(arm, ""))))
                        .toList(),
                provenance());
    }

    @Override
    public List<String> provenance() {
        return Stream.concat(
                        Provenance.of(project).stream(), Stream.of("timeline: policy=" + policy.key() + " run=" + run))
                .toList();
    }

    @Override
    public String names() {
        return Stream.concat(
                        shown.stream().map(arm -> played.arms().get(arm).name() + "\n" + Labels.names(model(arm))),
                        events().stream().map(Event::name))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public double aspect() {
        return Math.min(0.8, 0.3 + 0.035 * shown.size());
    }
}
