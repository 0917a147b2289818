package whittle.io.importing.log;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import whittle.fit.Log;
import whittle.fit.Log.Action;

/** The epochs of one arm while its rows are merged, and what they leave out is filled in. Observations are still numbers. */
final class ArmHistory {
    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private final MergeRule rule;

    /** One epoch. What was not recorded is NaN. */
    private static final class Entry {
        final int line;
        Action action;
        double combined = Double.NaN;
        int looks;
        double reward = Double.NaN;

        Entry(Action action, int line) {
            this.action = action;
            this.line = line;
        }
    }

    ArmHistory(MergeRule rule) {
        this.rule = rule;
    }

    private double seen(Entry entry) {
        return rule.finish(entry.combined, entry.looks);
    }

    /** Adds a row, which is no earlier than those before. An epoch is active if any of its rows is, and pays their sum. */
    void merge(long epoch, Action action, double seen, double reward, int line) {
        Entry entry = entries.computeIfAbsent(epoch, fresh -> new Entry(action, line));
        entry.action = action == Action.ACTIVE ? action : entry.action;
        if (!Double.isNaN(seen)) {
            entry.combined = entry.looks++ == 0 ? seen : rule.combine(entry.combined, seen);
        }
        if (!Double.isNaN(reward)) {
            entry.reward = Double.isNaN(entry.reward) ? reward : entry.reward + reward;
        }
    }

    /** Gives an epoch an observation, unless it has one. The action is for an epoch that had no row. */
    void show(long epoch, double seen, Action action, int line) {
        Entry entry = entries.get(epoch);
        if (!Double.isNaN(seen) && (entry == null || entry.looks == 0)) {
            merge(epoch, entry == null ? action : entry.action, seen, Double.NaN, line);
        }
    }

    /**
     * Gives a row to each epoch that has none, from the arm's first up to the last that is given.
     *
     * @param carry whether it shows the last observation, and not the value
     */
    void fill(long last, boolean carry, double value, Action action, Action lastAction) {
        double shown = value;
        int line = 0;
        for (long epoch = first(); epoch <= last; epoch++) {
            Entry entry = entries.get(epoch);
            if (entry == null) {
                merge(epoch, epoch == last ? lastAction : action, shown, Double.NaN, line);
            } else {
                shown = carry && entry.looks > 0 ? seen(entry) : shown;
                line = entry.line;
            }
        }
    }

    /** Makes an epoch active, which is not before the arm's first. */
    void act(long epoch) {
        merge(
                epoch,
                Action.ACTIVE,
                Double.NaN,
                Double.NaN,
                entries.floorEntry(epoch).getValue().line);
    }

    /**
     * Moves each action, with its reward, to the epoch before, whose observation it follows. What follows the log's last
     * observations is then still to be decided.
     */
    void moveActionsBack(long last) {
        for (Map.Entry<Long, Entry> at : new TreeMap<>(entries).entrySet()) {
            Entry entry = at.getValue();
            if (at.getKey() > first() && (entry.action == Action.ACTIVE || !Double.isNaN(entry.reward))) {
                merge(at.getKey() - 1, entry.action, Double.NaN, entry.reward, entry.line);
            }
            entry.action = at.getKey() == last ? Action.OPEN : Action.PASSIVE;
            entry.reward = Double.NaN;
        }
    }

    long first() {
        return entries.firstKey();
    }

    int size() {
        return entries.size();
    }

    void writeTo(Log.Rows rows, Observations observations) {
        entries.forEach((epoch, entry) ->
                rows.add(epoch, entry.action, observations.code(seen(entry)), entry.reward, entry.line));
    }
}
