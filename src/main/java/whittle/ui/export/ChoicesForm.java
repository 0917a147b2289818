package whittle.ui.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.figure.chart.ChartFigure;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Look;
import whittle.figure.page.Page;
import whittle.figure.page.PageChoices;
import whittle.figure.panel.PanelFigure;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Numbers;
import whittle.model.settings.FigureOption;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.control.Fold;
import whittle.ui.core.ProblemText;

/** The controls for an author's choices about one figure, on a page for each matter. A choice that is wrong is refused where it is made. */
final class ChoicesForm {
    private static final int MOST_SERIES = 20;

    final TabPane root = Controls.styled(new TabPane(), "choices");
    final List<Field> fields = new ArrayList<>();

    private final Figure figure;
    private final Consumer<PageChoices> changed;
    private final Consumer<String> refused;
    private final List<Consumer<Page>> displays = new ArrayList<>();
    private final VBox series = Controls.styled(new VBox(), "tight");
    private PageChoices choices;

    /** The further controls go on the first page. */
    ChoicesForm(
            Figure figure,
            PageChoices first,
            Consumer<PageChoices> changed,
            Consumer<String> refused,
            Control format,
            Node further) {
        this.figure = figure;
        this.changed = changed;
        this.refused = refused;
        choices = first;
        DropDown<Page.Preset> preset = DropDown.of(
                FigureOption.PRESET.label(),
                "A common width, with a font size to suit it.",
                Page.Preset.class,
                chosen -> attempt(choices.without(PageChoices.OF_PRESET).with(FigureOption.PRESET, chosen.key())));
        displays.add(now -> preset.display(choices.preset()));
        Fold fine = new Fold(
                "Font and resolution",
                "What the preset sets, unless you do.",
                Controls.form(
                        field(FigureOption.FONT_SIZE, now -> Numbers.exact(now.fontSize())),
                        field(FigureOption.DPI, now -> String.valueOf(now.dpi()))));
        displays.add(now -> fine.mark(
                choices.texts().containsKey(FigureOption.FONT_SIZE)
                                || choices.texts().containsKey(FigureOption.DPI)
                        ? "changed"
                        : ""));
        root.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        addPage(
                "Page",
                List.of(
                        preset,
                        field(FigureOption.WIDTH, now -> Numbers.exact(now.width())),
                        field(FigureOption.HEIGHT, now -> Numbers.exact(now.height())),
                        field(FigureOption.TITLE, now -> now.labels().title()),
                        format),
                List.of(check(FigureOption.GREYSCALE), check(FigureOption.SERIF), further, fine));
        List<Node> marks =
                checks(FigureOption.CAPTION, FigureOption.TICKS, FigureOption.CONTOURS, FigureOption.BOUNDARY);
        addPage(marks.isEmpty() ? "Axes" : "Marks", axes(), marks);
        if (figure instanceof PanelFigure panels) {
            addPage(
                    "Panels",
                    List.of(field(FigureOption.COLUMNS, now -> String.valueOf(panels.columns(now.look())))),
                    checks(FigureOption.SAME_RANGES, FigureOption.PANEL_NAMES));
        }
        if (figure.offers(FigureOption.SERIES) || figure.offers(FigureOption.HIDE_BAND)) {
            addPage(
                    "Series",
                    figure.offers(FigureOption.LEGEND)
                            ? List.of(choice(
                                    FigureOption.LEGEND,
                                    Look.Legend.class,
                                    now -> now.look().legend()))
                            : List.of(),
                    List.of(series));
        }
        display();
    }

    private void addPage(String name, List<Control> labelled, List<Node> below) {
        VBox page = Controls.column();
        if (!labelled.isEmpty()) {
            page.getChildren().add(Controls.form(labelled.toArray(Control[]::new)));
        }
        page.getChildren().addAll(below);
        if (!page.getChildren().isEmpty()) {
            root.getTabs().add(tab(name, page));
        }
    }

    private List<Node> checks(FigureOption... options) {
        return Stream.of(options).filter(figure::offers).<Node>map(this::check).toList();
    }

    private static Tab tab(String name, VBox content) {
        ScrollPane scroll = new ScrollPane(Controls.styled(content, "choices-page"));
        scroll.setFitToWidth(true);
        return new Tab(name, scroll);
    }

    private List<Control> axes() {
        Map<FigureOption, Supplier<Control>> all = new LinkedHashMap<>();
        all.put(
                FigureOption.X_LABEL,
                () -> field(FigureOption.X_LABEL, now -> now.labels().x()));
        all.put(FigureOption.X_RANGE, () -> range(FigureOption.X_RANGE));
        all.put(FigureOption.X_SCALE, () -> scale(FigureOption.X_SCALE, ChartFigure.Trait.LOG_X, Look::x));
        all.put(
                FigureOption.Y_LABEL,
                () -> field(FigureOption.Y_LABEL, now -> now.labels().y()));
        all.put(FigureOption.Y_RANGE, () -> range(FigureOption.Y_RANGE));
        all.put(FigureOption.Y_SCALE, () -> scale(FigureOption.Y_SCALE, ChartFigure.Trait.LOG_Y, Look::y));
        all.put(
                FigureOption.SCALE_LABEL,
                () -> field(FigureOption.SCALE_LABEL, now -> now.labels().scale()));

        return all.entrySet().stream()
                .filter(control -> figure.offers(control.getKey()))
                .map(control -> control.getValue().get())
                .toList();
    }

