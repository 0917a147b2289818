package whittle.io.importing.log;

import static whittle.io.importing.log.LogOption.ACTION_FIRST;
import static whittle.io.importing.log.LogOption.ARM;
import static whittle.io.importing.log.LogOption.EPOCH;
import static whittle.io.importing.log.LogOption.FILL;
import static whittle.io.importing.log.LogOption.NEXT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.fit.ActionKinds;
import whittle.fit.Log;
import whittle.io.importing.log.Dates.Stamp;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Progress;

/** Makes a log of its cells. Whatever cannot be read without a guess throws {@link InvalidInputException}, with the line. */
public final class LogReader {
    private static final int LONGEST_GAP = 10_000;
    private static final int FILLED_ROW_BYTES = 150;

    final List<String> notes = new ArrayList<>();
    final LongLog table;
    final ArmRows order;

    private final LogCells written;
    private final LogCells cells;
    private final LogLayout layout;
    private final Times times;
    private final Observations observations;
    private final RowValues values;
    private final ActionTable.Listed actions;
    private final boolean pairs;
    private final Set<Double> finals;
    /** The first row whose final observation a merge would have lost. */
    private int restored = -1;

    /** Whether some epoch had two kinds of activation. */
    private boolean mixed;

    LogReader(LogCells written, LogLayout layout, Progress progress) {
        this.written = written;
        this.layout = layout;
        requireAgreement(layout);
        notes.addAll(written.notes());
        notes.addAll(layout.notes());
        table = LongLog.select(written, layout, notes, progress);
        cells = table.cells();
        progress.step(0.3, "Reading " + cells.name());
        times = new Times(table, layout, Optional.empty(), notes);
        order = new ArmRows(table, times, layout, notes);
        values = new RowValues(table, order, layout, notes);
        observations = new Observations(table, layout, notes);
        actions = layout.hasActionTable()
                ? ActionTable.read(written, table, times, layout, notes, progress.stage(0.3, 0.4))
                : new ActionTable.Listed(Map.of(), values.kinds);
        pairs = table.find(NEXT).isPresent() && holdsPairs();
        finals = FinalObservations.of(table, order, observations, layout);
        if (layout.shape().isEmpty()) {
            UnusedColumns.describe(table, order, layout, notes);
        }
    }

    public static Log read(LogCells written, LogLayout layout, Progress progress) {
        return new LogReader(written, layout, progress).log(UnaryOperator.identity(), progress.stage(0.4, 1));
    }

    private static void requireAgreement(LogLayout layout) {
        for (LogOption other : List.of(LogOption.MERGE_BY, ACTION_FIRST)) {
            if (layout.isGiven(NEXT) && layout.isGiven(other)) {
                throw new InvalidInputException("With a column of next states" + NEXT.hint()
                        + ", each row is one whole move. So "
                        + (other == ACTION_FIRST ? "its action cannot come first" : "rows cannot be merged")
                        + other.hint() + ".");
            }
        }
        if (layout.countsEvents() && layout.isGiven(FILL)) {
            throw new InvalidInputException(
                    "Where each row is an epoch" + LogOption.BIN.hint() + ", none is left to fill" + FILL.hint() + ".");
        }
    }

    /** Whether rows with next states are separate moves, since they do not join into histories. */
    private boolean holdsPairs() {
        boolean timed = table.headings().containsKey(ARM) && table.headings().containsKey(EPOCH);
        boolean weighed = table.find(LogOption.WEIGHT)
                .filter(column -> !timed || table.changes(column))
                .isPresent();
        Optional<Integer> broken = order.arms.stream()
                .flatMap(rows -> IntStream.range(1, rows.length)
                        .filter(k -> !joins(rows[k - 1], rows[k]))
                        .mapToObj(k -> rows[k]))
                .findFirst();
        if (broken.isEmpty() && !weighed) {
            return false;
        }
        String what = "its state is not the next state of the arm's row before, or has the same epoch.";
        if (layout.isAdvising() || layout.hasActionTable() || layout.isGiven(FILL)) {
            throw cells.error(
                    broken.orElse(0),
                    (broken.isPresent() ? what : "it counts single moves.")
                            + " Whole histories are needed here. Correct the log, or choose no next state" + NEXT.hint()
                            + ".");
        }
        if (timed && !weighed && !layout.isDecided(NEXT)) {
            throw cells.error(
                    broken.orElseThrow(),
                    what + " Name the column of next states to count each row as a separate move, or choose none"
                            + NEXT.hint() + ".");
        }
        notes.add(
                timed && !weighed
                        ? SuspectCells.at(
                                cells,
                                broken.orElseThrow(),
                                what + " So every row of the log counts as a separate move, and as an arm.")
                        : "Each row is a separate move, and counts as an arm.");
        return true;
    }

