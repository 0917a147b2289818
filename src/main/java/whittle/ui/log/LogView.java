package whittle.ui.log;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import whittle.fit.Log;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogPreview;
import whittle.io.importing.log.LogPreview.Origin;
import whittle.io.importing.log.LogPreview.Sample;
import whittle.ui.control.Controls;
import whittle.ui.control.Drops;
import whittle.ui.control.Field;
import whittle.ui.core.Session;

/** Chooses a log, and shows a few arms' histories as they are understood, with the rows that they came from. */
final class LogView {
    private static final int PREVIEW_ROWS = 200;
    private static final int PREVIEW_COLUMNS = 60;
    private static final double NOTES_HEIGHT = 132;

    final VBox root;

    private final Session session;
    private final LogModel model;
    private final Label name = Controls.styled(new Label(), "heading");
    private final HistoryStrips strips = new HistoryStrips(this::showRows);
    private final TableView<Integer> table = Controls.named(new TableView<>(), "log-preview");
    private final Label summary = Controls.named(Controls.paragraph(""), "log-summary");
    private final LogNotes notes = new LogNotes("log");

    LogView(Session session, LogModel model) {
        this.session = session;
        this.model = model;
        LogForm form = new LogForm(session, model);
        table.setAccessibleText("Rows of the log");
        table.setPlaceholder(Controls.styled(
                Controls.hint(
                        "Choose a CSV file or a workbook, or drop one here.\nIt says which arm showed what in which epoch, and may give actions, rewards and groups."),
                "placeholder"));
        table.setMinHeight(90);
        table.setFixedCellSize(26);
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        ScrollPane messages = scrolling(Controls.column(
                Controls.named(Field.complaints(model.fault, form.fields.toArray(Field[]::new)), "log-fault"),
                summary,
                notes.root));
        messages.setMinHeight(NOTES_HEIGHT);
        messages.setPrefHeight(NOTES_HEIGHT);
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
                        name),
                Controls.growing(new HBox(
                        8,
                        LogDialog.side(Controls.growing(scrolling(form.root))),
                        Controls.growing(LogDialog.rest(strips.root, Controls.growing(table), messages)))));
        Drops.accept(root, files -> true, files -> model.open(files.get(0), ""));
        model.preview.addListener((property, before, now) -> show());
        session.dark().addListener((property, before, now) -> show());
        show();
    }

    private static ScrollPane scrolling(VBox content) {
        ScrollPane pane = new ScrollPane(Controls.styled(content, "beside-scroll-bar"));
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        pane.setPrefHeight(0);
        return pane;
    }

    private void show() {
        Controls.show(strips.root, model.preview.get().flatMap(LogPreview::log).isPresent());
        if (model.preview.get().isEmpty()) {
            name.setText("");
            summary.setText("");
            notes.show(List.of());
            table.getItems().clear();
            table.getColumns().clear();
        }
        model.preview.get().ifPresent(shown -> {
            name.setText(shown.cells().name());
            summary.setText(shown.log().map(Log::summary).orElse(""));
            notes.show(shown.log().map(log -> log.source().notes()).orElse(List.of()));
            shown.log()
                    .ifPresentOrElse(
                            log -> {
                                strips.show(log, shown.samples(), session.palette());
                                showRows(shown.samples().get(0), OptionalLong.empty());
                            },
                            () -> fill(
                                    shown,
                                    IntStream.range(
                                                    0,
                                                    Math.min(
                                                            PREVIEW_ROWS,
                                                            shown.cells().size()))
                                            .boxed()
                                            .toList(),
                                    Map.of()));
        });
    }

    /** Lists the rows of one arm, and selects those of an epoch. */
    private void showRows(Sample sample, OptionalLong epoch) {
        LogPreview shown = model.preview.get().orElseThrow();
        Log log = shown.log().orElseThrow();
        List<Origin> origins = sample.origins();
        Map<Long, Integer> entries = HistoryStrips.rows(
                log, sample.history(), origins.get(origins.size() - 1).epoch() + 1);
        Map<Integer, String> readings = origins.stream()
                .collect(Collectors.toMap(
                        Origin::row,
                        origin -> HistoryStrips.words(log, entries.getOrDefault(origin.epoch(), -1), origin.epoch()),
                        (one, another) -> "arm " + sample.history().name()));
        fill(shown, origins.stream().map(Origin::row).distinct().toList(), readings);
        origins.stream()
                .filter(origin -> epoch.equals(OptionalLong.of(origin.epoch())))
                .forEach(origin -> table.getSelectionModel().select(Integer.valueOf(origin.row())));
        table.scrollTo(Math.max(0, table.getSelectionModel().getSelectedIndex() - 2));
    }

    private void fill(LogPreview shown, List<Integer> rows, Map<Integer, String> readings) {
        LogCells cells = shown.cells();
        table.getItems().clear();
        table.getColumns().clear();
        if (!readings.isEmpty()) {
            addColumn("Read as", rows, row -> readings.getOrDefault(row, ""), "read-as");
        }
        addColumn(cells.sheet().isEmpty() ? "Line" : "Row", rows, row -> String.valueOf(cells.line(row)), "unused");
        IntStream.range(0, Math.min(PREVIEW_COLUMNS, cells.headings().size())).forEach(j -> {
            String heading = cells.headings().get(j);
            boolean used =
                    shown.layout().shape().isPresent() || shown.headings().containsValue(heading);
            addColumn(heading, rows, row -> cells.text(row, j), used ? "used" : "unused");
        });
        table.getItems().setAll(rows);
    }

    private void addColumn(String title, List<Integer> rows, Function<Integer, String> text, String style) {
        int longest = rows.stream().map(text).mapToInt(String::length).reduce(title.length(), Math::max);
        TableColumn<Integer, String> column =
                Controls.textColumn(title, Math.min(300, 22 + 6.8 * longest), false, text);
        column.getStyleClass().add(style);
        table.getColumns().add(column);
    }
}
