package whittle.ui.beliefs;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.embed.swing.SwingFXUtils;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Raster;
import whittle.figure.draw.Style;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.BeliefPlot;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.io.latex.Maths;
import whittle.model.Numbers;
import whittle.study.SolvedArm;
import whittle.ui.beliefs.inspector.BeliefDetails;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;
import whittle.ui.export.Exports;
import whittle.ui.export.LiveChoices;

/**
 * A {@link Picture} on the screen. It is drawn in the background, by the code that exports it, and one frame at a time.
 * Beliefs can be pointed at, selected and moved; the hover mark lies on top, so that pointing redraws nothing.
 */
final class BeliefCanvas {
    private static final double REACH = 7;
    private static final PseudoClass ASIDE = PseudoClass.getPseudoClass("aside");

    private final Session session;
    private final BeliefsModel model;
    private final ObservableValue<Picture> source;
    private final JobSlot drawing;
    private final LiveChoices choices;
    private final ImageView picture = new ImageView();
    private final Circle ring = Controls.styled(new Circle(6), "hover-ring");
    private final Label tip = Controls.styled(new Label(), "readout");
    private final Pane surface = new Pane(picture, ring, tip);
    private final StackPane root;
    private final ObservableValue<Number> outputScale;
    /** The beliefs in view; null if the picture is of something else. */
    private @Nullable Frame frame;

    private @Nullable IntConsumer chooser;
    private boolean outdated;
    private double lastX;
    private double lastY;

    private record Frame(BeliefFigure figure, BeliefPlot plot) {}

    private record Drawn(@Nullable Frame frame, LiveChoices.Styled styled, Image image, double width, double height) {}

    BeliefCanvas(Session session, BeliefsModel model, ObservableValue<Picture> source) {
        this.source = source;
        this.session = session;
        this.model = model;
        drawing = session.newJobSlot();
        choices = new LiveChoices(session, this::redraw);
        Label obstacle = Controls.styled(Controls.paragraph(""), "badge", "obstacle");
        obstacle.textProperty()
                .bind(Bindings.when(model.stale)
                        .then(Bindings.concat("Out of date. ", model.obstacle))
                        .otherwise(Bindings.when(model.obstacle.isEmpty())
                                .then(Bindings.createStringBinding(
                                        () -> source.getValue().notice(), source))
                                .otherwise(model.obstacle)));
        Button retry = Controls.shownWhen(
                Controls.button(
                        "Compute again", "Try again the arms that were cancelled or failed.", session.indexer()::retry),
                model.canRetry);
        VBox notice = Controls.styled(Controls.column(obstacle, retry), "notice");
        notice.setPickOnBounds(false);
        obstacle.setMouseTransparent(true);
        // Over a picture that is still good, the notice keeps out of the way.
        InvalidationListener placeNotice = changed -> notice.pseudoClassStateChanged(
                ASIDE,
                source.getValue().figure().isPresent() && model.obstacle.get().isEmpty());
        source.addListener(placeNotice);
        model.obstacle.addListener(placeNotice);
        root = Controls.styled(new StackPane(surface, choices.note(), notice), "chart-pane", "belief-canvas");
        root.setMinSize(0, 0);
        surface.setPrefSize(0, 0);
        surface.setFocusTraversable(true);
        surface.setAccessibleText("Belief space. Plus and minus zoom, and the arrows move.");
        picture.setManaged(false);
        picture.opacityProperty().bind(Bindings.when(model.stale).then(0.3).otherwise(1));
        List.of(ring, tip).forEach(mark -> mark.setMouseTransparent(true));
        hover(OptionalInt.empty());

        outputScale = surface.sceneProperty()
                .flatMap(scene -> scene.windowProperty())
                .flatMap(Window::outputScaleXProperty)
                .orElse(1);
        for (ObservableValue<?> input :
                List.of(source, session.dark(), surface.widthProperty(), surface.heightProperty(), outputScale)) {
            input.addListener((property, before, now) -> redraw());
        }
        // Once the pane has a scene its ancestors are known, so it can redraw when one of them becomes visible.
        root.sceneProperty()
                .addListener((property, before, now) -> ancestors()
                        .forEach(node -> node.visibleProperty().addListener((visible, was, is) -> redraw())));
        listen();
    }

