package whittle.ui.export;

import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.fx.ChartViewer;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Look;
import whittle.figure.draw.Palette;
import whittle.figure.draw.Style;
import whittle.model.Numbers;
import whittle.model.Values;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** A live chart in the window's theme, with its author's choices. Drag to zoom; a double click zooms out. */
public final class ChartPane {
    private static final double LOW = 240;

    private final Session session;
    private final JobSlot building;
    private final Label placeholder = Controls.styled(Controls.hint(""), "placeholder");
    private final Label readout = Controls.styled(new Label(), "readout");
    private final StackPane root = Controls.styled(new StackPane(placeholder), "chart-pane");
    private final ReadOnlyObjectWrapper<@Nullable ChartFigure> figure = new ReadOnlyObjectWrapper<>();
    /** Where height is scarce, the legend goes beside the plot. */
    private final BooleanBinding low =
            root.heightProperty().lessThan(LOW).and(root.widthProperty().greaterThan(2 * LOW));

    private final Exports exports;
    private final LiveChoices choices;
    private final InvalidationListener themeChanged = observable -> redraw();
    private @Nullable Supplier<ChartFigure> source;
    private @Nullable ChartViewer viewer;
    private Look look = Look.PLAIN;
    private boolean outdated;

    /** The ranges of the two axes when the chart is not zoomed. */
    private List<Range> whole = List.of();

    private record Built(ChartFigure figure, JFreeChart chart, LiveChoices.Styled styled) {}

    public ChartPane(Session session, String name) {
        this.session = session;
        building = session.newJobSlot();
        exports = new Exports(session);
        choices = new LiveChoices(session, this::redraw);
        root.setMinSize(0, 0);
        root.setAccessibleText(name);
        root.setFocusTraversable(true);
        readout.setMouseTransparent(true);
        readout.setVisible(false);
        StackPane.setAlignment(readout, Pos.TOP_RIGHT);
        warmUp();
        low.addListener((property, before, now) -> redraw());
        // The room that a legend inside needs depends on the size.
        root.layoutBoundsProperty().addListener((property, before, now) -> {
            if (look.legend().isInside()) {
                redraw();
            }
        });
        session.dark().addListener(new WeakInvalidationListener(themeChanged));
        ClipboardRequest.handle(root, ClipboardRequest.COPY, () -> figure().ifPresent(exports::copy));
    }

    // A first chart loads hundreds of classes, which must not happen on the JavaFX thread. One outside any scene may be
    // drawn off it.
    private void warmUp() {
        session.jobs()
                .start(
                        "",
                        job -> {
                            ChartFigure sample = ChartFigure.of(
                                    "",
                                    new Labels("", "x", "y", ""),
                                    ChartFigure.Marks.LINES,
                                    Collections.nCopies(2, Trace.of("y", 1, Values.of(0, 1), Values.of(0, 1))),
                                    List.of());
                            ChartViewer unseen = new ChartViewer(
                                    sample.chart(
                                            400,
                                            300,
                                            Style.of(sample, Palette.LIGHT, Session.FONT_SIZE, sample.labels())),
                                    false);
                            unseen.getCanvas().setWidth(400);
                            unseen.getCanvas().setHeight(300);
                            return unseen;
                        },
                        unseen -> {});
    }

    public Region root() {
        return root;
    }

    public Optional<Figure> figure() {
        return Optional.ofNullable(figure.get());
    }

    /** The buttons that copy and export whatever is shown. */
    public Node tools() {
        Node tools = exports.figureTools(figure.map(shown -> figure()).orElse(Optional.empty()));
        tools.disableProperty().bind(figure.isNull());
        return tools;
    }

    /** Shows a sentence in place of a chart. */
    public void clear(String reason) {
        building.abandon();
        source = null;
        choices.clear();
        figure.set(null);
        placeholder.setText(reason);
        root.getChildren().setAll(placeholder);
    }

    /** The figure is made in the background. If updates come faster than they are drawn, the ones between are skipped. */
    public void show(Supplier<ChartFigure> maker) {
        source = maker;
        redraw();
    }

