package whittle.ui.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import whittle.fit.CalendarUnit;
import whittle.fit.Log;
import whittle.io.importing.log.DateOrder;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogColumn;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.TypedLists;
import whittle.model.Keyed;
import whittle.model.Numbers;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Drops;
import whittle.ui.control.Field;
import whittle.ui.core.Session;

/** Chooses a log, and maps its columns over a preview. */
final class LogView {
    private static final int PREVIEW_ROWS = 200;
    private static final int PREVIEW_COLUMNS = 60;
    private static final String NONE = "";

    final VBox root;

    private final LogModel model;
    private final Map<LogColumn, DropDown<String>> choices = new EnumMap<>(LogColumn.class);
    private final DropDown<Boolean> shape;
    private final DropDown<Optional<CalendarUnit>> bin;
    private final DropDown<Optional<DateOrder>> dates;
    private final Field cuts;
    private final Field active;
    private final Field sheet;
    private final CheckBox merge;
    private final Label name = Controls.styled(new Label(), "heading");
    private final TableView<Integer> preview = Controls.named(new TableView<>(), "log-preview");
    private final Label summary = Controls.named(Controls.paragraph(""), "log-summary");
    private final LogNotes notes = new LogNotes("log");

    LogView(Session session, LogModel model) {
        this.model = model;
        shape = Controls.named(
                new DropDown<>(
                        "Layout",
                        "Long: a row for each arm and epoch. Wide: a row for each arm, and a column for each epoch.",
                        List.of(false, true),
                        wide -> wide ? "Wide" : "Long",
                        wide -> model.change(layout -> layout.withWide(wide))),
                "log-shape");
        for (LogColumn column : LogColumn.values()) {
            choices.put(
                    column,
                    Controls.named(
                            new DropDown<>(
                                    column.label(),
                                    help(column),
                                    List.of(),
                                    heading -> !heading.isEmpty()
                                            ? heading
                                            : model.layout.get().wide() && column.isRequired()
                                                    ? "Automatic"
                                                    : column.isRequired() ? "Choose…" : "None",
                                    heading -> model.change(layout -> layout.with(column, heading))),
                            "log-" + column.key()));
        }
        bin = optional(
                "Epoch length",
                "If the epochs are dates: how long one is. Weeks begin on Monday.",
                CalendarUnit.class,
                chosen -> model.change(layout -> layout.withBin(chosen.orElse(null))));
        dates = optional(
                "Dates",
                "Whether 03/04/2026 is the 3rd of April or the 4th of March.",
                DateOrder.class,
                chosen -> model.change(layout -> layout.withDates(chosen.orElse(null))));
        cuts = Controls.named(
                new Field(
                        "Cut at",
                        "Thresholds that cut a numeric observation into ranges, such as 5, 10.",
                        text -> model.change(layout -> layout.withCuts(TypedLists.numbers(text)))),
                "log-cuts");
        active = new Field(
                "Active actions",
                "The actions that count as active, such as call, visit. All others are passive. Not needed for 1 and 0, or yes and no.",
                text -> model.change(layout -> layout.withActive(TypedLists.words(text))));
        merge = Controls.check(
                "Merge rows of one epoch",
                "It is then active if any row is, shows the last observation, and pays the sum.",
                ticked -> model.change(layout -> layout.withMerge(ticked)));
        sheet = new Field("Sheet", "The name of the workbook's sheet to read.", model::openSheet);
        sheet.setPrefColumnCount(10);
        cuts.setPromptText("No thresholds");
        active.setPromptText("1, yes, true");
        List<Control> controls = new ArrayList<>(List.of(shape));
        controls.addAll(choices.values());
        controls.addAll(List.of(bin, dates, cuts, active));
        VBox form = LogDialog.side(Controls.form(controls.toArray(Control[]::new)), merge);
        form.disableProperty().bind(model.cells.map(Optional::isEmpty));
        preview.setAccessibleText("The first rows of the log");
        preview.setPlaceholder(Controls.styled(
                Controls.hint(
                        "Choose a CSV file or a workbook, or drop one here.\nIt says which arm showed what in which epoch, and may give actions, rewards and groups."),
                "placeholder"));
        preview.setMinHeight(90);
        preview.setFixedCellSize(26);
        Runnable choose = () -> session.prompts()
                .open("Choose a log", LogCells.EXTENSIONS, false)
                .forEach(file -> model.open(file, ""));
        root = Controls.column(
                Controls.row(
                        Controls.named(
                                Controls.button("Choose a log…", "Read a CSV file or a workbook.", choose),
                                "choose-log"),
                        Controls.named(
                                Controls.button(
                                        "Example", "A simulated year of calls to 200 patients.", model::openExample),
                                "example-log"),
                        name,
                        Controls.spacer(),
                        Controls.shownWhen(
                                Controls.labelled("Sheet", sheet),
                                model.cells.map(read -> read.filter(
                                                cells -> !cells.sheet().isEmpty())
                                        .isPresent()))),
                Controls.growing(new HBox(
                        16,
                        form,
                        Controls.growing(LogDialog.rest(
                                Controls.growing(preview),
                                Controls.named(Field.complaints(model.fault, cuts, active), "log-fault"),
                                summary,
                                notes.root)))));
        Drops.accept(root, files -> true, files -> model.open(files.get(0), ""));
        model.cells.addListener((property, before, now) -> showLayout());
        model.layout.addListener((property, before, now) -> showLayout());
        model.log.addListener((property, before, now) -> showLog());
        showLayout();
        showLog();
    }

