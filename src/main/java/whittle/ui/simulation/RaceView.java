package whittle.ui.simulation;

import atlantafx.base.theme.Styles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.InvalidationListener;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.io.exporting.RaceTables;
import whittle.io.table.Table;
import whittle.io.table.TableChoices;
import whittle.model.PolicyId;
import whittle.study.Comparison;
import whittle.study.RacePair;
import whittle.study.Summary;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Headline;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;
import whittle.ui.export.ChartPane;
import whittle.ui.export.Exports;

/** The live chart of a race, with its table under it and its headline for the tab to place. */
final class RaceView {
    private static final double ROW_HEIGHT = 24;

    /** The table's heading, and the caption under it. */
    private static final double AROUND_ROWS = 76;

    private static final PseudoClass BOUND = PseudoClass.getPseudoClass("bound");

    final VBox root;
    final HBox headline;
    final ChartPane chart;
    private final Session session;
    private final SimulationModel model;
    private final RaceDisplay display;
    private final DropDown<RaceChart> measure;
    private final DropDown<PolicyId> baseline;
    private final RaceSplit split;
    private final TableView<List<String>> table = Controls.named(new TableView<>(), "summary");
    private final Headline finding = Controls.named(new Headline("The race"), "race-headline");

    /** Whether the race is out of date. It stays in sight while an error takes the headline's place. */
    final Headline state;

    private final MenuButton compare = Controls.named(
            Controls.menu(Feather.LAYERS, "Compare this race with others, and see what differs."), "compare");
    private final Label caption = Controls.named(Controls.styled(new Label(), "hint"), "race-caption");

    RaceView(Session session, SimulationModel model) {
        this.session = session;
        this.model = model;
        display = new RaceDisplay(session, model);
        chart = new ChartPane(session, "Reward of each policy");
        chart.root().setId("race-chart");
        measure = Controls.named(
                new DropDown<>(
                        "Chart",
                        "What the chart shows. The headline and the table follow it: they are in average reward, or else in discounted. With the activations, the table gives rests, evenness and the worst-off arm. Bands are 95% intervals.",
                        List.of(RaceChart.FIRST),
                        option -> option.label(
                                display.summary().comparison().project().criterion()),
                        option -> refresh()),
                "measure");
        measure.display(RaceChart.FIRST);
        baseline = new DropDown<>(
                "Baseline",
                "The policy that gains are measured over, run for run.",
                List.of(),
                PolicyId::label,
                policy -> {
                    display.baseline.choose(policy.key());
                    refresh();
                });
        baseline.setPrefWidth(130);
        Button restore = Controls.button(
                "Bring back this race's model and settings",
                "Make the project what it was for this race. Undo takes that back.",
                () -> model.shown.get().ifPresent(model::restore));
        state = Controls.named(new Headline("State of the race", restore), "race-state");
        Controls.shownWhen(Controls.rigid(state), state.textProperty().isNotEmpty());
        Button fewer = Controls.shownWhen(
                Controls.styled(
                        Controls.button(
                                "Restart with fewer runs",
                                "Stop this race, and start it again with fewer runs of the slow policy.",
                                model::takeFewerRuns),
                        "small"),
                model.forecast.map(
                        now -> now.filter(offer -> offer.fewerRuns() > 0).isPresent()));
        headline = Controls.row(finding, fewer);
        split = new RaceSplit(picture(), results());
        root = Controls.column(Controls.growing(split.root));

        // A race may end with the very results that it last reported.
        session.kept().onChange(() -> {
            display.headline().showIn(finding);
            display.state().showIn(state);
        });
        model.shown
                .flatMap(shown -> shown.map(Kept::item).orElse(null))
                .addListener((property, before, now) -> refresh());
        model.running().addListener((property, before, now) -> refresh());
        model.compared.addListener((InvalidationListener) changed -> refresh());
        model.forecast.addListener((property, before, now) -> display.headline().showIn(finding));
        model.standings.addListener((property, before, now) -> caption.setText(display.caption()));
        session.kept().onChange(this::followOthers);
        model.shown.addListener((property, before, now) -> followOthers());
        session.document().onChange(this::refreshText);
        refresh();
    }

    private VBox picture() {
        Button timeline = Controls.named(
                Controls.styled(
                        Controls.button(
                                "One run…",
                                "Show the timeline of one run: the true states, the activations and the feedback. For a learner, also what it learned.",
                                () -> new RunWindow(session).show()),
                        Styles.FLAT,
                        "tool"),
                "timeline");
        return Controls.column(
                Controls.row(
                        Controls.rigid(measure), Controls.rigid(compare), Controls.spacer(), timeline, chart.tools()),
                Controls.growing(chart.root()));
    }

