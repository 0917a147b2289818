package whittle.io.importing.log;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import whittle.io.importing.log.Dates.Stamp;
import whittle.io.text.NameOrder;

/** Orders and bins the rows of a log: the arms by their names, and each arm's rows by time, each with its epoch. */
final class ArmRows {
    private static final int ODD_GAP = 20;
    private static final int LONGEST_SPAN = 10_000_000;

    /** The rows of each arm. The order of the file's rows shows only among rows of the very same time. */
    final List<int[]> arms;

    final long last;
    /** The length of an epoch, as it can be typed. */
    final String bin;

    final LongFunction<String> epochName;

    private final LogCells cells;
    private final Times times;
    private final LogLayout layout;
    private final EpochScale scale;
    private final IntToLongFunction epochs;

    ArmRows(LongLog log, Times times, LogLayout layout, List<String> notes) {
        cells = log.cells();
        this.times = times;
        this.layout = layout;
        boolean events = layout.countsEvents();
        scale = events
                ? new EpochScale(
                        LogLayout.EVENT,
                        stamp -> 0,
                        layout.isAdvising() ? ArmRows::eventFromEnd : epoch -> "event " + epoch)
                : EpochScale.of(log, times, layout, notes);
        bin = scale.key();
        epochName = scale.name();
        IntToLongFunction binned = times.map(scale.epochOf());
        int direction = layout.isOn(LogOption.NEWEST_FIRST) ? -1 : 1;
        arms = grouped(log.column(LogOption.ARM), (row, other) -> {
            int order = Long.compare(binned.applyAsLong(row), binned.applyAsLong(other));
            order = order != 0 ? order : times.compare(row, other);
            return order != 0 ? order : direction * Integer.compare(row, other);
        });
        epochs = events ? counted() : binned;
        last = arms.stream()
                .mapToLong(rows -> epoch(rows[rows.length - 1]))
                .max()
                .orElseThrow();
        if (!events) {
            checkSpan(
                    times.stamps()
                            .mapToLong(scale.epochOf())
                            .sorted()
                            .distinct()
                            .toArray(),
                    notes);
        }
    }

    private static List<int[]> grouped(CodedColumn names, IntBinaryOperator byTime) {
        int[][] rows = Arrays.stream(names.counts()).mapToObj(int[]::new).toArray(int[][]::new);
        int[] filled = new int[rows.length];
        for (int row = 0; row < names.size(); row++) {
            rows[names.code(row)][filled[names.code(row)]++] = row;
        }
        List<String> keys = names.values().stream().map(NameOrder::sortKey).toList();
        return IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.<Integer, String>comparing(keys::get).thenComparing(names.values()::get))
                .map(arm -> sorted(rows[arm], byTime))
                .toList();
    }

    private static int[] sorted(int[] rows, IntBinaryOperator order) {
        int sorted = 1;
        while (sorted < rows.length && order.applyAsInt(rows[sorted - 1], rows[sorted]) < 0) {
            sorted++;
        }
        return sorted == rows.length
                ? rows
                : Arrays.stream(rows)
                        .boxed()
                        .sorted(order::applyAsInt)
                        .mapToInt(row -> row)
                        .toArray();
    }

    /** For advice the events count up to 0, so that no arm seems to have rested while the others had more. */
    private IntToLongFunction counted() {
        int[] places = new int[cells.size()];
        for (int[] rows : arms) {
            for (int k = 0; k < rows.length; k++) {
                places[rows[k]] = k + 1 - (layout.isAdvising() ? rows.length : 0);
            }
        }
        return row -> places[row];
    }

    private static String eventFromEnd(long epoch) {
        return epoch > 0 ? "each arm's next event" : epoch == 0 ? "its last event" : -epoch + " before its last event";
    }

    long epoch(int row) {
        return epochs.applyAsLong(row);
    }

    /** The epoch of an action from another table. Where events are counted, it is that of the event that it goes with. */
    long epochOf(Stamp action, int[] rows) {
        if (!layout.countsEvents()) {
            return scale.epochOf().applyAsLong(action);
        }
        boolean first = layout.isOn(LogOption.ACTION_FIRST);
        long before = Arrays.stream(rows)
                .filter(row -> times.stamp(row).compareTo(action) < (first ? 0 : 1))
                .count();
        return epoch(rows[0]) + before - (first ? 0 : 1);
    }

    /** Of a row, within a sentence. */
    String when(int row) {
        String name = epochName.apply(epoch(row));
        return (name.contains(" of ") ? "the " : "") + name;
    }

    /** A long stretch with no row at all is usually a mistyped date, which would move the epoch to be decided. */
    private void checkSpan(long[] used, List<String> notes) {
        long[] steps = IntStream.range(1, used.length)
                .mapToLong(k -> used[k] - used[k - 1])
                .toArray();
        long usual = Arrays.stream(steps)
                .sorted()
                .skip(Math.max(0, steps.length - 1) / 2)
                .findFirst()
                .orElse(1);
        IntStream.range(0, steps.length)
                .boxed()
                .max(Comparator.comparingLong(k -> steps[k]))
                .ifPresent(k -> {
                    // The mistyped date is taken to be on the side of the gap that has fewer epochs.
                    long suspect = used[2 * k < steps.length - 1 ? k : k + 1];
                    IntStream rows = IntStream.range(0, cells.size()).filter(at -> epoch(at) == suspect);
                    if ((double) used[used.length - 1] - used[0] > LONGEST_SPAN) {
                        throw cells.error(
                                rows.findFirst().orElseThrow(),
                                "the log spans more than " + LONGEST_SPAN
                                        + " epochs. Check this one, or use longer ones" + LogOption.BIN.hint() + ".");
                    }
                    if (steps[k] > ODD_GAP * usual) {
                        rows.findFirst()
                                .ifPresent(row -> notes.add(
                                        0,
                                        SuspectCells.at(
                                                cells,
                                                row,
                                                (steps[k] - 1) + " epochs next to " + when(row)
                                                        + " have no row at all. They "
                                                        + (layout.isGiven(LogOption.FILL)
                                                                ? "are filled."
                                                                : "count as passive and unseen."))));
                    }
                });
    }
}
