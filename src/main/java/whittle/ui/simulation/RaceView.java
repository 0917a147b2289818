package whittle.ui.simulation;

import atlantafx.base.theme.Styles;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.io.exporting.RaceTables;
import whittle.io.table.Table;
import whittle.model.Numbers;
import whittle.model.PolicyId;
import whittle.model.Project;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.Forecast;
import whittle.study.Race;
import whittle.study.Summary;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.core.Baseline;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;
import whittle.ui.export.ChartPane;
import whittle.ui.export.Exports;

/** The live chart of a race, and its summary. */
final class RaceView {
    private static final double ROW_HEIGHT = 24;
    /** The table's heading, and the notes under it. */
    private static final double AROUND_ROWS = 82;

    private static final double ALL_COLUMNS_WIDTH = 930;

    final VBox root;
    final ChartPane chart;
    private final Session session;
    private final SimulationModel model;
    private final DropDown<RaceChart> measure;
    private final RaceSplit split;
    private final DropDown<PolicyId> baseline;
    private final TableView<List<String>> table = Controls.named(new TableView<>(), "summary");
    private final Label state =
            Controls.named(Controls.styled(Controls.paragraph(""), "badge", "doubtful"), "race-state");
    private final Label standings = Controls.styled(new Label(), "hint");
    private final Label notes = Controls.named(Controls.hint(""), "race-notes");
    private final Baseline chosenBaseline = new Baseline();
    private Measure criterion = Measure.AVERAGE;

    RaceView(Session session, SimulationModel model) {
        this.session = session;
        this.model = model;
        chart = new ChartPane(session, "Reward of each policy");
        chart.root().setId("race-chart");

        measure = Controls.named(
                new DropDown<>(
                        "Chart",
                        "What the chart shows. The table follows it: its gains and gaps are in average reward, or else in discounted. Bands are 95% intervals.",
                        RaceChart.ALL,
                        option -> option.label(shownProject().criterion()),
                        option -> {
                            criterion = Objects.requireNonNullElse(option.measure(), criterion);
                            refresh();
                        }),
                "measure");
        measure.display(RaceChart.FIRST);
        baseline = new DropDown<>(
                "Baseline",
                "The policy that gains are measured over, run for run.",
                List.of(),
                PolicyId::label,
                kind -> {
                    chosenBaseline.choose(kind.key());
                    refresh();
                });
        baseline.setPrefWidth(130);
        buildTable();
        Exports exports = new Exports(session);
        Supplier<Optional<Supplier<Table>>> exported =
                () -> summary().map(summary -> () -> RaceTables.numbers(summary));
        ClipboardRequest.handle(
                table, ClipboardRequest.COPY, () -> exported.get().ifPresent(exports::copy));

        Label forecast = Controls.named(Controls.styled(Controls.hint(""), "forecast"), "forecast");
        forecast.textProperty()
                .bind(model.forecast.map(now -> now.map(Forecast::text).orElse("")));
        forecast.setMaxWidth(Double.MAX_VALUE);
        Button fewer = Controls.shownWhen(
                Controls.button(
                        "Restart with fewer",
                        "Stop this race, and start it again with fewer runs of the slow policy.",
                        model::takeFewerRuns),
                model.forecast.map(
                        now -> now.filter(offer -> offer.fewerRuns() > 0).isPresent()));
        ScrollPane remarks = new ScrollPane(new VBox(forecast, notes));
        forecast.visibleProperty().addListener((property, before, now) -> remarks.setVvalue(0));
        remarks.setFitToWidth(true);
        remarks.setMinHeight(31);
        remarks.setPrefHeight(31);
        HBox footer = Controls.row(
                Controls.growing(remarks),
                fewer,
                Controls.rigid(Controls.row(
                        Controls.labelled("Baseline", baseline),
                        exports.tableTools(
                                "summary",
                                exported,
                                file -> summary().map(summary -> job -> {
                                    RaceTables.write(summary, file);
                                    return List.of();
                                }),
                                Exports.TYPES))));
        footer.setAlignment(Pos.TOP_LEFT);
        VBox results = Controls.column(Controls.growing(table), footer);
        Button timeline = Controls.named(
                Controls.styled(
                        Controls.button(
                                "Timeline…",
                                "Show one run: the true states, the activations and the feedback.",
                                () -> new TimelineWindow(session).show()),
                        Styles.FLAT,
                        "tool"),
                "timeline");
        VBox picture = Controls.column(
                Controls.row(
                        Controls.rigid(measure), state, standings, Controls.spacer(), races(), timeline, chart.tools()),
                Controls.growing(chart.root()));
        split = new RaceSplit(picture, results);
        root = Controls.column(Controls.growing(split.root));
        model.shown
                .flatMap(shown -> shown.map(Kept::item).orElse(null))
                .addListener((property, before, now) -> refresh());
        model.running().addListener((property, before, now) -> refresh());
        model.standings.addListener((property, before, now) -> standings.setText(describe(now)));
        model.overlaid.addListener((InvalidationListener) changed -> refresh());
        session.document().onChange(this::refreshSummary);
        refresh();
    }

