package whittle.ui.log;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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
import org.jspecify.annotations.Nullable;
import whittle.fit.Log;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.io.exporting.LogTables;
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

    final VBox root;

    private final AdviceModel model;
    private final TableView<Integer> table = Controls.named(new TableView<>(), "advice");
    private final Headline summary = Controls.named(new Headline("Advice"), "advice-summary");
    private final Field budget;
    private final Field rest;
    private final Field excluded;
    private final Field absorbing;
    private List<Advice.Choice> ranking = List.of();

    AdviceView(Session session, AdviceModel model) {
        this.model = model;
        budget = Controls.named(
                Field.whole("Activate", "How many arms to activate. It begins as the project's K.", model::setBudget),
                "advice-budget");
        rest = Controls.named(
                Field.whole(
                        "Least rest", "The fewest passive epochs between two activations of an arm.", model::setRest),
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
        buildTable();
        root = Controls.column(
                Controls.styled(
                        Controls.row(
                                Controls.rigid(Controls.labelled("Activate", budget)),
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
        exclude.setPrefWidth(72);
        exclude.setSortable(false);
        table.getColumns()
                .addAll(List.of(
                        Controls.textColumn("#", 40, true, row -> String.valueOf(row + 1)),
                        Controls.textColumn("Arm", 54, false, row -> arm(row).name()),
                        Controls.textColumn(
                                "Decision", 70, false, row -> ranking.get(row).activate() ? "Activate" : "Rest"),
                        Controls.textColumn(
                                "Chance", 70, true, row -> ranking.get(row).chanceText()),
                        Controls.textColumn(
                                "Remark", 230, false, row -> ranking.get(row).remark()),
                        Controls.textColumn("Index", 58, true, row -> arm(row).indexText()),
                        Controls.textColumn("Belief", 90, false, row -> arm(row).beliefText()),
                        Controls.textColumn(
                                "Model",
                                74,
                                false,
                                row -> model.advice
                                        .get()
                                        .map(advice ->
                                                advice.current().project().armName(arm(row).entry()))
                                        .orElse("")),
                        Controls.textColumn("Rested", 62, true, row -> arm(row).restedText()),
                        Controls.textColumn("Last seen", 190, false, row -> arm(row).lastSeen()),
                        exclude));
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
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
        budget.display(model.budget());
        rest.display(model.rest());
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
        List<String> notes = advice.map(Advice::notes).orElse(List.of());
        boolean suspect = notes.stream().anyMatch(Log.Source::isDoubt);
        summary.display(
                advice.map(Advice::summary).orElse("") + (suspect ? " Check the log." : ""),
                suspect || advice.map(Advice::withoutData).orElse(0L) > 0
                        ? Headline.Tone.DOUBTFUL
                        : Headline.Tone.PLAIN,
                notes);
        summary.setVisible(advice.isPresent());
        showRules();
    }
}
