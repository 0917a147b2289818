package whittle.ui.log;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;
import whittle.fit.Log;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.io.exporting.LogTables;
import whittle.io.importing.log.LogOption;
import whittle.io.importing.log.TypedLists;
import whittle.io.table.Table;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.control.Headline;
import whittle.ui.core.Session;
import whittle.ui.export.Exports;

/** The arms in order for the next epoch, under the rules that apply. */
final class AdviceView {
    private static final PseudoClass ACTIVE = PseudoClass.getPseudoClass("activated");
    private static final double EXCLUDE_WIDTH = 68;
    private static final double CELL_PADDING = 16;
    private static final double SCROLL_BAR = 14;
    private static final int MEASURED_ROWS = 1000;
    private static final int MEASURED_TEXTS = 20;

    final VBox root;

    private final AdviceModel model;
    private final TableView<Integer> table = Controls.named(new TableView<>(), "advice");
    private final Headline summary = Controls.named(new Headline("Advice"), "advice-summary");
    private final Map<TableColumn<Integer, String>, Function<Integer, String>> texts = new HashMap<>();
    private final Field budget;
    private final Label budgetName = Controls.label("Activate");
    private final Field rest;
    private final Field excluded;
    private final Field absorbing;
    private List<Advice.Choice> ranking = List.of();

    AdviceView(Session session, AdviceModel model) {
        this.model = model;
        budget = Controls.named(
                Field.number(
                        "Activate",
                        "How many arms to activate, or under a budget what may be spent. It begins as the project's.",
                        model::setBudget),
                "advice-budget");
        rest = Controls.named(
                Field.whole(
                        "Least rest",
                        "The fewest passive epochs between two activations of an arm. It begins as the project's, whose most rest holds too.",
                        model::setRest),
                "advice-rest");
        excluded = Controls.named(
                new Field(
                        "Exclude",
                        "Arms that must not be activated, parted by commas. A tick in the table adds one.",
                        text -> model.setExcluded(TypedLists.words(text))),
                "advice-exclude");
        excluded.setPromptText("Nobody");
        absorbing = Controls.named(
                new Field(
                        "Absorbing",
                        "Observations that say that an arm has left, parted by commas. The project's own need no naming.",
                        text -> model.setAbsorbing(TypedLists.words(text))),
                "advice-absorbing");
        absorbing.setPromptText("The project's");
        Exports exports = new Exports(session);
        Supplier<Optional<Supplier<Table>>> exported =
                () -> model.advice.get().map(advice -> () -> LogTables.of(advice));
        ClipboardRequest.handle(
                table, ClipboardRequest.COPY, () -> exported.get().ifPresent(exports::copy));
        budgetName.setLabelFor(budget);
        buildTable();
        root = Controls.column(
                Controls.styled(
                        Controls.row(
                                Controls.rigid(Controls.styled(Controls.row(budgetName, budget), "labelled")),
                                Controls.rigid(Controls.labelled("Least rest", rest)),
                                Controls.growing(Controls.labelled("Exclude", Controls.growing(excluded))),
                                Controls.growing(Controls.labelled("Absorbing", Controls.growing(absorbing))),
                                exports.tableTools("advice", exported)),
                        "wide"),
                Controls.named(Field.complaints(model.fault, budget, rest), "advice-fault"),
                Controls.shownWhen(
                        Controls.row(
                                Controls.hint("This was cancelled."),
                                Controls.button("Go on", "Compute what is missing.", model::resume)),
                        model.stopped),
                Controls.row(
                        summary,
                        Controls.spacer(),
                        Controls.shownWhen(
                                Controls.rigid(Controls.button(
                                        "Find the chances",
                                        "Fit the model to resamples of this log, to see how often each arm is chosen. It may take long.",
                                        model::askForChances)),
                                model.declined)),
                Controls.growing(table));
        model.advice.addListener((property, before, now) -> refresh());
        model.work.busy().addListener((property, before, now) -> showRules());
        refresh();
    }

