package whittle.ui.log;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.LogOption;
import whittle.io.importing.log.LogPreview;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.core.Session;

/** A control for each option of reading a log. It shows those that the log needs, and the rest on request. */
final class LogForm {
    private static final double LABEL_WIDTH = 100;
    private static final String NUMBER = "a number";

    final VBox root;
    final List<Field> fields = new ArrayList<>();

    private final Session session;
    private final LogModel model;
    private final Map<LogOption, Node> rows = new EnumMap<>(LogOption.class);
    private final List<Consumer<LogPreview>> displays = new ArrayList<>();
    private final CheckBox all = Controls.named(
            Controls.check("Show all options", "Also those that nothing in this log calls for.", ticked -> arrange()),
            "log-all");

    LogForm(Session session, LogModel model) {
        this.session = session;
        this.model = model;
        for (LogOption option : LogOption.values()) {
            // The layout covers both shapes, and the rule of merging covers merging at all.
            if (option != LogOption.ARMS_IN_COLUMNS && option != LogOption.MERGE) {
                rows.put(option, row(option));
            }
        }
        root = Controls.styled(new VBox(rows.values().toArray(Node[]::new)), "log-form");
        root.getChildren().add(all);
        root.disableProperty().bind(model.preview.map(Optional::isEmpty));
        // A drop-down list may still be telling of the user's choice, and cannot take new items yet.
        model.preview.addListener((property, before, now) -> Platform.runLater(this::display));
        display();
    }

    private Node row(LogOption option) {
        if (option == LogOption.WIDE) {
            return labelled(shape());
        }
        if (option.isSwitch()) {
            CheckBox box = Controls.check(option.label(), option.help(), ticked -> set(option, ticked.toString()));
            displays.add(shown -> box.setSelected(shown.layout().isOn(option)));
            return Controls.named(box, id(option));
        }
        if (option.isColumn()) {
            return labelled(list(
                    option,
                    shown -> shown.choices().getOrDefault(option, List.of()),
                    shown -> shown.headings().getOrDefault(option, ""),
                    heading -> !heading.isEmpty() ? heading : noColumn(option),
                    heading -> set(option, heading)));
        }
        return switch (option) {
            case SHEET ->
                labelled(list(
                        option,
                        shown -> shown.cells().sheets(),
                        shown -> shown.cells().sheet(),
                        name -> name,
                        model::openSheet));
            case BIN -> length();
            case DATES, MERGE_BY ->
                labelled(choice(
                        option,
                        LogLayout.choices(option),
                        shown -> shown.layout().text(option),
                        word -> set(option, word)));
            case ACTIONS -> {
                HBox row = labelled(field(option));
                row.getChildren()
                        .add(Controls.button(
                                Feather.FOLDER,
                                "Choose the table of actions",
                                () -> session.prompts()
                                        .open("Choose the table of actions", LogCells.EXTENSIONS, false)
                                        .forEach(file -> set(option, file.toString()))));
                yield row;
            }
            default -> labelled(field(option));
        };
    }

    private String noColumn(LogOption option) {
        boolean shaped =
                model.preview.get().flatMap(shown -> shown.layout().shape()).isPresent();
        boolean basic = option == LogOption.ARM || option == LogOption.EPOCH || option == LogOption.OBSERVATION;
        return shaped && basic ? "Automatic" : option == LogOption.OBSERVATION ? "Choose…" : "None";
    }

    private Control shape() {
        DropDown<Optional<LogOption>> shape = new DropDown<>(
                "Layout",
                "Long: a row for each arm and epoch. Wide: a row for each arm, and a column for each epoch. Or a row for each epoch, with the arms in columns.",
                List.of(Optional.empty(), Optional.of(LogOption.WIDE), Optional.of(LogOption.ARMS_IN_COLUMNS)),
                chosen -> chosen.map(LogOption::label).orElse("Long"),
                chosen -> model.change(layout -> layout.withShape(chosen)));
        displays.add(shown -> shape.display(shown.layout().shape()));
        return Controls.named(shape, "log-shape");
    }