    private boolean joins(int row, int following) {
        long step = order.epoch(following) - order.epoch(row);
        return step > 1 || (step == 1 && !(Math.abs(observations.next(row) - observations.seen(following)) > 0));
    }

    /** The function words the notes. */
    Log log(UnaryOperator<String> wording, Progress progress) {
        long last = lastEpoch();
        if (layout.isGiven(FILL)) {
            requireRoomToFill();
        }
        Log.Rows rows = new Log.Rows(cells.size());
        List<Log.History> histories = new ArrayList<>();
        for (int k = 0; k < order.arms.size(); k++) {
            progress.step((double) k / order.arms.size(), "Reading " + cells.name());
            int[] ofArm = order.arms.get(k);
            String name = table.column(ARM).text(ofArm[0]);
            if (name.isEmpty()) {
                throw cells.error(ofArm[0], "the arm is empty.");
            }
            for (int[] part : pairs
                    ? Arrays.stream(ofArm).mapToObj(row -> new int[] {row}).toList()
                    : List.of(ofArm)) {
                double weight = values.weight(part);
                if (weight > 0) {
                    int first = rows.size();
                    (pairs ? move(part[0]) : history(name, part, last)).writeTo(rows, observations);
                    histories.add(new Log.History(
                            pairs ? moveName(part[0]) : name, values.group(part), first, rows.size(), weight));
                }
            }
        }
        if (histories.isEmpty()) {
            throw cells.error("every frequency is 0.");
        }
        rows.relabel(observations.places());
        if (!pairs) {
            RowPatterns.describe(table, order, times, observations, layout, notes);
        }
        ActionKinds kinds = actions.kinds();
        if (mixed && !kinds.alike()) {
            String what = "an arm has several kinds in one epoch, of which only the last in this order counts: "
                    + CellValues.listed(kinds.names().subList(1, kinds.names().size())) + ".";
            notes.add(Log.Source.doubt("the actions", what));
        }
        if (restored >= 0) {
            notes.add("An observation that ends histories, such as "
                    + Excerpt.of(table.column(LogOption.OBSERVATION).text(restored)) + " on " + moveName(restored)
                    + ", is not lost in a merge: it stands in the next epoch, or else in its own.");
        }
        return new Log(
                new Log.Source(
                        cells.name(),
                        cells.place(),
                        written.size(),
                        table.columns().keySet().stream().map(LogOption::key).collect(Collectors.toSet()),
                        pairs ? epoch -> epoch == 0 ? "before a move" : "after it" : order.epochName,
                        reading(),
                        kinds,
                        notes.stream().distinct().map(wording).toList()),
                histories,
                observations.labels(),
                rows);
    }

    boolean hasPairs() {
        return pairs;
    }

    String moveName(int row) {
        return cells.lineWord() + " " + cells.line(row);
    }

    /** With what was told from this log, but might not be from a shorter one. */
    private Map<String, String> reading() {
        LogLayout settled = layout.with(LogOption.BIN, order.bin)
                .with(LogOption.DATES, times.order().map(DateOrder::key).orElse(""));
        if (layout.isGiven(LogOption.ACTIONS) && !layout.isKept(LogOption.ACTIONS)) {
            settled = settled.with(LogOption.ACTIONS, written.wayTo(layout.text(LogOption.ACTIONS)));
        }
        return settled.reading();
    }

    /** The last epoch of the log and its table of actions together. Warns where the two do not match. */
    private long lastEpoch() {
        long last = Long.MIN_VALUE;
        int early = 0;
        int ahead = 0;
        int behind = 0;
        for (int[] rows : actions.byArm().isEmpty() ? List.<int[]>of() : order.arms) {
            long[] epochs = Arrays.stream(rows).mapToLong(order::epoch).toArray();
            for (ActionTable.Done done : actions.of(table.column(ARM).text(rows[0]))) {
                Stamp action = done.time();
                long epoch = order.epochOf(action, rows);
                last = Math.max(last, epoch);
                early += epoch < epochs[0] ? 1 : 0;
                int at = Arrays.binarySearch(epochs, epoch);
                // An action with no time of day cannot be placed within its day.
                long apart = at < 0 || !times.isDated()
                        ? 0
                        : action.day() - times.stamp(rows[at]).day();
                ahead += apart < 0 ? 1 : 0;
                behind += apart > 0 ? 1 : 0;
            }
        }
        if (early > 0) {
            notes.add(early + " actions come before their arm's first row, and are left out.");
        }
        if (layout.isOn(ACTION_FIRST) ? behind > 2 * ahead : ahead > 2 * behind) {
            notes.add(Log.Source.doubt(
                    "the actions",
                    "most are dated " + (ahead > behind ? "before" : "after")
                            + " the observation of their epoch, but are taken to come "
                            + (ahead > behind ? "after" : "before") + " it. Say which comes first" + ACTION_FIRST.hint()
                            + "."));
        }
        if (last > Long.MIN_VALUE && last != order.last && (last > order.last || layout.isAdvising())) {
            notes.add(Log.Source.doubt(
                    "the actions",
                    "they end with " + order.epochName.apply(last) + ", but the observations with "
                            + order.epochName.apply(order.last) + ". The later of these is the log's last epoch."));
        }
        if (last - order.last > LONGEST_GAP && last > order.last) {
            throw cells.error("its actions go on for more than " + LONGEST_GAP
                    + " epochs after its last row. Check their epochs.");
        }
        return Math.max(last, order.last);
    }

