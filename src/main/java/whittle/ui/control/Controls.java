package whittle.ui.control;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.io.latex.Maths;

/** The small controls that every pane is made of, each with a tooltip and an accessible name. */
public final class Controls {
    private static final PseudoClass DANGER = PseudoClass.getPseudoClass("danger");

    private Controls() {}

    public static <T extends Node> T styled(T node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    public static <T extends Node> T named(T node, String id) {
        node.setId(id);
        return node;
    }

    public static <T extends Control> T explained(T control, String name, String help) {
        Tooltip tooltip = new Tooltip(help);
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(340);
        tooltip.setShowDelay(Duration.millis(450));
        tooltip.setShowDuration(Duration.seconds(30));
        control.setTooltip(tooltip);
        control.setAccessibleText(name);
        control.setAccessibleHelp(help);
        return control;
    }

    /** A label that is never shortened. */
    public static Label label(String text) {
        Label label = new Label(text);
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }

    public static Label heading(String text) {
        return styled(paragraph(text), "heading");
    }

    /** A label that wraps, and takes no room while it is empty. */
    public static Label paragraph(String text) {
        Label label = new Label(text);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return shownWhen(label, label.textProperty().isNotEmpty());
    }

    public static Label hint(String text) {
        return styled(paragraph(text), "hint");
    }

    /** A hint that is always one line high. What does not fit is cut off, and its tooltip has it all. */
    public static Label line(String text) {
        Label label = explained(styled(new Label(text), "hint", "line"), text, text);
        Tooltip tooltip = label.getTooltip();
        tooltip.textProperty().bind(label.textProperty());
        label.tooltipProperty().bind(label.textProperty().map(shown -> shown.isEmpty() ? null : tooltip));
        label.accessibleTextProperty().bind(label.textProperty());
        label.setMinWidth(0);
        return label;
    }

    /** For errors, with no text yet. */
    public static Label complaint() {
        return styled(paragraph(""), "complaint");
    }

    public static Button button(String text, String help, Runnable action) {
        Button button = explained(new Button(text), text, help);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Button button(Feather icon, String name, Runnable action) {
        Button button = button("", name, action);
        button.setAccessibleText(name);
        button.setGraphic(new FontIcon(icon));
        return styled(button, Styles.FLAT, "tool");
    }

    /** A button that reads Run, and Stop while its work is running. */
    public static Button runButton(String help, ObservableValue<Boolean> running, Runnable run, Runnable stop) {
        Button button = styled(button("Run", help, () -> (running.getValue() ? stop : run).run()), Styles.ACCENT);
        button.setMinWidth(84);
        button.textProperty().bind(running.map(busy -> busy ? "Stop" : "Run"));
        button.accessibleTextProperty().bind(button.textProperty());
        button.graphicProperty().bind(running.map(busy -> new FontIcon(busy ? Feather.SQUARE : Feather.PLAY)));
        return button;
    }

    public static CheckBox check(String text, String help, Consumer<Boolean> clicked) {
        CheckBox box = explained(new CheckBox(text), text, help);
        box.setMinWidth(Region.USE_PREF_SIZE);
        box.setOnAction(event -> clicked.accept(box.isSelected()));
        return box;
    }

    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static MenuButton menu(Feather icon, String name, MenuItem... items) {
        return styled(
                explained(new MenuButton("", new FontIcon(icon), items), name, name), Styles.FLAT, "tool", "no-arrow");
    }

    public static HBox row(Node... children) {
        return styled(new HBox(children), "row");
    }

    /** A row that wraps when it runs out of width. */
    public static FlowPane flow(Node... children) {
        return styled(new FlowPane(children), "flow");
    }

    public static VBox column(Node... children) {
        return styled(new VBox(children), "column");
    }

    /** A control after its label. */
    public static HBox labelled(String text, Node control) {
        Label label = label(text);
        label.setLabelFor(control);
        return styled(row(label, control), "labelled");
    }

    /** Controls one below the other, each after the name that it is known by. */
    public static GridPane form(Control... controls) {
        GridPane grid = styled(new GridPane(), "form");
        ColumnConstraints fields = new ColumnConstraints();
        fields.setHgrow(Priority.ALWAYS);
        grid.getColumnConstraints().addAll(new ColumnConstraints(), fields);
        for (Control control : controls) {
            Label label = label(control.getAccessibleText());
            label.setLabelFor(control);
            label.setTooltip(control.getTooltip());
            control.setMaxWidth(Double.MAX_VALUE);
            grid.addRow(grid.getRowCount(), label, control);
        }
        return grid;
    }

    /** A region that keeps the size it asks for. */
    public static <T extends Region> T rigid(T region) {
        region.setMinWidth(Region.USE_PREF_SIZE);
        region.setMaxHeight(Region.USE_PREF_SIZE);
        return region;
    }

    public static Region spacer() {
        return growing(new Region());
    }

    public static <T extends Node> T growing(T node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    public static <T extends Node> T shownWhen(T node, ObservableValue<Boolean> condition) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(condition);
        return node;
    }

    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static void markWrong(Node node, boolean wrong) {
        node.pseudoClassStateChanged(DANGER, wrong);
    }

    /** Enters whatever is being typed, as a command must before it reads the project. */
    public static void finishTyping(Scene scene) {
        for (Node node = scene.getFocusOwner(); node != null; node = node.getParent()) {
            if (node instanceof TypingTarget target) {
                target.finishTyping();
            }
        }
    }

    /** Sets a pane's children. Those that stay in their order are not taken out, so they keep the focus. */
    public static void arrange(Pane pane, List<? extends Node> wanted) {
        List<Node> children = pane.getChildren();
        children.retainAll(wanted);
        for (int i = 0; i < wanted.size(); i++) {
            if (i == children.size() || !children.get(i).equals(wanted.get(i))) {
                children.remove(wanted.get(i));
                children.add(i, wanted.get(i));
            }
        }
    }

    /** Scrolls the pane around a node as little as will show this stretch of the node's height. */
    public static void reveal(Node node, double top, double bottom) {
        for (Node outer = node.getParent(); outer != null; outer = outer.getParent()) {
            if (outer instanceof ScrollPane pane) {
                double shown = pane.getViewportBounds().getHeight();
                double hidden = pane.getContent().getLayoutBounds().getHeight() - shown;
                double y =
                        pane.getContent().sceneToLocal(node.localToScene(0, 0)).getY();
                if (hidden > 0) {
                    double first = Math.min(y + top, Math.max(y + bottom - shown, pane.getVvalue() * hidden));
                    pane.setVvalue(Math.max(0, Math.min(1, first / hidden)));
                }
                return;
            }
        }
    }

    /** Shows values as text in a list; nothing is read back. */
    public static <T> StringConverter<T> converter(Function<T, String> label) {
        return new StringConverter<>() {
            @Override
            public String toString(@Nullable T value) {
                return value == null ? "" : label.apply(value);
            }

            @Override
            public T fromString(String text) {
                throw new UnsupportedOperationException("the list is not editable");
            }
        };
    }

    /** The style that fills a region with one of a figure's colours. */
    public static String background(java.awt.Color colour) {
        return "-fx-background-color: " + hex(colour);
    }

    public static String hex(java.awt.Color colour) {
        return "#" + Integer.toHexString(colour.getRGB()).substring(2);
    }

    /** A column that shows text, and is not sorted. */
    public static <T> TableColumn<T, String> textColumn(
            String title, double width, boolean numeric, Function<T, String> text) {
        TableColumn<T, String> column = new TableColumn<>(Maths.plain(title));
        column.setCellValueFactory(cell -> new ReadOnlyStringWrapper(Maths.plain(text.apply(cell.getValue()))));
        column.setPrefWidth(width);
        column.setSortable(false);
        column.setReorderable(false);
        if (numeric) {
            column.getStyleClass().add("numeric");
        }
        return column;
    }
}