    /** The length of an epoch is a word from a list, or a number in a field that the list's last entry opens. */
    private Node length() {
        LogOption option = LogOption.BIN;
        List<String> words = LogLayout.choices(option);
        Function<LogPreview, String> number =
                shown -> words.contains(shown.layout().text(option))
                        ? ""
                        : shown.layout().text(option);
        Field field = new Field(
                "Length", "In the units of the log's numbers, or in days if it has dates.", text -> set(option, text));
        fields.add(Controls.named(field, "log-length"));
        Node typed = labelled(field);
        Controls.show(typed, false);
        Control list = choice(
                option,
                Stream.concat(words.stream(), Stream.of(NUMBER)).toList(),
                shown -> number.apply(shown).isEmpty() ? shown.layout().text(option) : NUMBER,
                word -> {
                    Controls.show(typed, word.equals(NUMBER));
                    if (!word.equals(NUMBER)) {
                        set(option, word);
                    }
                });
        displays.add(shown -> {
            field.display(number.apply(shown));
            Controls.show(typed, !number.apply(shown).isEmpty());
        });
        return Controls.styled(new VBox(labelled(list), typed), "log-form");
    }

    private Control choice(
            LogOption option, List<String> words, Function<LogPreview, String> value, Consumer<String> chosen) {
        return list(
                option,
                shown -> words,
                value,
                word -> word.isEmpty()
                        ? option == LogOption.MERGE_BY ? "Never" : "Automatic"
                        : word.substring(0, 1).toUpperCase(Locale.ROOT)
                                + word.substring(1).replace('-', ' '),
                chosen);
    }

    /** Every list but that of the sheets begins with an empty choice. */
    private Control list(
            LogOption option,
            Function<LogPreview, List<String>> offered,
            Function<LogPreview, String> value,
            Function<String, String> label,
            Consumer<String> chosen) {
        DropDown<String> list = new DropDown<>(option.label(), option.help(), List.of(), label, chosen);
        displays.add(shown -> list.display(
                Stream.concat(Stream.of("").filter(none -> option != LogOption.SHEET), offered.apply(shown).stream())
                        .toList(),
                value.apply(shown)));
        return Controls.named(list, id(option));
    }

    private Field field(LogOption option) {
        Field field = Controls.named(new Field(option.label(), option.help(), text -> set(option, text)), id(option));
        field.setPromptText(
                switch (option) {
                    case FILL -> "last, or a value";
                    case ACTIVE -> "1, yes, true";
                    case ACTION_COSTS -> "1 for each word";
                    default -> "None";
                });
        displays.add(shown -> field.display(shown.layout().text(option)));
        fields.add(field);
        return field;
    }

    private void set(LogOption option, String text) {
        model.change(layout -> layout.with(option, text));
    }

    private static String id(LogOption option) {
        // The dialog's button Next has the plain name.
        return "log-" + (option == LogOption.NEXT ? "next-state" : option.key());
    }

    private static HBox labelled(Control control) {
        Label label = new Label(control.getAccessibleText());
        label.setMinWidth(LABEL_WIDTH);
        label.setLabelFor(control);
        label.setTooltip(control.getTooltip());
        control.setMinWidth(0);
        control.setPrefWidth(0);
        control.setMaxWidth(Double.MAX_VALUE);
        return Controls.row(label, Controls.growing(control));
    }

    private void display() {
        model.preview.get().ifPresent(shown -> displays.forEach(display -> display.accept(shown)));
        arrange();
    }

    private void arrange() {
        Optional<LogPreview> shown = model.preview.get();
        rows.forEach((option, row) -> {
            boolean possible = shown.filter(read -> option == LogOption.SHEET
                            ? read.cells().sheets().size() > 1
                            : !option.isColumn()
                                    || !read.choices()
                                            .getOrDefault(option, List.of())
                                            .isEmpty())
                    .isPresent();
            boolean always = option == LogOption.WIDE || option == LogOption.SHEET;
            Controls.show(row, possible && (always || all.isSelected() || model.needs(option)));
        });
        Controls.show(all, shown.isPresent());
    }
}
