package whittle.ui.beliefs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.View;
import whittle.model.Keyed;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.core.Session;
import whittle.ui.export.Exports;

/** The Beliefs and index tab. */
public final class BeliefsView {
    private final BeliefsModel model;
    private final VBox root;

    public BeliefsView(Session session, BeliefsModel model) {
        this.model = model;
        IndexPlots plots = new IndexPlots(session, model);
        BeliefCanvas canvas = new BeliefCanvas(session, model);
        canvas.root().setId("belief-canvas");
        canvas.root().setUserData(canvas);
        HBox tools = new HBox(
                Controls.button(Feather.MAXIMIZE, "Show the whole picture", () -> model.camera.set(Camera.HOME)),
                new Exports(session).figureTools(model::figure));
        Controls.rigid(tools);
        tools.disableProperty().bind(model.figure.map(Optional::isEmpty));
        HBox top = Controls.row(Controls.growing(options()), tools);
        top.setAlignment(Pos.TOP_LEFT);
        VBox picture = Controls.styled(
                Controls.column(top, Controls.growing(canvas.root()), new Sliders(model).root), "left-of-divider");
        VBox table = Controls.styled(
                Controls.column(
                        Controls.growing(new IndexTableView(session, model).root),
                        new BeliefDetails(model, plots::showAdvantage).root),
                "right-of-divider");
        SplitPane split = new SplitPane(picture, table);
        session.preferences().remember("beliefs.divider", split, 0.515);
        Button compare = Controls.named(
                Controls.button("Compare arms…", "Show the indices of several arms in one chart.", plots::compare),
                "compare-arms");
        Button explain = Controls.named(
                Controls.button(
                        "Explain…",
                        "Show the arm's value and its policy graph at a subsidy.",
                        () -> model.arm
                                .get()
                                .ifPresent(arm -> new SubsidyFigures(session, arm, model.subsidy.get()).show())),
                "explain");
        explain.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> model.arm.get().isEmpty() || model.stale.get(), model.arm, model.stale));
        VerdictBar verdict = new VerdictBar(session, model);
        root = Controls.styled(
                Controls.column(
                        verdict.full(Controls.rigid(Controls.row(explain, compare))),
                        Controls.growing(split),
                        verdict.caveats()),
                "pane");
    }

    public Node root() {
        return root;
    }

    private Node options() {
        DropDown<View> view = Controls.named(
                DropDown.of(
                        "View",
                        "How the beliefs are laid out. Drag to move or turn them, and scroll to zoom.",
                        View.class,
                        model.view::set),
                "view");
        DropDown<Keyed> colouring = Controls.named(
                new DropDown<>(
                        "Colour",
                        "What the colour of a belief shows. Visit frequency is its share of epochs under the Whittle policy. A formula is read as in the first epoch.",
                        List.of(),
                        Keyed::label,
                        model::colourBy),
                "colour");
        colouring.setPrefWidth(180);
        CheckBox heat = Controls.named(
                Controls.check(
                        "Heat map", "Colour the whole triangle by the point-based index.", model.wantsHeatMap::set),
                "heat-map");
        List<DropDown<Integer>> corners =
                IntStream.range(0, 3).mapToObj(this::corner).toList();
        Runnable refresh = () -> {
            List<View> views =
                    model.arm.get().map(arm -> View.available(arm.solution())).orElse(List.of(model.view.get()));
            view.display(views, model.view.get());
            Controls.show(view, views.size() > 1);
            colouring.display(model.colourings(), model.colouredBy());
            heat.setSelected(model.wantsHeatMap.get());
            Controls.show(heat, model.allowsHeatMap());
            List<Integer> states = IntStream.range(
                            0,
                            model.arm.get().map(arm -> arm.solution().states()).orElse(0))
                    .boxed()
                    .toList();
            for (int k = 0; k < 3; k++) {
                Controls.show(corners.get(k), model.view.get() == View.THREE_STATES && !states.isEmpty());
                corners.get(k).display(states, model.corners.get().get(k));
            }
        };
        for (ObservableValue<?> input :
                List.of(model.arm, model.view, model.colouring, model.policy, model.wantsHeatMap, model.corners)) {
            input.addListener((property, before, now) -> refresh.run());
        }
        refresh.run();
        view.prefWidthProperty()
                .bind(model.view.map(shown -> 56 + 6.6 * shown.label().length()));
        FlowPane options = Controls.flow(view, heat, colouring);
        options.getChildren().addAll(corners);
        return options;
    }

    // Choosing a state that another corner has swaps the two.
    private DropDown<Integer> corner(int place) {
        return new DropDown<>(
                "Corner " + (place + 1),
                "A state at a corner of the triangle. Beliefs are placed by their odds among the three.",
                List.of(),
                state -> model.arm.get().map(arm -> arm.arm().stateName(state)).orElse(""),
                state -> {
                    List<Integer> corners = new ArrayList<>(model.corners.get());
                    Collections.replaceAll(corners, state, corners.get(place));
                    corners.set(place, state);
                    model.corners.set(List.copyOf(corners));
                });
    }
}
