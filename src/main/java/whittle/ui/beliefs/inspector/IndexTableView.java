package whittle.ui.beliefs.inspector;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import whittle.io.table.TableChoices;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.Field;
import whittle.ui.control.MoreColumns;
import whittle.ui.core.Session;
import whittle.ui.export.Exports;

/** The view of an {@link IndexTableModel}. Its items are row numbers. */
public final class IndexTableView {
    private static final int MEASURED_ROWS = 50;

    public final VBox root;
    private final InspectorModel model;
    private final IndexTableModel contents;
    private final TableView<Integer> table = Controls.named(new TableView<>(), "index-table");
    private final Field filter;
    private List<IndexColumn> columns = List.of();
    private boolean following;

    public IndexTableView(Session session, InspectorModel model) {
        this.model = model;
        contents = new IndexTableModel(session, model);
        filter = Controls.named(
                new Field(
                        "Filter",
                        "Keep the rows that meet conditions, such as: index > myopic and depth <= 3. Press Enter to apply.",
                        contents::filterBy),
                "filter");
        filter.setPromptText("Filter, as in index > 0.5");
        Button check = Controls.named(
                Controls.button(
                        "Check accuracy",
                        "Add the true arm's index, and the difference from it.",
                        model::checkAccuracy),
                "check-accuracy");
        check.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> model.checkingAccuracy().get()
                                || model.accuracy.get().isPresent(),
                        model.accuracy,
                        model.checkingAccuracy()));
        Controls.shownWhen(
                check,
                model.arm.map(shown ->
                        shown.filter(arm -> arm.solution().errors().isEmpty()).isPresent()));
        Exports exports = new Exports(session);
        table.setAccessibleText("Index table");
        table.setPlaceholder(Controls.hint("No rows."));
        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        table.opacityProperty().bind(Bindings.when(model.stale).then(0.4).otherwise(1));
        table.setSortPolicy(view -> {
            contents.sortBy(table.getSortOrder().stream()
                    .map(column -> new IndexTableModel.Order(
                            column.getId(), column.getSortType() == TableColumn.SortType.ASCENDING))
                    .toList());
            return true;
        });
        table.getSelectionModel().selectedItemProperty().addListener((property, before, row) -> {
            if (!following && row != null) {
                following = true;
                model.select(OptionalInt.of(row));
                following = false;
            }
        });
        ClipboardRequest.handle(
                table,
                ClipboardRequest.COPY,
                () -> contents.table(table.getSelectionModel().getSelectedItems())
                        .ifPresent(exports::copy));
        model.selected.addListener((property, before, now) -> followSelection());
        contents.columns().addListener((property, before, now) -> rebuild());
        contents.rows().addListener((property, before, now) -> {
            replaceItems(now);
            followSelection();
        });
        contents.filter().addListener((property, before, now) -> filter.display(now));
        root = Controls.styled(
                Controls.column(
                        Controls.row(
                                Controls.growing(filter),
                                check,
                                exports.tableTools(TableChoices.INDICES, () -> contents.table(table.getItems()))),
                        Controls.growing(table),
                        Controls.row(
                                footnote(),
                                Controls.spacer(),
                                Controls.rigid(Controls.named(new MoreColumns(table), "more-columns")))),
                "tight");
        rebuild();
    }

    /** What is wrong with the filter, or else how many rows it keeps. */
    private Label footnote() {
        return Field.complaintOr(contents.count(), Field.complaints(new SimpleStringProperty(""), filter));
    }

    private void rebuild() {
        List<String> before = headings();
        columns = contents.columns().get();
        // New columns take long to lay out, and lose their widths and the scroll bar's place.
        if (!headings().equals(before)
                || model.arm
                        .get()
                        .filter(arm -> arm.solution().space().isEmpty())
                        .isPresent()) {
            replaceColumns();
        }
        int size = contents.size();
        for (IndexColumn source : columns) {
            table.getColumns().stream()
                    .filter(column -> source.word().equals(column.getId()))
                    .forEach(column -> column.setPrefWidth(Math.max(column.getWidth(), width(source, size))));
        }
    }

    private List<String> headings() {
        return columns.stream()
                .map(column -> column.word() + " " + column.title())
                .toList();
    }

    private void replaceColumns() {
        Map<String, TableColumn.SortType> order = new LinkedHashMap<>();
        table.getSortOrder().forEach(column -> order.put(column.getId(), column.getSortType()));
        table.getSortOrder().clear();
        table.getColumns()
                .setAll(IntStream.range(0, columns.size())
                        .mapToObj(this::column)
                        .toList());
        model.arm
                .get()
                .filter(arm -> arm.solution().space().isEmpty())
                .ifPresent(arm ->
                        table.getColumns().add(1, Controls.textColumn("State", 110, false, arm.arm()::stateName)));
        if (model.arm.get().filter(IndexColumn::hasBar).isPresent()) {
            table.getColumns().add(1, bars());
        }
        order.forEach((word, direction) -> table.getColumns().stream()
                .filter(column -> word.equals(column.getId()))
                .forEach(column -> {
                    column.setSortType(direction);
                    table.getSortOrder().add(column);
                }));
    }

    private TableColumn<Integer, Integer> bars() {
        TableColumn<Integer, Integer> column = new TableColumn<>("Belief");
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        column.setCellFactory(view -> new BeliefBar(model.arm));
        column.setPrefWidth(BeliefBar.WIDTH + 14);
        column.setSortable(false);
        column.setReorderable(false);
        return column;
    }

    private TableColumn<Integer, String> column(int place) {
        IndexColumn source = columns.get(place);
        TableColumn<Integer, String> column = Controls.textColumn(source.title(), width(source, 0), true, row -> "");
        // Cells follow a sharper draft by themselves. Refreshing the table would make them all anew, and hold up the
        // picture.
        column.setCellValueFactory(
                cell -> Bindings.createStringBinding(() -> text(place, cell.getValue()), contents.columns()));
        column.setId(source.word());
        column.setSortable(true);
        return column;
    }

    private String text(int place, int row) {
        return place < columns.size() && row < contents.size()
                ? columns.get(place).text(row)
                : "";
    }

    private static double width(IndexColumn source, int size) {
        int longest = IntStream.range(0, Math.min(MEASURED_ROWS, size))
                .map(row -> source.text(row).length())
                .max()
                .orElse(0);
        return Math.max(
                source.word().equals("number") ? 18 + 7.5 * String.valueOf(size).length() : 14 + 7.2 * longest,
                Math.min(120, 16 + 6.6 * source.title().length()));
    }

    private void replaceItems(List<Integer> rows) {
        following = true;
        table.getSelectionModel().clearSelection();
        table.getItems().setAll(rows);
        following = false;
    }

    private void followSelection() {
        if (!following) {
            following = true;
            table.getSelectionModel().clearSelection();
            int place = model.selected.get().stream()
                    .map(table.getItems()::indexOf)
                    .findFirst()
                    .orElse(-1);
            if (place >= 0) {
                table.getSelectionModel().select(place);
                table.scrollTo(Math.max(0, place - 3));
            }
            following = false;
        }
    }
}
