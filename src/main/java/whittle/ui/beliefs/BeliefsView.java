package whittle.ui.beliefs;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import whittle.figure.FigureKind;
import whittle.figure.draw.Figure;
import whittle.study.SolvedArm;
import whittle.ui.beliefs.inspector.BeliefDetails;
import whittle.ui.beliefs.inspector.IndexTableView;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.core.Session;

/** The Beliefs and index tab: the verdict and the choice of a {@link Mode} above, and the sliders that all modes share below. */
public final class BeliefsView {
    private final Session session;
    private final BeliefsModel model;
    private final GreedyModel greedy;
    private final SubsidyFigures value;
    private final SubsidyFigures graph;
    private final PairModel pair;
    private final Field nodes;
    private final StackPane body = new StackPane();
    private final Map<Mode, Node> pages = new EnumMap<>(Mode.class);
    private final VBox root;
    private final ObservableValue<Boolean> inFront;
    private Left left = new Left(Mode.INDICES, OptionalDouble.empty(), Optional.empty());

    /** How the tab stood when another came in front. */
    private record Left(Mode mode, OptionalDouble subsidy, Optional<SolvedArm> arm) {}

    public BeliefsView(Session session, BeliefsModel model) {
        this.session = session;
        this.model = model;
        greedy = new GreedyModel(session, model);
        value = new SubsidyFigures(session, model, Mode.VALUE, FigureKind.VALUE);
        graph = new SubsidyFigures(session, model, Mode.POLICY_GRAPH, FigureKind.POLICY_GRAPH);
        pair = new PairModel(session, model);
        nodes = Field.whole("Most nodes", "The most beliefs that the graph shows.", graph.nodes::set);
        nodes.display(graph.nodes.get());
        nodes.setPrefColumnCount(2);
        Sliders sliders = new Sliders(model);
        VerdictBar verdict = new VerdictBar(session, model, Optional.of(greedy::goToFailure));
        body.setMinSize(0, 0);
        root = Controls.styled(
                Controls.column(
                        Controls.row(Controls.growing(verdict.row()), modes()),
                        Controls.growing(body),
                        sliders.root,
                        new SpaceSettings(session, model, sliders.subsidyField, nodes).root),
                "pane",
                "beliefs");
        model.mode.addListener((property, before, now) -> showPage());
        showPage();
        inFront = root.parentProperty().flatMap(Node::visibleProperty).orElse(true);
        inFront.addListener((property, before, now) -> follow(now));
    }

    /**
     * Behind another tab the mode and the subsidy are put aside. The Model tab shares the picture of the indices: it has no
     * slider for the subsidy, and the other modes would slow its edits.
     */
    private void follow(boolean shown) {
        if (shown) {
            model.subsidy.set(SolvedArm.sameRows(left.arm, model.arm.get()) ? left.subsidy : OptionalDouble.empty());
            model.mode.set(model.arm.get().stream().allMatch(left.mode::suits) ? left.mode : Mode.INDICES);
        } else {
            left = new Left(model.mode.get(), model.subsidy.get(), model.arm.get());
            model.mode.set(Mode.INDICES);
            model.subsidy.set(OptionalDouble.empty());
        }
    }

    public Node root() {
        return root;
    }

    /** What Export figure means on this tab. */
    public Optional<Figure> figure() {
        ObservableValue<Picture> front = switch (model.mode.get()) {
            case INDICES -> model.picture;
            case VALUE -> value.picture;
            case POLICY_GRAPH -> graph.picture;
            case REGION -> greedy.boundary;
            case TWO_ARMS -> pair.difference.get().figure().isPresent() ? pair.difference : pair.first;
        };
        return front.getValue().figure();
    }

    private Node modes() {
        HBox modes = Controls.styled(new HBox(), "modes");
        for (Mode mode : Mode.values()) {
            ToggleButton button = Controls.explained(new ToggleButton(mode.label()), mode.label(), mode.help);
            button.setOnAction(event -> {
                button.setSelected(true);
                model.mode.set(mode);
            });
            model.mode.addListener((property, before, now) -> button.setSelected(now == mode));
            button.setSelected(model.mode.get() == mode);
            Controls.shownWhen(button, model.arm.map(arm -> arm.stream().allMatch(mode::suits)));
            int place = modes.getChildren().size();
            boolean last = place == Mode.values().length - 1;
            Controls.styled(button, place == 0 ? Styles.LEFT_PILL : last ? Styles.RIGHT_PILL : Styles.CENTER_PILL);
            modes.getChildren().add(Controls.named(button, "mode-" + mode.key()));
        }
        return Controls.rigid(modes);
    }

    /** Each page is built when it is first shown. The value shares the page of the indices, and so their table. */
    private void showPage() {
        Mode mode = model.mode.get() == Mode.VALUE ? Mode.INDICES : model.mode.get();
        Node page = pages.computeIfAbsent(mode, this::page);
        if (!body.getChildren().contains(page)) {
            body.getChildren().add(page);
        }
        pages.values().forEach(other -> Controls.show(other, other.equals(page)));
    }

    private Node page(Mode mode) {
        return switch (mode) {
            case INDICES, VALUE -> indices();
            case POLICY_GRAPH ->
                new BeliefCanvas(session, model, graph.picture)
                        .named("graph-canvas")
                        .under(List.of(Controls.labelled("Most nodes", nodes)));
            case REGION -> new GreedyView(session, model, greedy).root;
            case TWO_ARMS -> new PairView(session, model, pair).root;
        };
    }

    private Node indices() {
        ViewOptions options = new ViewOptions(model);
        StackPane pictures = new StackPane(
                Controls.shownWhen(
                        new BeliefCanvas(session, model, model.picture)
                                .named("belief-canvas")
                                .under(options.layoutAndColours()),
                        model.mode.isNotEqualTo(Mode.VALUE)),
                Controls.shownWhen(
                        new BeliefCanvas(session, model, value.picture)
                                .named("value-canvas")
                                .under(options.layout()),
                        model.mode.isEqualTo(Mode.VALUE)));
        VBox table = Controls.column(
                Controls.growing(new IndexTableView(session, model.inspector).root),
                new BeliefDetails(model.inspector, new IndexPlots(session, model)::showAdvantage).root);
        SplitPane split =
                new SplitPane(Controls.styled(pictures, "left-of-divider"), Controls.styled(table, "right-of-divider"));
        session.preferences().remember("beliefs.divider", split, 0.515);
        return split;
    }
}
