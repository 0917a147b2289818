package whittle.ui.beliefs;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import javafx.beans.binding.Bindings;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import whittle.index.greedy.AchievableRegion;
import whittle.model.Numbers;
import whittle.ui.control.Controls;

/** Every row's marginal work and reward at one step of adaptive greedy. The rows stand in the order in which they first join. */
final class GreedyTable {
    /** The rows kept in view above the one that changes. */
    private static final int LEAD = 2;

    final TableView<Integer> root = Controls.named(new TableView<>(), "greedy-table");
    private final GreedyModel greedy;
    private final TableColumn<Integer, String> names;
    private boolean following;

    GreedyTable(GreedyModel greedy) {
        this.greedy = greedy;
        names = column(
                "",
                false,
                (step, row) -> step.arm().solution().space().isPresent() ? String.valueOf(row + 1) : step.name(row));
        TableColumn<Integer, String> work = column("Work A", true, (step, row) -> number(step.work(row)));
        work.setCellFactory(column -> new TableCell<>() {
            @Override
            protected void updateItem(String text, boolean empty) {
                super.updateItem(text, empty);
                setText(empty ? "" : text);
                Controls.markWrong(this, !empty && text.startsWith("-"));
            }
        });
        root.getColumns()
                .setAll(List.of(
                        names,
                        column("Action", false, GreedyTable::action),
                        column("Reward W", true, (step, row) -> number(step.reward(row))),
                        work,
                        column("W / A", true, GreedyTable::ratio)));
        root.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        root.setAccessibleText(
                "Marginal work and reward at this step. Choose a row to go to the step at which it joins.");
        root.setFixedCellSize(24);
        root.setPlaceholder(Controls.hint(""));
        root.getSelectionModel().selectedItemProperty().addListener((property, before, row) -> {
            if (!following && row != null) {
                following = true;
                greedy.goToRow(row);
                following = false;
            }
        });
        greedy.step.addListener((property, before, now) -> follow(before, now));
        follow(Optional.empty(), greedy.step.get());
    }

    private TableColumn<Integer, String> column(
            String title, boolean numeric, BiFunction<GreedyStep, Integer, String> text) {
        TableColumn<Integer, String> column = Controls.textColumn(title, 70, numeric, row -> "");
        column.setCellValueFactory(cell -> Bindings.createStringBinding(
                () -> greedy.step
                        .get()
                        .filter(step -> cell.getValue() < step.arm().solution().size())
                        .map(step -> text.apply(step, cell.getValue()))
                        .orElse(""),
                greedy.step));
        return column;
    }

    private static String action(GreedyStep step, int row) {
        if (step.changing().orElse(-1) == row) {
            return step.active().get(row) ? "leaves" : "joins";
        }
        return step.active().get(row) ? "active" : "passive";
    }

    private static String ratio(GreedyStep step, int row) {
        return Math.abs(step.work(row)) < 1e-10 ? "" : number(step.reward(row) / step.work(row));
    }

    private static String number(double value) {
        double size = Math.abs(value);
        return size >= 1e4 || (size < 1e-3 && size > 1e-10) ? Numbers.significant(value, 3) : Numbers.fixed(value, 4);
    }

    private void follow(Optional<GreedyStep> before, Optional<GreedyStep> now) {
        // A row that the user chose stays under the pointer.
        if (following) {
            return;
        }
        following = true;
        root.getSelectionModel().clearSelection();
        if (!before.map(GreedyStep::region).equals(now.map(GreedyStep::region))) {
            root.getItems()
                    .setAll(now.stream()
                            .flatMap(step -> step.region().steps().stream())
                            .map(AchievableRegion.Step::state)
                            .distinct()
                            .toList());
        }
        now.ifPresent(step -> {
            names.setText(step.arm().solution().space().isPresent() ? "Belief" : "State");
            step.marked().ifPresent(row -> {
                int place = root.getItems().indexOf(row);
                root.getSelectionModel().select(place);
                root.scrollTo(Math.max(0, place - LEAD));
            });
        });
        following = false;
    }
}