    private void buildTable() {
        TableColumn<Integer, Node> exclude = new TableColumn<>("Exclude");
        exclude.setCellValueFactory(
                cell -> new ReadOnlyObjectWrapper<>(tick(arm(cell.getValue()).name())));
        exclude.setPrefWidth(EXCLUDE_WIDTH);
        exclude.setSortable(false);
        TableColumn<Integer, String> chance =
                column("Chance", true, row -> ranking.get(row).chanceText());
        TableColumn<Integer, String> index = column("Index", true, row -> arm(row).indexText());
        model.advice.subscribe(advice -> advice.ifPresent(made -> {
            chance.setText(made.chanceTitle());
            index.setText(made.indexTitle());
        }));
        table.getColumns()
                .addAll(List.of(
                        column("#", true, row -> String.valueOf(row + 1)),
                        column("Arm", false, row -> arm(row).name()),
                        column(
                                "Decision",
                                false,
                                row -> model.hasCosts()
                                        ? ranking.get(row).actionName()
                                        : ranking.get(row).activate() ? "Activate" : "Rest"),
                        chance,
                        column("Remark", false, row -> ranking.get(row).remark()),
                        index,
                        column("Belief", false, row -> arm(row).beliefText()),
                        column(
                                "Model",
                                false,
                                row -> model.advice
                                        .get()
                                        .map(advice ->
                                                advice.current().project().armName(arm(row).entry()))
                                        .orElse("")),
                        column("Rested", true, row -> arm(row).restedText()),
                        column("Last seen", false, row -> arm(row).lastSeen()),
                        exclude));
        table.widthProperty().addListener((property, before, now) -> sizeColumns());
        table.setAccessibleText("The arms in order");
        table.setPlaceholder(new Label(""));
        table.setFixedCellSize(26);
        table.setRowFactory(view -> new TableRow<>() {
            @Override
            protected void updateItem(@Nullable Integer row, boolean empty) {
                super.updateItem(row, empty);
                pseudoClassStateChanged(
                        ACTIVE,
                        row != null && row < ranking.size() && ranking.get(row).activate());
            }
        });
    }

    private TableColumn<Integer, String> column(String title, boolean numeric, Function<Integer, String> text) {
        TableColumn<Integer, String> column = Controls.textColumn(title, 0, numeric, text);
        texts.put(column, text);
        return column;
    }

    /** Makes each column as wide as its text, and shares out what is left. If nothing is, the table scrolls. */
    private void sizeColumns() {
        Text probe = new Text();
        ToDoubleBiFunction<String, FontWeight> measure = (text, weight) -> {
            probe.setFont(Font.font(summary.getFont().getFamily(), weight, Session.FONT_SIZE));
            probe.setText(text);
            return Math.ceil(probe.getLayoutBounds().getWidth()) + CELL_PADDING;
        };
        Map<TableColumn<Integer, String>, Double> widths = new HashMap<>();
        texts.forEach((column, text) -> widths.put(
                column,
                IntStream.range(0, Math.min(MEASURED_ROWS, ranking.size()))
                        .mapToObj(text::apply)
                        .distinct()
                        .sorted(Comparator.comparingInt(String::length).reversed())
                        .limit(MEASURED_TEXTS)
                        .mapToDouble(cell -> measure.applyAsDouble(cell, FontWeight.NORMAL))
                        .reduce(measure.applyAsDouble(column.getText(), FontWeight.BOLD), Math::max)));
        double spare = table.getWidth()
                - EXCLUDE_WIDTH
                - SCROLL_BAR
                - widths.values().stream().mapToDouble(width -> width).sum();
        widths.forEach((column, width) -> column.setPrefWidth(width + Math.max(0, Math.floor(spare / widths.size()))));
    }

    private CurrentBeliefs.Standing arm(int row) {
        return ranking.get(row).arm();
    }

    private Node tick(String name) {
        CheckBox box = Controls.check(
                "",
                "Do not activate this arm.",
                ticked -> model.setExcluded(Stream.concat(
                                model.excluded().stream().filter(other -> !other.equals(name)),
                                Stream.of(name).filter(same -> ticked))
                        .toList()));
        // By keyboard, the field above does this, and a tick on every row would be a long way to Close.
        box.setFocusTraversable(false);
        box.setAccessibleText("Exclude " + name);
        box.setSelected(model.excluded().contains(name));
        return box;
    }

    private void showRules() {
        budgetName.setText(model.hasCosts() ? "Budget" : "Activate");
        budget.setAccessibleText(budgetName.getText());
        budget.display(model.budget());
        rest.display(model.rules().leastRest());
        excluded.display(String.join(", ", model.excluded()));
        absorbing.display(String.join(", ", model.absorbing()));
    }

    private void refresh() {
        Optional<Advice> advice = model.advice.get();
        List<Advice.Choice> next = advice.map(Advice::ranking).orElse(List.of());
        // The same number of rows keeps the scroll bar's place.
        if (next.size() != ranking.size()) {
            table.getItems().clear();
        }
        ranking = next;
        if (table.getItems().isEmpty()) {
            table.getItems().setAll(IntStream.range(0, next.size()).boxed().toList());
        }
        table.refresh();
        sizeColumns();
        List<String> notes = advice.map(Advice::notes).orElse(List.of()).stream()
                .map(LogOption::withoutHints)
                .toList();
        boolean suspect = notes.stream().anyMatch(Log.Source::isDoubt);
        summary.display(
                advice.map(Advice::summary).orElse("") + (suspect ? " Read the warnings." : ""),
                suspect || advice.map(Advice::withoutData).orElse(0L) > 0
                        ? Headline.Tone.DOUBTFUL
                        : Headline.Tone.PLAIN,
                notes);
        summary.setVisible(advice.isPresent());
        showRules();
    }
}
