package whittle.ui.beliefs.inspector;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import whittle.figure.simplex.IndexRows;
import whittle.figure.simplex.Shading;
import whittle.index.IndexResult;
import whittle.io.table.Table;
import whittle.model.InvalidInputException;
import whittle.model.Values;
import whittle.study.SolvedArm;
import whittle.ui.control.RowFilter;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** The columns of the index table, and the numbers of its rows, which are filtered and sorted in the background. */
final class IndexTableModel {
    private final InspectorModel beliefs;
    private final JobSlot arranging;
    private final ReadOnlyObjectWrapper<List<IndexColumn>> columns = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyObjectWrapper<List<Integer>> rows = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyStringWrapper filter = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper count = new ReadOnlyStringWrapper("");
    private IntPredicate wanted = row -> true;
    private List<Order> order = List.of();

    /** @param word what a filter calls the column */
    record Order(String word, boolean ascending) {}

    IndexTableModel(Session session, InspectorModel beliefs) {
        this.beliefs = beliefs;
        arranging = session.newJobSlot();
        beliefs.arm.addListener((property, before, now) -> {
            if (!SolvedArm.sameRows(before, now)) {
                rows.set(List.of());
            }
            rebuild();
        });
        beliefs.accuracy.addListener((property, before, now) -> now.ifPresent(check -> rebuild()));
        beliefs.priorities.addListener((property, before, now) -> rebuild());
        rebuild();
    }

    ReadOnlyObjectProperty<List<IndexColumn>> columns() {
        return columns.getReadOnlyProperty();
    }

    /** The rows shown. It does not change when sharper indices leave their order as it was. */
    ReadOnlyObjectProperty<List<Integer>> rows() {
        return rows.getReadOnlyProperty();
    }

    ReadOnlyStringProperty filter() {
        return filter.getReadOnlyProperty();
    }

    /** How many rows the filter keeps; empty if all. */
    ReadOnlyStringProperty count() {
        return count.getReadOnlyProperty();
    }

    int size() {
        return beliefs.arm.get().map(arm -> arm.solution().size()).orElse(0);
    }

    /** @throws InvalidInputException if the text is no filter, which then changes nothing */
    void filterBy(String text) {
        wanted = new RowFilter(
                        name -> columns.get().stream()
                                .filter(column -> column.word().equalsIgnoreCase(name)
                                        || column.title().equalsIgnoreCase(name))
                                .findFirst()
                                .map(IndexColumn::value),
                        "Use a heading of the table, or p1, p2 and so on for the states")
                .parse(text, words -> {
                    throw new InvalidInputException("write a comparison, such as index > 0.5 and depth <= 3");
                });
        filter.set(text);
        arrange();
    }

    void sortBy(List<Order> next) {
        order = List.copyOf(next);
        arrange();
    }

    private void rebuild() {
        columns.set(beliefs.arm
                .get()
                .map(arm -> IndexColumn.of(arm, beliefs.accuracy.get(), beliefs.priorities.get()))
                .orElse(List.of()));
        try {
            filterBy(filter.get());
        } catch (InvalidInputException e) {
            // The filter names a column that this arm lacks.
            filterBy("");
        }
    }

    private void arrange() {
        int size = size();
        IntPredicate keep = wanted;
        List<IntToDoubleFunction> keys = order.stream()
                .flatMap(sorted -> columns.get().stream()
                        .filter(column -> column.word().equals(sorted.word))
                        .<IntToDoubleFunction>map(column -> row ->
                                (sorted.ascending ? 1 : -1) * column.value().applyAsDouble(row)))
                .toList();
        arranging.start(
                "Sorting",
                job -> IntStream.range(0, size)
                        .filter(keep)
                        .boxed()
                        .sorted(keys.stream()
                                .map(key -> Comparator.<Integer>comparingDouble(Values.of(size, key)::get))
                                .reduce(Comparator::thenComparing)
                                .orElse(Comparator.naturalOrder()))
                        .toList(),
                kept -> {
                    rows.set(kept);
                    count.set(
                            kept.size() == size
                                    ? ""
                                    : String.format(Locale.ROOT, "%,d of %,d rows", kept.size(), size));
                });
    }

    /** These rows at full precision, to be made in the background. */
    Optional<Supplier<Table>> table(List<Integer> chosen) {
        int[] numbers = chosen.stream().mapToInt(row -> row).toArray();
        Optional<IndexResult> check = beliefs.accuracy.get();
        Optional<Shading> priorities = beliefs.priorities.get();
        return beliefs.arm.get().map(arm -> () -> {
            Map<String, Values> extra = new LinkedHashMap<>();
            check.ifPresent(other -> arm.steps().forEach(step -> {
                Values second = other.stepIndices(step.step());
                extra.put(step.ofStep("Point-based index"), second);
                extra.put(
                        step.ofStep("Difference"),
                        Values.of(second.size(), row -> step.indices().get(row) - second.get(row)));
            }));
            priorities.ifPresent(own -> extra.put("Policy: " + own.label(), own.values()));
            return IndexRows.table(arm, numbers, extra);
        });
    }
}