    private static String help(LogColumn column) {
        return switch (column) {
            case ARM -> "The column that says who or what a row is about.";
            case EPOCH ->
                "The column that says when: whole numbers or dates. An epoch with no row is passive and unseen.";
            case OBSERVATION -> "The column of what was seen. It is empty where nothing was.";
            case ACTION -> "The column that says whether the arm was active. Without one, every row is active.";
            case REWARD -> "The column of what was earned, if there is one.";
            case GROUP -> "The column of each arm's group, which may get a model of its own.";
        };
    }

    /** With a first option that leaves the choice to the log. */
    static <E extends Enum<E> & Keyed> DropDown<Optional<E>> optional(
            String name, String help, Class<E> type, Consumer<Optional<E>> chosen) {
        DropDown<Optional<E>> choice = new DropDown<>(
                name,
                help,
                Stream.concat(
                                Stream.of(Optional.<E>empty()),
                                Arrays.stream(type.getEnumConstants()).map(Optional::of))
                        .toList(),
                option -> option.map(value -> value.label()).orElse("Automatic"),
                chosen);
        choice.display(Optional.empty());
        return choice;
    }

    private void showLayout() {
        LogLayout layout = model.layout.get();
        shape.display(layout.wide());
        bin.display(Optional.ofNullable(layout.bin()));
        dates.display(Optional.ofNullable(layout.dates()));
        cuts.display(layout.cuts().stream().map(Numbers::exact).collect(Collectors.joining(", ")));
        active.display(String.join(", ", layout.active()));
        merge.setSelected(layout.merge());
        model.cells.get().ifPresent(cells -> {
            Map<String, String> roles = new HashMap<>();
            choices.forEach((column, choice) -> {
                List<String> offered = layout.choices(cells, column);
                String heading = layout.heading(cells, column).orElse(NONE);
                roles.put(heading, column.label());
                // The box is still telling of the user's choice, and cannot take new items yet.
                Platform.runLater(() -> choice.display(
                        Stream.concat(Stream.of(NONE), offered.stream()).toList(), heading));
                choice.setDisable(offered.isEmpty());
            });
            name.setText(cells.name());
            sheet.display(cells.sheet());
            showPreview(cells, roles);
        });
    }

    private void showPreview(LogCells cells, Map<String, String> roles) {
        preview.getItems().clear();
        preview.getColumns()
                .setAll(List.of(
                        Controls.textColumn("Line", 52, true, (Integer row) -> String.valueOf(cells.line(row)))));
        IntStream.range(0, Math.min(PREVIEW_COLUMNS, cells.headings().size())).forEach(j -> {
            String heading = cells.headings().get(j);
            String role = heading.isEmpty() ? "" : roles.getOrDefault(heading, "");
            String title = role.isEmpty() || role.equalsIgnoreCase(heading) ? heading : heading + " → " + role;
            TableColumn<Integer, String> column = Controls.textColumn(
                    title,
                    Math.min(
                            220,
                            26 + 6.8 * Math.max(title.length(), cells.text(0, j).length())),
                    false,
                    row -> cells.text(row, j));
            column.getStyleClass().add(role.isEmpty() && !model.layout.get().wide() ? "unused" : "used");
            preview.getColumns().add(column);
        });
        preview.getItems()
                .setAll(IntStream.range(0, Math.min(PREVIEW_ROWS, cells.size()))
                        .boxed()
                        .toList());
    }

    private void showLog() {
        summary.setText(model.log.get().map(Log::summary).orElse(""));
        notes.show(model.log.get().map(log -> log.source().notes()).orElse(List.of()));
    }
}