    private void requireRoomToFill() {
        long filled = order.arms.stream()
                .mapToLong(rows -> order.last - order.epoch(rows[0]) + 1)
                .sum();
        if (filled > Math.min(LogCells.MOST_ROWS, Limits.usableHeap() / FILLED_ROW_BYTES)) {
            throw cells.error(String.format(
                    Locale.ROOT,
                    "filled, it would have %,d rows, which is too many. Use longer epochs%s.",
                    filled,
                    LogOption.BIN.hint()));
        }
    }

    private ArmHistory move(int row) {
        ArmHistory move = new ArmHistory(MergeRule.LAST);
        move.merge(0, values.action(row), observations.seen(row), values.reward(row), cells.line(row));
        move.show(1, observations.next(row), Log.OPEN, cells.line(row));
        return move;
    }

    private ArmHistory history(String name, int[] rows, long last) {
        Optional<MergeRule> rule = layout.mergeRule();
        ArmHistory history = new ArmHistory(rule.orElse(MergeRule.LAST));
        boolean fills = layout.isGiven(FILL);
        for (int k = 0; k < rows.length; k++) {
            int row = rows[k];
            long step = k == 0 ? 1 : order.epoch(row) - order.epoch(rows[k - 1]);
            if (step == 0 && rule.isEmpty()) {
                throw twoRows(name, Math.min(row, rows[k - 1]), Math.max(row, rows[k - 1]));
            }
            if (step > LONGEST_GAP && !fills) {
                throw cells.error(
                        row,
                        "arm " + Excerpt.of(name) + " has no row in the more than " + LONGEST_GAP + " epochs since "
                                + cells.lineWord() + " " + cells.line(rows[k - 1])
                                + ". Check both epochs, or use longer ones" + LogOption.BIN.hint() + ".");
            }
            history.merge(
                    order.epoch(row), values.action(row), observations.seen(row), values.reward(row), cells.line(row));
        }
        if (!finals.isEmpty()) {
            restoreFinals(history, rows, last);
        }
        for (int row : table.find(NEXT).isPresent() ? rows : new int[0]) {
            long epoch = order.epoch(row) + 1;
            if (values.action(row) != Log.OPEN) {
                history.show(
                        epoch,
                        observations.next(row),
                        epoch > last ? Log.OPEN : values.unlogged(epoch, fills),
                        cells.line(row));
            }
        }
        if (fills) {
            history.fill(
                    order.last,
                    layout.text(FILL).equals(Observations.CARRY),
                    observations.filler(),
                    values.unlogged(order.last - 1, true),
                    values.unlogged(order.last, true));
        }
        for (ActionTable.Done done : actions.of(name)) {
            history.act(order.epochOf(done.time(), rows), done.action());
        }
        mixed |= history.mixed;
        if (layout.isOn(ACTION_FIRST)) {
            history.moveActionsBack(last);
        }
        return history;
    }

    private void restoreFinals(ArmHistory history, int[] rows, long last) {
        // An epoch after the last is the one to be decided, unless the last is that itself.
        boolean open = layout.isOn(ACTION_FIRST) || values.unlogged(last, false) == Log.OPEN;
        for (int row : rows) {
            long epoch = order.epoch(row);
            if (finals.contains(observations.kind(observations.seen(row)))) {
                Optional<Integer> next = epoch < last
                        ? Optional.of(values.unlogged(epoch + 1, false))
                        : Optional.of(Log.OPEN).filter(action -> !open);
                boolean lost =
                        history.restore(epoch, observations.seen(row), observations::kind, next, cells.line(row));
                restored = lost && restored < 0 ? row : restored;
            }
        }
    }

    private InvalidInputException twoRows(String name, int earlier, int later) {
        return cells.error(
                later,
                (table.headings().containsKey(ARM) ? "arm " + Excerpt.of(name) : "the log has no column of arms, and")
                        + " has two rows for " + order.when(later) + ": this one and " + cells.lineWord() + " "
                        + cells.line(earlier) + ". Remove one, or merge them" + LogOption.MERGE_BY.hint()
                        + ", or make each row an epoch, called an event" + LogOption.BIN.hint() + ".");
    }
}