    private MenuButton races() {
        MenuButton menu = Controls.menu(Feather.LAYERS, "Other races");
        Runnable fill = () -> {
            menu.getItems()
                    .setAll(Controls.item(
                            "Bring back this race's model and settings",
                            () -> model.shown.get().ifPresent(model::restore)));
            for (Kept<Comparison> race : model.races()) {
                CheckMenuItem item = new CheckMenuItem("Draw behind: " + race.name());
                item.setSelected(model.overlaid.contains(race));
                item.setOnAction(event -> {
                    if (!model.overlaid.remove(race)) {
                        model.overlaid.add(race);
                    }
                });
                menu.getItems().add(item);
            }
        };
        fill.run();
        menu.setOnShowing(event -> fill.run());
        return menu;
    }

    private void buildTable() {
        double[] widths = {104, 58, 156, 204, 150, 210, 98};
        double[] least = {92, 46, 126, 196, 126, 174, 84};
        IntStream.range(0, widths.length)
                .forEach(k -> table.getColumns().add(Controls.textColumn("", widths[k], k > 0, row -> row.get(k))));
        IntStream.range(0, least.length).forEach(k -> table.getColumns().get(k).setMinWidth(least[k]));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        // In a narrow table, hide the column with the reward under the other criterion.
        table.getColumns().get(4).visibleProperty().bind(table.widthProperty().greaterThan(ALL_COLUMNS_WIDTH));
        table.setAccessibleText("Summary of the race");
        table.setPlaceholder(new Label(""));
        table.setFixedCellSize(ROW_HEIGHT);
        table.setMinHeight(2 * ROW_HEIGHT + 31);
    }

    private Optional<Summary> summary() {
        return model.results().map(this::summaryOf);
    }

    private Summary summaryOf(Comparison results) {
        return new Summary(results, chosenBaseline.in(results.project().simulation()), criterion);
    }

    private void refresh() {
        refreshSummary();
        RaceChart chosen = measure.getValue();
        Map<String, Comparison> earlier = new LinkedHashMap<>();
        model.overlaid.stream()
                .filter(run -> !model.shown.get().equals(Optional.of(run)))
                .forEach(run -> earlier.put(run.name(), run.value()));
        model.results()
                .ifPresentOrElse(
                        results -> {
                            String over = summaryOf(results).baselineName();
                            chart.show(() -> chosen.of(results, over, earlier));
                        },
                        () -> chart.clear(model.running().get() ? "Starting…" : "Press Run to race the policies."));
    }

    // Before a race, and until a policy has results, its row stands empty, so that nothing jumps when they come.
    private void refreshSummary() {
        Summary summary = summary().orElseGet(this::emptySummary);
        Comparison results = summary.comparison();
        List<PolicyId> policies = results.project().simulation().policyNames().stream()
                .map(name -> id(results, name))
                .toList();
        List<List<String>> rows = summary.rows();
        List<PolicyId> finished =
                results.policies().stream().map(PolicyResult::id).toList();
        List<List<String>> shown = policies.stream()
                .map(id -> finished.contains(id)
                        ? rows.get(finished.indexOf(id))
                        : Stream.concat(
                                        Stream.of(id.label()),
                                        Collections.nCopies(summary.header().size() - 1, "").stream())
                                .toList())
                .toList();
        if (!table.getItems().equals(shown)) {
            table.getItems().setAll(shown);
        }
        split.setTableHeight(ROW_HEIGHT * policies.size() + AROUND_ROWS);
        IntStream.range(0, summary.header().size())
                .forEach(k -> table.getColumns().get(k).setText(summary.header().get(k)));
        baseline.display(policies, id(results, summary.baselineName()));
        measure.display(measure.getValue());
        notes.setText(Summary.CREDIT + " " + String.join(" ", summary.notes()));
        refreshState();
    }

    private PolicyId id(Comparison results, String name) {
        return results.result(name)
                .map(PolicyResult::id)
                .orElseGet(() -> session.catalogue().id(results.project(), name));
    }

    private Summary emptySummary() {
        return summaryOf(new Comparison(shownProject(), List.of(), null, List.of(), false));
    }

    private Project shownProject() {
        return model.shown.get().map(race -> race.value().project()).orElse(session.project());
    }

    private void refreshState() {
        boolean stale = model.shown
                .get()
                .filter(race -> race.isOutOfDate(session.project()))
                .isPresent();
        boolean stopped = model.shown
                .get()
                .filter(run -> !run.value().complete() && !run.isRunning())
                .isPresent();
        state.setText(stale ? "Out of date" : stopped ? "Stopped early" : "");
    }

    private static String describe(List<Race.Standing> places) {
        return places.stream()
                .filter(place -> place.fraction() < 1 || !place.activity().isEmpty())
                .map(place -> place.id().label() + ": "
                        + (place.activity().isEmpty() ? "" : place.activity() + ", ")
                        + Numbers.fixed(100 * place.fraction(), 0) + "%"
                        + (place.secondsLeft().isPresent()
                                ? ", "
                                        + Numbers.duration(
                                                Math.ceil(place.secondsLeft().getAsDouble())) + " left"
                                : ""))
                .collect(Collectors.joining("   ·   "));
    }
}
