package whittle.ui.arms;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import whittle.io.table.Table;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.DropDown;
import whittle.ui.control.Field;
import whittle.ui.core.Session;
import whittle.ui.export.Exports;
import whittle.ui.simulation.SimulationModel;

/** The All arms tab. The table's items are the numbers of the entries. */
public final class PopulationView {
    private final Session session;
    private final PopulationModel model;
    private final TableView<Integer> table = Controls.named(new TableView<>(), "all-arms");
    private final ArmSelection selection;
    private final Label count = Controls.named(Controls.hint(""), "arm-count");
    private final DropDown<String> property = Controls.named(
            new DropDown<>(
                    "What to set", "A number that all the selected arms have.", List.of(), label -> label, label -> {}),
            "bulk-property");
    private final TextField value = Controls.named(
            Controls.explained(new TextField(), "Value", "The number to give all the selected arms."), "bulk-value");
    private final HBox tools;
    private final VBox root;
    // Indices arrive by the thousand, and one redraw serves many.
    private final PauseTransition pause = new PauseTransition(Duration.millis(400));
    private final ObservableValue<Boolean> inFront;
    private List<BulkEdit> edits = List.of();
    private @Nullable Project requested;

    /** The last argument shows the selected arm's matrices. */
    public PopulationView(
            Session session, SimulationModel simulation, ObservableValue<Boolean> inFront, Runnable open) {
        this.session = session;
        this.inFront = inFront;
        model = new PopulationModel(session, simulation::results);
        selection = new ArmSelection(session.document(), table.getSelectionModel(), table.getItems(), table::scrollTo);
        Field filter = Controls.named(
                new Field(
                        "Filter",
                        "Keep the arms whose name or verdict has a text, or that meet conditions: index > 0.5 and copies = 1. ",
                        model::filterBy),
                "arm-filter");
        filter.setPromptText("Filter by a name, a verdict, or as in index > 0.5");
        filter.textProperty().addListener((observable, before, now) -> model.tryFilter(now));
        model.filter.addListener((observable, before, now) -> {
            if (!now.equals(filter.getText())) {
                filter.reset(now);
            }
        });
        Exports exports = new Exports(session);
        buildTable(open);
        ClipboardRequest.handle(table, ClipboardRequest.COPY, () -> exports.copy(export(selection.entries())));
        ArmList arms = new ArmList(session.document());
        Runnable remove = () -> {
            List<Integer> chosen = !isCurrent() ? List.of() : selection.entries();
            arms.remove(chosen);
            session.messages()
                    .say(chosen.isEmpty() ? "" : "Removed " + ArmList.noun(chosen) + ". One Undo takes it back.");
        };
        table.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.DELETE) {
                remove.run();
            }
        });
        property.setPrefWidth(140);
        value.setPrefColumnCount(5);
        value.setOnAction(event -> apply());
        tools = Controls.rigid(Controls.row(
                property,
                value,
                Controls.named(
                        Controls.button(
                                "Apply", "Give this value to all the selected arms, as one step of undo.", this::apply),
                        "bulk-apply"),
                Controls.button(Feather.COPY, "Duplicate the selected arms", () -> arms.duplicate(selection.entries())),
                Controls.named(Controls.button(Feather.TRASH_2, "Remove the selected arms", remove), "bulk-remove")));
        root = Controls.styled(
                Controls.column(
                        Controls.row(
                                Controls.growing(filter),
                                exports.tableTools("arms", () -> Optional.of(export(List.copyOf(table.getItems()))))),
                        Field.complaints(model.failure, filter),
                        Controls.growing(table),
                        Controls.row(count, Controls.spacer(), tools),
                        Controls.hint(
                                "Index now is the index at an arm's initial belief or state. Share is of the activations in the race shown, while that is up to date.")),
                "pane");
        pause.setOnFinished(event -> model.refresh());
        model.shown.addListener((observable, before, now) -> display());
        table.getSelectionModel().getSelectedIndices().addListener((ListChangeListener<Integer>)
                change -> describeSelection());
        inFront.addListener((observable, before, now) -> {
            requested = null;
            follow();
        });
        simulation.running().addListener((observable, before, now) -> follow());
        session.indexer().onChange(this::follow);
    }

    public Node root() {
        return root;
    }

    private void buildTable(Runnable open) {
        table.setAccessibleText("All arms");
        table.setPlaceholder(Controls.hint("No arms."));
        table.setFixedCellSize(26);
        table.setSortPolicy(view -> {
            model.sortBy(table.getSortOrder().stream()
                    .map(column -> new PopulationModel.Order(
                            column.getId(), column.getSortType() == TableColumn.SortType.ASCENDING))
                    .toList());
            return true;
        });
        table.setRowFactory(view -> {
            TableRow<Integer> row = new TableRow<>();
            row.setOnMouseClicked(event -> {
                if (event.getClickCount() == 2 && !row.isEmpty()) {
                    open.run();
                }
            });
            return row;
        });
    }

    private Supplier<Table> export(List<Integer> rows) {
        ArmTable now = model.shown.get().table();
        return () -> now.export(rows);
    }

    private void follow() {
        if (!inFront.getValue()) {
            return;
        }
        if (!session.project().equals(requested)) {
            requested = session.project();
            model.refresh();
        } else if (pause.getStatus() != Animation.Status.RUNNING) {
            pause.play();
        }
        if (isCurrent()) {
            selection.show(model.shown.get().rows());
        }
        describeSelection();
    }

    /** Whether the table shows the project's present arms. If not, a row's number may stand for another arm. */
    private boolean isCurrent() {
        return model.shown
                .get()
                .table()
                .project()
                .arms()
                .equals(session.project().arms());
    }

    private void display() {
        List<ArmTable.Column> columns = model.shown.get().table().columns();
        if (!table.getColumns().stream()
                .map(TableColumn::getText)
                .toList()
                .equals(columns.stream().map(ArmTable.Column::title).toList())) {
            table.getColumns().setAll(columns.stream().map(this::column).toList());
        }
        selection.show(model.shown.get().rows());
        describeSelection();
    }

    private TableColumn<Integer, String> column(ArmTable.Column source) {
        TableColumn<Integer, String> column =
                Controls.textColumn(source.title(), source.width(), source.number() != null, row -> "");
        // Each cell follows the model, since refreshing the table would make them all anew.
        column.setCellValueFactory(cell -> model.shown.map(now ->
                cell.getValue() < now.table().project().arms().size()
                        ? now.table()
                                .column(source.word())
                                .map(found -> found.text().apply(cell.getValue()))
                                .orElse("")
                        : ""));
        column.setId(source.word());
        column.setSortable(true);
        return column;
    }

    private void describeSelection() {
        List<Integer> chosen = selection.entries();
        int all = session.project().arms().size();
        count.setText(String.format(
                        Locale.ROOT,
                        "%,d selected of %,d",
                        chosen.size(),
                        table.getItems().size())
                + (table.getItems().size() < all ? String.format(Locale.ROOT, " shown; %,d in all", all) : ""));
        tools.setDisable(
                chosen.isEmpty() || model.shown.get().table().project().arms().size() != all);
        if (!chosen.isEmpty() && isCurrent()) {
            edits = BulkEdit.commonTo(
                    chosen.stream().map(session.project().arms()::get).toList());
            List<String> labels = edits.stream().map(BulkEdit::label).toList();
            property.display(
                    labels,
                    property.getValue() != null && labels.contains(property.getValue())
                            ? property.getValue()
                            : labels.get(0));
        }
    }

    private void apply() {
        try {
            double number = NumberText.parse(value.getText());
            edits.stream()
                    .filter(edit -> edit.label().equals(property.getValue()))
                    .findFirst()
                    .ifPresent(edit -> model.edit(selection.entries(), edit, number));
        } catch (InvalidInputException e) {
            model.failure.set("Value: " + e.getMessage());
        }
    }
}