    private VBox results() {
        IntStream.range(0, RaceTable.COLUMNS)
                .forEach(k -> table.getColumns().add(Controls.textColumn("", 100, k > 0, row -> row.get(k))));
        table.widthProperty().addListener((property, before, now) -> shareWidth());
        table.setRowFactory(view -> {
            TableRow<List<String>> row = new TableRow<>();
            row.itemProperty()
                    .addListener((property, before, cells) -> row.pseudoClassStateChanged(
                            BOUND, cells != null && cells.get(0).equals(RaceTable.BOUND)));
            return row;
        });
        table.setAccessibleText("Summary of the race");
        table.setPlaceholder(Controls.hint("No policy ran in both races."));
        table.setFixedCellSize(ROW_HEIGHT);
        table.setMinHeight(2 * ROW_HEIGHT + 31);
        Exports exports = new Exports(session);
        ClipboardRequest.handle(table, ClipboardRequest.COPY, () -> numbers().ifPresent(exports::copy));
        Controls.explained(caption, "The race's settings", "")
                .getTooltip()
                .textProperty()
                .bind(caption.textProperty());
        Node tools = exports.tableTools(TableChoices.RACE, this::numbers);
        return Controls.styled(
                Controls.column(
                        Controls.growing(table),
                        Controls.row(
                                caption,
                                Controls.spacer(),
                                Controls.rigid(Controls.row(Controls.labelled("Baseline", baseline), tools)))),
                "tight");
    }

    private Optional<Supplier<Table>> numbers() {
        Summary summary = display.summary();
        Map<String, RacePair> pairs = display.pairs();
        boolean fairness = display.showsFairness();
        return model.results()
                .map(race -> () ->
                        pairs.isEmpty() ? RaceTables.numbers(summary, fairness) : RaceTable.numbers(summary, pairs));
    }

    /** The columns fill the table in their proportions, less the room of a scroll bar. */
    private void shareWidth() {
        List<Integer> widths = display.table().widths();
        double scale = Math.max(
                0.92,
                (table.getWidth() - 14)
                        / widths.stream().mapToInt(width -> width).sum());
        IntStream.range(0, widths.size()).forEach(k -> table.getColumns().get(k).setPrefWidth(scale * widths.get(k)));
    }

    // The menu is rebuilt only if its names change, since other work may report while it is open.
    private void followOthers() {
        List<Kept<Comparison>> others = model.others();
        compare.setDisable(others.isEmpty());
        List<Object> wanted =
                others.stream().<Object>map(race -> List.of(race, race.name())).toList();
        if (!wanted.equals(
                compare.getItems().stream().map(MenuItem::getUserData).toList())) {
            compare.getItems().setAll(others.stream().map(this::choice).toList());
            refresh();
        }
    }

    private MenuItem choice(Kept<Comparison> race) {
        CheckMenuItem item = new CheckMenuItem(race.name());
        item.setMnemonicParsing(false);
        item.setUserData(List.of(race, race.name()));
        item.setSelected(model.compared.contains(race));
        item.setOnAction(event -> model.compare(race, !model.compared.contains(race)));
        return item;
    }

    private void refresh() {
        refreshText();
        RaceChart chosen = measure.getValue();
        String over = display.summary().baselineName();
        Map<String, Comparison> others = new LinkedHashMap<>();
        display.pairs().forEach((name, pair) -> others.put(name, pair.theirs()));
        model.results()
                .ifPresentOrElse(
                        results -> chart.show(() -> chosen.of(results, over, others)),
                        () -> chart.clear(model.running().get() ? "Starting…" : "Press Run to race the policies."));
    }

    private void refreshText() {
        List<RaceChart> offered = RaceChart.offeredFor(display.summary().comparison());
        display.chart = measure.getValue().after(measure.getItems(), offered);
        measure.display(offered, display.chart);
        RaceTable text = display.table();
        if (!table.getItems().equals(text.rows())) {
            table.getItems().setAll(text.rows());
        }
        if (!table.getColumns().stream().map(TableColumn::getText).toList().equals(text.header())) {
            IntStream.range(0, text.header().size())
                    .forEach(
                            k -> table.getColumns().get(k).setText(text.header().get(k)));

            shareWidth();
        }
        List<PolicyId> policies = display.policies();
        split.setTableHeight(
                ROW_HEIGHT * Math.max(policies.size() + 1, text.rows().size()) + AROUND_ROWS);
        String over = display.summary().baselineName();
        policies.stream()
                .filter(policy -> policy.key().equals(over))
                .findFirst()
                .ifPresentOrElse(policy -> baseline.display(policies, policy), () -> baseline.displayNoneOf(policies));
        display.headline().showIn(finding);
        display.state().showIn(state);
        caption.setText(display.caption());
        compare.setText(display.pairs().isEmpty() ? "Compare" : "Compare •");
    }
}