    private void redraw() {
        Supplier<ChartFigure> maker = source;
        outdated = building.busy().get();
        if (maker == null || outdated) {
            return;
        }
        double width = Math.max(LOW, root.getWidth());
        double height = Math.max(LOW / 2, root.getHeight());
        boolean beside = low.get();
        Function<Figure, LiveChoices.Styled> styler = choices.styler(Session.FONT_SIZE, width, height);

        building.start(
                "",
                job -> {
                    ChartFigure made = maker.get();
                    LiveChoices.Styled styled = styler.apply(made);
                    Style style = styled.style();
                    boolean moves = beside && style.look().legend() == Look.Legend.TOP;
                    return new Built(
                            made,
                            made.chart(
                                    width,
                                    height,
                                    moves ? style.with(style.look().withLegend(Look.Legend.RIGHT)) : style),
                            styled);
                },
                built -> {
                    display(built);
                    if (outdated) {
                        redraw();
                    }
                },
                failure -> {
                    if (outdated) {
                        redraw();
                    } else {
                        clear(failure.message());
                    }
                });
    }

    private void display(Built built) {
        if (viewer == null) {
            viewer = newViewer();
        }
        ChartFigure before = figure.get();
        Look next = built.styled().wanted();
        List<ValueAxis> axes = axes(built.chart());
        List<Range> ranges = axes.stream().map(ValueAxis::getRange).toList();
        boolean same = before != null && before.labels().equals(built.figure().labels()) && look.equals(next);
        for (int k = 0; same && k < axes.size(); k++) {
            Range seen = axes(viewer.getChart()).get(k).getRange();
            if (!seen.equals(whole.get(k)) && !(axes.get(k) instanceof SymbolAxis)) {
                axes.get(k).setRange(seen);
            }
        }
        whole = ranges;
        look = next;
        // The canvas forgets its fill after each drawing, while the library skips setting the colour that it used last.
        viewer.getCanvas()
                .getGraphicsContext2D()
                .setFill(Color.web(Controls.hex(session.palette().background())));
        viewer.setChart(built.chart());
        figure.set(built.figure());
        choices.shown(built.styled());
        if (!root.getChildren().contains(viewer)) {
            root.getChildren().setAll(viewer, choices.note(), readout);
        }
    }

    private static List<ValueAxis> axes(JFreeChart chart) {
        return List.of(chart.getXYPlot().getDomainAxis(), chart.getXYPlot().getRangeAxis());
    }

    private ChartViewer newViewer() {
        ChartViewer made = new ChartViewer(null, false);
        made.getCanvas().setTooltipEnabled(false);
        ContextMenu menu = new ContextMenu(
                Controls.item("Zoom out", () -> resetZoom(made)),
                Controls.item("Copy figure", () -> figure().ifPresent(exports::copy)),
                Controls.item("Keep figure", () -> figure().ifPresent(exports::keep)),
                Controls.item("Export figure…", () -> figure().ifPresent(exports::export)));
        made.setOnContextMenuRequested(
                event -> menu.show(made.getScene().getWindow(), event.getScreenX(), event.getScreenY()));
        made.addEventHandler(MouseEvent.MOUSE_CLICKED, event -> {
            root.requestFocus();
            if (event.getClickCount() == 2) {
                resetZoom(made);
            }
        });
        made.addEventHandler(MouseEvent.MOUSE_MOVED, event -> read(made, event.getX(), event.getY()));
        made.addEventHandler(MouseEvent.MOUSE_EXITED, event -> readout.setVisible(false));
        return made;
    }

    private void resetZoom(ChartViewer shown) {
        for (int k = 0; k < whole.size(); k++) {
            axes(shown.getChart()).get(k).setRange(whole.get(k));
        }
    }

    private void read(ChartViewer shown, double x, double y) {
        ChartRenderingInfo info = shown.getRenderingInfo();
        Rectangle2D area =
                info == null ? new Rectangle2D.Double() : info.getPlotInfo().getDataArea();
        readout.setVisible(area.contains(x, y));
        XYPlot plot = shown.getChart().getXYPlot();
        String across = plot.getDomainAxis() instanceof SymbolAxis
                ? ""
                : Numbers.significant(plot.getDomainAxis().java2DToValue(x, area, RectangleEdge.BOTTOM), 3) + ",  ";
        readout.setText(
                across + Numbers.significant(plot.getRangeAxis().java2DToValue(y, area, RectangleEdge.LEFT), 4));
    }
}
