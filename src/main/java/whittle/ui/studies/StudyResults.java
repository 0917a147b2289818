package whittle.ui.studies;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import whittle.figure.StudyCharts;
import whittle.io.study.StudyTables;
import whittle.io.table.Table;
import whittle.study.experiment.Chart;
import whittle.study.experiment.Column;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.core.Session;
import whittle.ui.export.ChartPane;
import whittle.ui.export.Exports;

/** The live chart and table of a study. */
final class StudyResults {
    final VBox root;
    final ChartPane chart;
    private final StudiesModel model;
    private final DropDown<String> chooser;
    private final TableView<Map<String, Object>> table = Controls.named(new TableView<>(), "study-table");
    private final Label count = Controls.named(Controls.hint(""), "study-count");
    private List<Column> shownColumns = List.of();

    StudyResults(Session session, StudiesModel model) {
        this.model = model;
        chart = new ChartPane(session, "Chart of the study");
        chooser = new DropDown<>(
                "Chart", "Which of the study's charts to show.", List.of(), title -> title, title -> showChart());
        chooser.setPrefWidth(380);
        table.setAccessibleText("Points of the study");
        table.setPlaceholder(new Label(""));
        table.setPrefHeight(190);
        table.setMinHeight(190);
        Exports exports = new Exports(session);
        Supplier<Optional<Supplier<Table>>> copied =
                () -> model.findings.get().map(found -> () -> StudyTables.full(found.study(), found.table()));
        ClipboardRequest.handle(table, ClipboardRequest.COPY, () -> copied.get().ifPresent(exports::copy));
        Node tools = exports.tableTools(
                "study",
                copied,
                file -> model.findings.get().map(found -> job -> {
                    StudyTables.write(found.study(), found.table(), file);
                    return List.of();
                }));
        root = Controls.column(
                Controls.row(chooser, Controls.spacer(), chart.tools()),
                Controls.growing(chart.root()),
                Controls.row(count, Controls.spacer(), tools),
                table);
        root.setMinWidth(0);
        model.findings.addListener((property, before, now) -> refresh());
        model.running.busy().addListener((property, before, now) -> showChart());
        refresh();
    }

    private void refresh() {
        Optional<StudiesModel.Results> findings = model.findings.get();
        List<Map<String, Object>> rows =
                findings.map(found -> found.table().rows()).orElse(List.of());
        List<Column> columns = findings.map(found -> found.table().columns()).orElse(List.of()).stream()
                .filter(column -> (!column.detail()
                        || column.key().equals("status")
                        || column.key().equals("note")))
                .toList();
        if (!columns.equals(shownColumns)) {
            shownColumns = columns;
            table.getColumns()
                    .setAll(columns.stream()
                            .map(column -> Controls.<Map<String, Object>>textColumn(
                                    column.label(),
                                    0,
                                    column.type() != Column.Type.TEXT,
                                    row -> column.text(row.get(column.key()))))
                            .toList());
        }
        for (int k = 0; k < columns.size(); k++) {
            Column column = columns.get(k);
            int letters = rows.stream()
                    .limit(200)
                    .mapToInt(row -> column.text(row.get(column.key())).length())
                    .max()
                    .orElse(0);
            table.getColumns()
                    .get(k)
                    .setPrefWidth(22 + 7.4 * Math.max(letters, column.label().length()));
        }
        table.getItems().setAll(rows);
        long without = rows.stream()
                .filter(row -> List.of("refused", "failed").contains(row.getOrDefault("status", "")))
                .count();
        count.setText(findings.map(found -> (found.origin().isEmpty() ? "" : found.origin() + ": ") + found.finished()
                        + " of " + found.study().size() + " points finished"
                        + (without == 0 ? "" : ", " + without + " with no result: see Status and Note"))
                .orElse(""));
        List<String> titles = findings.map(
                        found -> found.charts().stream().map(Chart::title).toList())
                .filter(found -> !found.isEmpty())
                .orElse(List.of(""));
        // Another study opens on its own first chart.
        boolean stays = chooser.getValue() != null
                && titles.contains(chooser.getValue())
                && chooser.getItems().indexOf(titles.get(0)) == 0;
        chooser.display(titles, stays ? chooser.getValue() : titles.get(0));
        showChart();
    }

    private void showChart() {
        model.findings
                .get()
                .filter(found -> found.finished() > 0 && !found.charts().isEmpty())
                .ifPresentOrElse(
                        found -> {
                            Chart chosen = found.charts()
                                    .get(Math.max(0, chooser.getSelectionModel().getSelectedIndex()));
                            chart.show(() -> StudyCharts.of(found.study(), chosen));
                        },
                        () -> chart.clear(
                                model.running.busy().get()
                                        ? "Computing the first point…"
                                        : "Press Run. Each point is drawn as it finishes."));
    }
}