    private Field field(FigureOption option, Function<Page, String> text) {
        Field field = Controls.named(
                new Field(option.label(), option.help(), typed -> {
                    try {
                        use(
                                typed.isBlank() && !option.value().equals("TEXT")
                                        ? choices.without(List.of(option))
                                        : choices.with(option, typed));
                    } catch (InvalidInputException e) {
                        throw new InvalidInputException(e.problems().get(0).message(), e);
                    }
                }),
                "figure-" + option.key());
        fields.add(field);
        displays.add(page -> field.display(text.apply(page)));
        return field;
    }

    private Field range(FigureOption option) {
        Field field = field(option, page -> choices.texts().getOrDefault(option, ""));
        field.setPromptText("All, or as in 0..1");
        return field;
    }

    private Control scale(FigureOption option, ChartFigure.Trait log, Function<Look, Look.Axis> axis) {
        Look.Scale own = figure instanceof ChartFigure chart && chart.traits().contains(log)
                ? Look.Scale.LOG
                : Look.Scale.LINEAR;
        return choice(
                option,
                Look.Scale.class,
                page -> Objects.requireNonNullElse(axis.apply(page.look()).scale(), own));
    }

    private <E extends Enum<E> & Keyed> Control choice(FigureOption option, Class<E> type, Function<Page, E> value) {
        DropDown<E> choice = DropDown.of(
                option.label(),
                option == FigureOption.LEGEND
                        ? "Where the legend goes."
                        : "A logarithmic axis leaves out what is not positive.",
                type,
                chosen -> attempt(choices.with(option, chosen.key())));
        displays.add(page -> choice.display(value.apply(page)));
        return Controls.named(choice, "figure-" + option.key());
    }

    private CheckBox check(FigureOption option) {
        CheckBox box =
                Controls.check(option.label(), option.help(), ticked -> attempt(choices.switched(option, ticked)));
        displays.add(page -> box.setSelected(page.look().has(option)));
        return Controls.named(box, "figure-" + option.key());
    }

    private void use(PageChoices next) {
        Page page = next.checkedPage(figure);
        choices = next;
        displays.forEach(display -> display.accept(page));
        changed.accept(next);
    }

    /** For a control that has no place for a complaint. It goes back to the last choice that was good. */
    private void attempt(PageChoices next) {
        try {
            use(next);
        } catch (InvalidInputException e) {
            refused.accept(ProblemText.of(e));
            // Later, since a list cannot be set while it tells of a choice.
            Platform.runLater(this::display);
        }
    }

    private void display() {
        displays.forEach(display -> display.accept(choices.page(figure)));
        List<String> order = List.copyOf(names().keySet());
        series.getChildren()
                .setAll(order.stream()
                        .limit(MOST_SERIES)
                        .map(old -> row(old, old.equals(order.get(0))))
                        .toList());
    }

    /** Whether a series is shown, its name, whether its band is, and its place. */
    private Node row(String old, boolean first) {
        HBox row = Controls.styled(Controls.row(), "series");
        if (figure.offers(FigureOption.SERIES)) {
            Field name = new Field(
                    "Name of " + old,
                    "The name of " + old + " in the legend.",
                    typed ->
                            arrange(List.copyOf(names().keySet()), Map.of(old, typed.isBlank() ? old : typed.strip())));
            name.display(names().getOrDefault(old, old));
            name.setPromptText(old);
            Button up = Controls.button(Feather.ARROW_UP, "Move " + old + " up", () -> moveUp(old));
            up.setDisable(first);
            row.getChildren()
                    .addAll(
                            shows(FigureOption.HIDE, old, "", "Show " + old),
                            Controls.growing(name),
                            Controls.styled(up, "series-up"));
        }
        if (figure.offers(FigureOption.HIDE_BAND)) {
            CheckBox band = shows(FigureOption.HIDE_BAND, old, "Band", "Show the 95% interval of " + old);
            band.setVisible(figure.bandNames().contains(old));
            row.getChildren().add(Math.max(0, row.getChildren().size() - 1), band);
        }
        return row;
    }

    private CheckBox shows(FigureOption hiding, String old, String text, String help) {
        CheckBox box = Controls.check(text, help, shown -> {
            Set<String> hidden = new LinkedHashSet<>(choices.series(hiding).keySet());
            hidden.remove(old);
            if (!shown) {
                hidden.add(old);
            }
            attempt(
                    hidden.isEmpty()
                            ? choices.without(List.of(hiding))
                            : choices.with(hiding, String.join("\n", hidden)));
        });
        box.setAccessibleText(help);
        box.setSelected(!choices.series(hiding).containsKey(old));
        return Controls.rigid(Controls.styled(box, "series-" + hiding.key()));
    }

    private Map<String, String> names() {
        return choices.page(figure).look().arranged(figure.seriesNames());
    }

    private void moveUp(String name) {
        List<String> order = new ArrayList<>(names().keySet());
        int place = order.indexOf(name);
        Collections.swap(order, place, place - 1);
        arrange(order, Map.of());
        display();
        // The focus follows the row, so that a key can move it on.
        series.getChildren()
                .get(place - 1)
                .lookup(place > 1 ? ".series-up" : ".text-field")
                .requestFocus();
    }

    private void arrange(List<String> order, Map<String, String> renamed) {
        Map<String, String> before = names();
        Map<String, String> after = new LinkedHashMap<>();
        order.forEach(old -> after.put(old, renamed.getOrDefault(old, before.getOrDefault(old, old))));
        use(choices.with(FigureOption.SERIES, Look.seriesText(after)));
    }
}
