package whittle.ui.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.figure.chart.ChartFigure;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Look;
import whittle.figure.page.Page;
import whittle.figure.page.PageChoices;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Numbers;
import whittle.model.settings.FigureOption;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;

/** The controls for an author's choices about one figure, on two pages. A choice that is wrong is refused where it is made. */
final class ChoicesForm {
    private static final int MOST_SERIES = 20;

    final TabPane root = Controls.styled(new TabPane(), "choices");
    final List<Field> fields = new ArrayList<>();

    private final Figure figure;
    private final Consumer<PageChoices> changed;
    private final List<Consumer<Page>> displays = new ArrayList<>();
    private final VBox series = Controls.styled(new VBox(), "tight");
    private PageChoices choices;

    /** The further controls go on the first page. */
    ChoicesForm(Figure figure, PageChoices first, Consumer<PageChoices> changed, Control format, Node further) {
        this.figure = figure;
        this.changed = changed;
        choices = first;
        DropDown<Page.Preset> preset = DropDown.of(
                FigureOption.PRESET.label(),
                "A common width, with a font size to suit it.",
                Page.Preset.class,
                chosen -> use(choices.without(PageChoices.OF_PRESET).with(FigureOption.PRESET, chosen.key())));
        preset.display(first.preset());
        VBox page = Controls.column(
                Controls.form(
                        preset,
                        field(FigureOption.WIDTH, now -> Numbers.exact(now.width())),
                        field(FigureOption.HEIGHT, now -> Numbers.exact(now.height())),
                        field(FigureOption.FONT_SIZE, now -> Numbers.exact(now.fontSize())),
                        field(FigureOption.TITLE, now -> now.labels().title()),
                        format,
                        field(FigureOption.DPI, now -> String.valueOf(now.dpi()))),
                check(FigureOption.GREYSCALE, Page::greyscale),
                check(FigureOption.SERIF, now -> now.look().serif()),
                further);
        root.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        root.getTabs().add(tab("Page", page));
        List<Control> axes = axes();
        if (!axes.isEmpty()) {
            root.getTabs()
                    .add(tab(
                            figure.offers(FigureOption.SERIES) ? "Axes and series" : "Axes",
                            Controls.column(Controls.form(axes.toArray(Control[]::new)), series)));
        }
        display();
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
        all.put(
                FigureOption.LEGEND,
                () -> choice(
                        FigureOption.LEGEND,
                        Look.Legend.class,
                        now -> now.look().legend()));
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
                chosen -> use(choices.with(option, chosen.key())));
        choice.display(value.apply(choices.page(figure)));
        return Controls.named(choice, "figure-" + option.key());
    }

    private CheckBox check(FigureOption option, Predicate<Page> on) {
        CheckBox box = Controls.check(
                option.label(),
                option.help(),
                ticked -> use(ticked ? choices.with(option, "true") : choices.without(List.of(option))));
        box.setSelected(on.test(choices.page(figure)));
        return Controls.named(box, "figure-" + option.key());
    }

    private void use(PageChoices next) {
        next.page(figure);
        choices = next;
        displays.forEach(display -> display.accept(next.page(figure)));
        changed.accept(next);
    }

    private void display() {
        displays.forEach(display -> display.accept(choices.page(figure)));
        if (!figure.offers(FigureOption.SERIES)) {
            return;
        }
        series.getChildren().setAll(Controls.styled(new Label("SERIES"), "section"));
        List<String> order = List.copyOf(names().keySet());
        order.stream().limit(MOST_SERIES).forEach(old -> {
            Field name = new Field(
                    "Name of " + old,
                    "The name of " + old + " in the legend.",
                    typed ->
                            arrange(List.copyOf(names().keySet()), Map.of(old, typed.isBlank() ? old : typed.strip())));
            name.display(names().getOrDefault(old, old));
            name.setPromptText(old);
            Button up = Controls.button(Feather.ARROW_UP, "Move " + old + " up", () -> moveUp(old));
            up.setDisable(old.equals(order.get(0)));
            series.getChildren()
                    .add(Controls.styled(
                            Controls.row(Controls.growing(name), Controls.styled(up, "series-up")), "series"));
        });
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
                .get(place)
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
