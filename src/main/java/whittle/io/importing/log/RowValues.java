package whittle.io.importing.log;

import static whittle.io.importing.log.LogOption.ACTION;
import static whittle.io.importing.log.LogOption.ACTION_FIRST;
import static whittle.io.importing.log.LogOption.ACTIVE;
import static whittle.io.importing.log.LogOption.GROUP;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import whittle.fit.ActionKinds;
import whittle.fit.Log;
import whittle.io.text.Excerpt;

/** What each row of a log says beside its time and its observation: its action, reward, group and weight. */
final class RowValues {
    final ActionKinds kinds;

    private final LongLog log;
    private final LogCells cells;
    private final ArmRows order;
    private final IntUnaryOperator action;
    private final IntToDoubleFunction reward;
    private final IntToDoubleFunction cost;
    private final IntToDoubleFunction weight;
    private final boolean allActive;
    private boolean open;

    RowValues(LongLog log, ArmRows order, LogLayout layout, List<String> notes) {
        this.log = log;
        this.order = order;
        cells = log.cells();
        SuspectCells.capitals(cells, log.column(LogOption.ARM), "arm").ifPresent(notes::add);
        notes.addAll(SuspectCells.arms(cells, log.column(LogOption.ARM)));
        log.find(GROUP)
                .flatMap(groups -> SuspectCells.capitals(cells, groups, "group"))
                .ifPresent(notes::add);
        allActive = log.find(ACTION).isEmpty() && !layout.hasActionTable();
        if (allActive && layout.isGiven(ACTIVE)) {
            throw cells.error("active actions are named" + ACTIVE.hint() + ", but no column of actions is chosen"
                    + ACTION.hint() + ".");
        }
        if (allActive && layout.isGiven(LogOption.ACTION_COSTS)) {
            throw cells.error("actions are given costs" + LogOption.ACTION_COSTS.hint()
                    + ", but no column of actions is chosen" + ACTION.hint() + ".");
        }
        if (allActive) {
            notes.add("Unless you choose a column of actions" + ACTION.hint() + " or a table of them"
                    + LogOption.ACTIONS.hint() + ", every " + (layout.shape().isPresent() ? "filled cell" : "row")
                    + " counts as active.");
        }
        if (layout.isOn(ACTION_FIRST)) {
            notes.add("An action, with its reward, belongs to the move into its row's observation.");
        } else if (!allActive && log.find(LogOption.NEXT).isEmpty()) {
            notes.add("An action is taken to follow the observation of its epoch, unless you say that it comes first"
                    + ACTION_FIRST.hint() + ".");
        }
        Optional<ActionColumn> column = log.find(ACTION).map(done -> new ActionColumn(cells, done, layout, notes));
        kinds = column.map(done -> done.kinds).orElse(ActionKinds.YES_OR_NO);
        action = column.map(done -> actions(done, layout, notes)).orElse(row -> allActive ? 1 : Log.REST);
        reward = numbers(LogOption.REWARD, notes);
        cost = numbers(LogOption.COST, notes);
        weight = numbers(LogOption.WEIGHT, notes);
    }

    private IntToDoubleFunction numbers(LogOption role, List<String> notes) {
        Optional<CodedColumn> found = log.find(role);
        if (found.isEmpty()) {
            return row -> Double.NaN;
        }
        CodedColumn column = found.get();
        double[] numbers = CellValues.numbers(cells, column, CodedColumn::isMissing, role.key(), "");
        if (role != LogOption.WEIGHT) {
            SuspectCells.outlyingNines(cells, column, numbers, role.key())
                    .ifPresent(codes -> notes.add(
                            codes.warning("is taken as it stands. Leave a cell empty if nothing was recorded.")));
        }
        return row -> numbers[column.code(row)];
    }

    /** Only the last epoch may be open, and then wholly. Where the active actions or their costs are named, any other empty one is passive. */
    private IntUnaryOperator actions(ActionColumn done, LogLayout layout, List<String> notes) {
        boolean first = layout.isOn(ACTION_FIRST);
        open = !first
                && order.arms.stream()
                        .allMatch(rows -> IntStream.of(rows)
                                .allMatch(row -> order.epoch(row) < order.last || done.action(row) == Log.OPEN));
        boolean empties = !layout.isGiven(ACTIVE) && !layout.isGiven(LogOption.ACTION_COSTS) && done.hasOpen();
        for (int[] rows : empties ? order.arms : List.<int[]>of()) {
            for (int k = 0; k < rows.length; k++) {
                // No move that the log shows depends on these.
                boolean idle = first ? k == 0 : layout.countsEvents() && k == rows.length - 1;
                if (done.action(rows[k]) == Log.OPEN && !idle && !isOpen(order.epoch(rows[k]))) {
                    throw cells.error(
                            rows[k],
                            "the action is empty, which it may be only "
                                    + (first ? "on an arm's first row" : "throughout the last epoch")
                                    + ". Write 1 or 0, or name the actions that are active" + ACTIVE.hint() + ".");
                }
            }
        }
        if (open) {
            notes.add("The last epoch has no actions, and so is taken to be the one that is still to be decided.");
        }
        return row -> done.action(row) == Log.OPEN && !isOpen(order.epoch(row)) ? Log.REST : done.action(row);
    }

    private boolean isOpen(long epoch) {
        return open && epoch == order.last;
    }

    int action(int row) {
        return action.applyAsInt(row);
    }

    /** The action of an epoch that has no row. If it is filled, it counts as a row. */
    int unlogged(long epoch, boolean filled) {
        return isOpen(epoch) ? Log.OPEN : filled && allActive ? 1 : Log.REST;
    }

    /** Less any cost; NaN if the row has neither. */
    double reward(int row) {
        double earned = reward.applyAsDouble(row);
        double spent = cost.applyAsDouble(row);
        return Double.isNaN(spent) ? earned : (Double.isNaN(earned) ? 0 : earned) - spent;
    }

    /** An arm's group need be given on only one of its rows. */
    String group(int[] rows) {
        return log.find(GROUP)
                .map(groups -> {
                    int row = sameOnAll(rows, groups, "group");
                    return groups.text(row);
                })
                .orElse("");
    }

    /** How many histories the rows of one stand for. */
    double weight(int[] rows) {
        return log.find(LogOption.WEIGHT)
                .map(weights -> {
                    int row = sameOnAll(rows, weights, "frequency");
                    if (!(weight.applyAsDouble(row) >= 0)) {
                        throw cells.error(
                                row,
                                "the frequency " + Excerpt.of(weights.text(row)) + " is not a number from 0 up"
                                        + LogOption.WEIGHT.hint() + ".");
                    }
                    return weight.applyAsDouble(row);
                })
                .orElse(1.0);
    }

    /** A row whose cell is not empty, if there is one. */
    private int sameOnAll(int[] rows, CodedColumn column, String what) {
        int found = rows[0];
        for (int row : rows) {
            if (column.text(found).isEmpty()) {
                found = row;
            } else if (!column.text(row).isEmpty() && column.code(row) != column.code(found)) {
                throw cells.error(
                        row,
                        "arm " + Excerpt.of(log.column(LogOption.ARM).text(row)) + " has the " + what + " "
                                + Excerpt.of(column.text(row)) + " here, and " + Excerpt.of(column.text(found))
                                + " before. An arm has one " + what + ".");
            }
        }
        return found;
    }
}
