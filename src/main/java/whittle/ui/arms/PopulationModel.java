package whittle.ui.arms;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.study.Comparison;
import whittle.ui.core.Indexer;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Session;

/** The table of all arms. It is made, filtered and sorted in the background. */
final class PopulationModel {
    final ReadOnlyObjectWrapper<Shown> shown;
    final StringProperty filter = new SimpleStringProperty("");
    final StringProperty failure = new SimpleStringProperty("");

    private final Session session;
    private final Supplier<Optional<Comparison>> race;
    private final JobSlot arranging;

    private List<Order> order = List.of();

    /** A table, and the rows that the filter keeps, in their order. */
    record Shown(ArmTable table, List<Integer> rows) {}

    /** A column to sort by, as a filter calls it. */
    record Order(String word, boolean ascending) {}

    PopulationModel(Session session, Supplier<Optional<Comparison>> race) {
        this.session = session;
        this.race = race;
        arranging = session.newJobSlot();
        shown = new ReadOnlyObjectWrapper<>(
                new Shown(ArmTable.of(session.project().withArms(List.of()), List.of(), Optional.empty()), List.of()));
    }

    /** @throws InvalidInputException if the text is no filter, which then changes nothing */
    void filterBy(String text) {
        shown.get().table.filter(text);
        filter.set(text);
        refresh();
    }

    /** For text that is still being typed, and may be no filter yet. */
    void tryFilter(String text) {
        if (keeps(shown.get().table, text).isPresent()) {
            filterBy(text);
        }
    }

    void sortBy(List<Order> next) {
        order = List.copyOf(next);
        refresh();
    }

    void refresh() {
        Project project = session.project();
        List<Indexer.Status> statuses = IntStream.range(0, project.arms().size())
                .mapToObj(session.indexer()::status)
                .toList();
        Optional<Comparison> results = race.get();
        String wanted = filter.get();
        // Unless the user sorts, the arms that a race activates most come first.
        List<Order> keys = order.isEmpty() ? List.of(new Order("share", false)) : order;
        arranging.start(
                "",
                job -> {
                    ArmTable table = ArmTable.of(project, statuses, results);
                    return new Shown(
                            table,
                            IntStream.range(0, statuses.size())
                                    .filter(keeps(table, wanted).orElse(row -> true))
                                    .boxed()
                                    .sorted(keys.stream()
                                            .flatMap(key -> table
                                                    .column(key.word)
                                                    .map(column -> column.order(key.ascending, statuses.size()))
                                                    .stream())
                                            .reduce(Comparator::thenComparing)
                                            .orElse(Comparator.naturalOrder()))
                                    .toList());
                },
                made -> {
                    shown.set(made);
                    if (keeps(made.table, wanted).isEmpty()) {
                        filterBy("");
                    }
                });
    }

    /** Empty if the filter names a column that the table no longer has. */
    private static Optional<IntPredicate> keeps(ArmTable table, String filter) {
        try {
            return Optional.of(table.filter(filter));
        } catch (InvalidInputException columnIsGone) {
            return Optional.empty();
        }
    }

    /** Changes these entries as one step of undo, or none of them. */
    void edit(List<Integer> entries, BulkEdit edit, double value) {
        Project before = session.project();
        String name = edit.label() + " of " + ArmList.noun(entries);
        failure.set("");
        session.jobs()
                .start(
                        "Editing " + ArmList.noun(entries),
                        job -> edit.apply(before, entries, value, job),
                        changed -> {
                            if (session.project().equals(before)) {
                                session.document().edit(name, same -> changed);
                                session.messages()
                                        .say("Changed " + ArmList.noun(entries) + ". One Undo takes it back.");
                            } else {
                                failure.set("Nothing was changed, because the project changed meanwhile. Try again.");
                            }
                        },
                        failed -> failure.set(failed.message()));
    }
}