    Region root() {
        return root;
    }

    BeliefCanvas named(String id) {
        root.setId(id);
        root.setUserData(this);
        return this;
    }

    /** Makes a click on a belief do this, where it would select the belief. */
    BeliefCanvas choosing(IntConsumer row) {
        chooser = row;
        return this;
    }

    /** The picture under a row of controls, which ends in the buttons that copy and export it. */
    Node under(List<Node> controls) {
        Button whole = Controls.button(Feather.MAXIMIZE, "Show the whole picture", () -> model.camera.set(Camera.HOME));
        whole.visibleProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> !model.camera.get().equals(Camera.HOME)
                                && source.getValue().figure().orElse(null) instanceof BeliefFigure,
                        model.camera,
                        source));
        StackPane.setAlignment(whole, Pos.BOTTOM_RIGHT);
        root.getChildren().add(whole);
        Node tools = new Exports(session).figureTools(source.map(Picture::figure));
        tools.disableProperty().bind(source.map(shown -> shown.figure().isEmpty()));
        FlowPane options = Controls.styled(Controls.flow(controls.toArray(Node[]::new)), "field-row");
        options.setPrefWrapLength(0);
        HBox top = Controls.row(Controls.growing(options), Controls.styled(tools, "icons-only"));
        top.setAlignment(Pos.TOP_LEFT);
        return Controls.styled(Controls.column(top, Controls.growing(root)), "tight");
    }

    private void listen() {
        surface.setOnMouseMoved(event ->
                hover(frame == null ? OptionalInt.empty() : frame.plot().rowAt(event.getX(), event.getY(), REACH)));
        surface.setOnMouseExited(event -> hover(OptionalInt.empty()));
        surface.setOnMousePressed(event -> {
            surface.requestFocus();
            lastX = event.getX();
            lastY = event.getY();
        });
        surface.setOnMouseDragged(event -> {
            drag(event.getX() - lastX, event.getY() - lastY, event.isShiftDown() || !event.isPrimaryButtonDown());
            lastX = event.getX();
            lastY = event.getY();
        });
        surface.setOnMouseClicked(event -> {
            if (event.isStillSincePress() && event.getButton() == MouseButton.PRIMARY) {
                click(event.getX(), event.getY());
            }
        });
        surface.setOnScroll(event -> zoom(Math.exp(event.getDeltaY() / 200), event.getX(), event.getY()));
        surface.setOnZoom(event -> zoom(event.getZoomFactor(), event.getX(), event.getY()));
        surface.setOnKeyPressed(this::pressed);
        ClipboardRequest.handle(
                surface, ClipboardRequest.COPY, () -> source.getValue().figure().ifPresent(new Exports(session)::copy));
    }

    private void pressed(KeyEvent event) {
        switch (event.getCode()) {
            case PLUS, ADD, EQUALS -> model.camera.set(model.camera.get().zoomed(1.4, 0, 0));
            case MINUS, SUBTRACT -> model.camera.set(model.camera.get().zoomed(1 / 1.4, 0, 0));
            case LEFT, RIGHT -> drag(event.getCode() == KeyCode.LEFT ? 25 : -25, 0, event.isShiftDown());
            case UP, DOWN -> drag(0, event.getCode() == KeyCode.UP ? 25 : -25, event.isShiftDown());
            case ESCAPE -> model.inspector.select(OptionalInt.empty());
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void drag(double x, double y, boolean alwaysPan) {
        if (frame != null) {
            Rectangle2D plot = frame.plot().plot();
            Camera camera = model.camera.get();
            boolean turning = frame.figure().view() == View.TETRAHEDRON && !alwaysPan;
            model.camera.set(
                    turning
                            ? camera.turned(x / 120, y / 120)
                            : camera.dragged(x / plot.getWidth(), -y / plot.getHeight()));
        }
    }

    private void zoom(double factor, double x, double y) {
        if (frame != null) {
            Rectangle2D plot = frame.plot().plot();
            model.camera.set(model.camera
                    .get()
                    .zoomed(
                            factor,
                            (x - plot.getCenterX()) / plot.getWidth(),
                            (plot.getCenterY() - y) / plot.getHeight()));
        }
    }

    private void click(double x, double y) {
        // A frame of an earlier solution has other rows.
        if (frame == null
                || !SolvedArm.sameRows(
                        model.arm.get(), Optional.of(frame.figure().arm()))) {
            return;
        }
        OptionalInt row = frame.plot().rowAt(x, y, REACH);
        if (chooser != null) {
            row.ifPresent(chooser);
            return;
        }
        model.inspector.select(row);
        if (row.isEmpty()) {
            frame.plot().beliefAt(x, y).ifPresent(model.inspector::ask);
        }
    }

    private void hover(OptionalInt row) {
        ring.setVisible(row.isPresent());
        tip.setVisible(row.isPresent());
        if (frame == null || row.isEmpty()) {
            return;
        }
        SolvedArm arm = frame.figure().arm();
        Point2D place = frame.plot().placeOf(row.getAsInt());
        ring.setCenterX(place.getX());
        ring.setCenterY(place.getY());
        tip.setText(BeliefDetails.name(arm, row.getAsInt())
                + arm.steps().stream()
                        .map(step -> "\n" + Maths.plain(step.stepLabel()) + " " + step.indexText(row.getAsInt()))
                        .collect(Collectors.joining())
                + colourText(frame.figure(), row.getAsInt()));
        tip.autosize();
        tip.relocate(
                Math.max(0, Math.min(surface.getWidth() - tip.getWidth(), place.getX() + 12)),
                Math.max(0, place.getY() - tip.getHeight() - 10));
    }

    private static String colourText(BeliefFigure figure, int row) {
        Shading shading = figure.shading();
        if (shading.isByAction()) {
            return "\nBest action: "
                    + Maths.plain(
                            figure.arm().arm().actionName(figure.bestActions().get(row)));
        }
        return shading.label().equals(figure.arm().stepLabel())
                ? ""
                : "\n" + shading.label() + ": "
                        + Numbers.significant(shading.values().get(row), 4);
    }

    private void redraw() {
        Figure figure = source.getValue().figure().orElse(null);
        double width = surface.getWidth();
        double height = surface.getHeight();
        if (figure == null) {
            drawing.abandon();
            display(null);
        }
        outdated = drawing.busy().get();
        if (figure == null || outdated || !inView() || width < 120 || height < 100) {
            return;
        }
        Function<Figure, LiveChoices.Styled> styler =
                choices.styler(width < 420 || height < 300 ? 11 : Session.FONT_SIZE, width, height);
        double scale = outputScale.getValue().doubleValue();
        drawing.start("", job -> draw(styler.apply(figure), width, height, scale), drawn -> {
            display(drawn);
            if (outdated) {
                redraw();
            }
        });
    }

    private static Drawn draw(LiveChoices.Styled styled, double width, double height, double scale) {
        Figure figure = styled.figure();
        Style style = styled.style();
        Frame frame =
                figure instanceof BeliefFigure beliefs ? new Frame(beliefs, beliefs.plot(width, height, style)) : null;
        BufferedImage image = Raster.of(
                width, height, scale, frame != null ? frame.plot()::draw : g -> figure.draw(g, width, height, style));
        return new Drawn(frame, styled, SwingFXUtils.toFXImage(image, null), width, height);
    }

    // Each tab and mode has its own canvas, and those behind must not hold up the one in front.
    private boolean inView() {
        return ancestors().allMatch(Node::isVisible);
    }

    private Stream<Node> ancestors() {
        return Stream.<Node>iterate(root, Objects::nonNull, Node::getParent);
    }

    private void display(@Nullable Drawn drawn) {
        frame = drawn == null ? null : drawn.frame();
        if (drawn == null) {
            choices.clear();
        } else {
            choices.shown(drawn.styled());
        }
        picture.setImage(drawn == null ? null : drawn.image());
        picture.setFitWidth(drawn == null ? 0 : drawn.width());
        picture.setFitHeight(drawn == null ? 0 : drawn.height());
        hover(OptionalInt.empty());
    }

    /** Where a row is drawn, on the screen. */
    Optional<javafx.geometry.Point2D> screenPlaceOf(int row) {
        return Optional.ofNullable(frame)
                .map(shown -> shown.plot().placeOf(row))
                .map(place -> surface.localToScreen(place.getX(), place.getY()));
    }

    Optional<BeliefFigure> shown() {
        return Optional.ofNullable(frame).map(Frame::figure);
    }
}
