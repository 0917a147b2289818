package whittle.ui.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import whittle.figure.StudyCharts;
import whittle.figure.draw.Origin;
import whittle.io.study.StudyTables;
import whittle.io.table.Table;
import whittle.model.Problem;
import whittle.study.experiment.Chart;
import whittle.study.experiment.Column;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Headline;
import whittle.ui.core.Session;
import whittle.ui.export.ChartPane;
import whittle.ui.export.Exports;

/** The live chart and table of a study. */
final class StudyResults {
    private static final double STALE_OPACITY = 0.6;

    /** Shown only for the paper's experiments and for a study of T or ε. An export always has them. */
    private static final List<String> SOLVER_COLUMNS = List.of("epsilonUsed", "pclArms");

    final VBox root;
    final ChartPane chart;
    private final StudiesModel model;
    private final DropDown<String> chooser;
    private final TableView<Map<String, Object>> table = Controls.named(new TableView<>(), "study-table");
    private final Headline headline = Controls.named(new Headline("The study's points"), "study-count");
    private final Button update;
    private final Node above;
    private final Node below;
    private Optional<StudyFindings> drawn = Optional.empty();
    private List<Column> shownColumns = List.of();

    StudyResults(Session session, StudiesModel model) {
        this.model = model;
        chart = new ChartPane(session, "Chart of the study");
        chooser = new DropDown<>(
                "Chart", "Which of the study's charts to show.", List.of(), title -> title, title -> showChart());
        chooser.setPrefWidth(380);
        chooser.setId("study-chart");
        table.setAccessibleText("Points of the study");
        table.setPlaceholder(new Label(""));
        table.setPrefHeight(190);
        table.setMinHeight(190);
        Exports exports = new Exports(session);
        Supplier<Optional<Supplier<Table>>> copied =
                () -> model.findings().map(found -> () -> StudyTables.full(found.study(), found.table()));
        ClipboardRequest.handle(table, ClipboardRequest.COPY, () -> copied.get().ifPresent(exports::copy));
        Node tools = exports.tableTools("study", copied);
        update = Controls.named(
                Controls.button(
                        "Update",
                        "Compute this study for the project as it now is. The new results take the place of these.",
                        () -> model.run(StudyRuns.Mode.UPDATE)),
                "update-study");
        Controls.styled(update, "small");
        above = Controls.row(chooser, Controls.spacer(), chart.tools());
        below = Controls.column(Controls.row(headline, update, Controls.spacer(), tools), table);
        root = Controls.column(above, Controls.growing(chart.root()), below);
        root.setMinWidth(0);
        model.onChange(this::refresh);
    }

    private void refresh() {
        Optional<StudyFindings> findings =
                model.findings().filter(found -> !found.results().isEmpty());
        boolean stale = model.isOutOfDate();
        Controls.show(above, findings.isPresent());
        Controls.show(below, findings.isPresent());
        Controls.show(update, stale);
        update.setDisable(!model.canRun());
        chart.root().setOpacity(stale && findings.isPresent() ? STALE_OPACITY : 1);
        table.setOpacity(stale ? STALE_OPACITY : 1);
        findings.ifPresent(found -> showHeadline(found, stale));
        if (findings.isEmpty()) {
            chart.clear(placeholder());
        }
        if (!findings.equals(drawn)) {
            drawn = findings;
            showTable();
            showCharts();
        }
    }

    private String placeholder() {
        if (!model.problems().isEmpty()) {
            return model.problems().stream().map(Problem::describe).collect(Collectors.joining("\n"));
        }
        if (model.isComputing()) {
            return "Computing the first point…";
        }
        return model.runs.busy().get()
                ? "The study that is running asks something else. Click it under Kept to watch it, or stop it to run this one."
                : "Press Run. Each point is drawn as it finishes.";
    }

    private void showHeadline(StudyFindings found, boolean stale) {
        List<String> reasons = new ArrayList<>(found.remarks());
        if (stale) {
            reasons.add(
                    0,
                    "The project has changed since these points were computed. Update replaces them, and Run keeps them beside a new study.");
        }
        headline.display(
                stale ? "Out of date" : found.headline(),
                stale || found.withoutResult() > 0 ? Headline.Tone.DOUBTFUL : Headline.Tone.PLAIN,
                reasons);
    }

    private void showTable() {
        List<Map<String, Object>> rows =
                drawn.map(found -> found.table().rows()).orElse(List.of());
        boolean troubled = drawn.filter(found -> found.withoutResult() > 0).isPresent();
        boolean aboutSolver = model.exhibit().isPresent()
                || rows.stream().limit(1).anyMatch(row -> row.containsKey("epsilon") || row.containsKey("depth"));
        List<Column> columns = drawn.map(found -> found.table().columns()).orElse(List.of()).stream()
                .filter(column -> !column.detail()
                        || (troubled && List.of("status", "note").contains(column.key())))
                .filter(column -> aboutSolver || !SOLVER_COLUMNS.contains(column.key()))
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
    }

    private void showCharts() {
        drawn.map(found -> found.charts().stream().map(Chart::title).toList())
                .filter(titles -> !titles.isEmpty())
                .ifPresent(titles -> {
                    // Another study opens on its own first chart.
                    boolean stays = chooser.getValue() != null
                            && titles.contains(chooser.getValue())
                            && chooser.getItems().indexOf(titles.get(0)) == 0;
                    chooser.display(titles, stays ? chooser.getValue() : titles.get(0));
                });
        showChart();
    }

    private void showChart() {
        drawn.ifPresent(found -> {
            if (found.charts().isEmpty()
                    || found.withoutResult() == found.results().size()) {
                chart.clear("No point has a result so far. The table says why.");
            } else {
                Chart chosen = found.charts()
                        .get(Math.max(0, chooser.getSelectionModel().getSelectedIndex()));
                Origin origin = model.origin()
                        .with(
                                Origin.Flag.UNFINISHED,
                                found.results().size() < found.study().size() ? true : null);
                chart.show(() -> StudyCharts.of(found.study(), chosen).from(origin));
            }
        });
    }
}
