package whittle.ui.beliefs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import whittle.figure.simplex.Colouring;
import whittle.figure.simplex.View;
import whittle.io.latex.Maths;
import whittle.model.Keyed;
import whittle.ui.beliefs.inspector.StepChoice;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;

/** The controls above a picture of beliefs. Those that come and go stand last, so that they push no other aside. */
record ViewOptions(BeliefsModel model) {
    /** The layout, and the corners of a triangle of three chosen states. */
    List<Node> layout() {
        return Stream.<Node>concat(Stream.of(view()), corners().stream()).toList();
    }

    /** The same with the colours. */
    List<Node> layoutAndColours() {
        return Stream.<Node>concat(
                        Stream.of(Controls.named(view(), "view"), colouring(), heatMap(), step()), corners().stream())
                .toList();
    }

    private void follow(Runnable refresh) {
        for (ObservableValue<?> input :
                List.of(model.arm, model.view, model.colouring, model.policy, model.wantsHeatMap, model.corners)) {
            input.addListener((property, before, now) -> refresh.run());
        }
        refresh.run();
    }

    private DropDown<View> view() {
        DropDown<View> view = DropDown.of(
                "View",
                "How the beliefs are laid out. Drag to move or turn them, and scroll to zoom.",
                View.class,
                model.view::set);
        follow(() -> {
            List<View> views =
                    model.arm.get().map(arm -> View.available(arm.solution())).orElse(List.of(model.view.get()));
            view.display(views, model.view.get());
            view.setPrefWidth(36 + 6.2 * model.view.get().label().length());
            Controls.show(view, views.size() > 1);
        });
        return view;
    }

    private Node colouring() {
        DropDown<Keyed> colouring = new DropDown<>(
                "Colour",
                "What the colour of a belief shows. Visit frequency is its share of epochs under the Whittle policy. A formula is read as in the first epoch.",
                List.of(),
                choice -> choice == Colouring.INDEX && model.inspector.hasSteps() ? "Step index" : choice.label(),
                model::colourBy);
        colouring.setPrefWidth(124);
        follow(() -> colouring.display(model.colourings(), model.colouredBy()));
        return Controls.named(colouring, "colour");
    }

    private Node step() {
        return Controls.named(
                StepChoice.of(
                        model.inspector,
                        "The action whose step index is shown. With a price, the beliefs that take a cheaper one are grey.",
                        model.colouring.isNotEqualTo(Colouring.ACTION)),
                "step");
    }

    private Node heatMap() {
        CheckBox heat = Controls.check(
                "Heat map", "Colour the whole triangle by the true arm's index.", model.wantsHeatMap::set);
        follow(() -> {
            heat.setSelected(model.wantsHeatMap.get());
            Controls.show(heat, model.allowsHeatMap());
        });
        return Controls.named(heat, "heat-map");
    }

    private List<Node> corners() {
        return IntStream.range(0, 3).mapToObj(this::corner).toList();
    }

    // Choosing a state that another corner has swaps the two.
    private Node corner(int place) {
        DropDown<Integer> corner = new DropDown<>(
                "Corner " + (place + 1),
                "A state at a corner of the triangle. Beliefs are placed by their odds among the three.",
                List.of(),
                state -> model.arm
                        .get()
                        .map(arm -> Maths.plain(arm.arm().stateName(state)))
                        .orElse(""),
                state -> {
                    List<Integer> corners = new ArrayList<>(model.corners.get());
                    Collections.replaceAll(corners, state, corners.get(place));
                    corners.set(place, state);
                    model.corners.set(List.copyOf(corners));
                });
        corner.setPrefWidth(90);
        follow(() -> {
            int states = model.arm.get().map(arm -> arm.solution().states()).orElse(0);
            Controls.show(corner, model.view.get() == View.THREE_STATES && states > 0);
            corner.display(
                    IntStream.range(0, states).boxed().toList(),
                    model.corners.get().get(place));
        });
        return corner;
    }
}
