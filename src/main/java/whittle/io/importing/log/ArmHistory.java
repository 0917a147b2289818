package whittle.io.importing.log;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import whittle.fit.Log;

/** The epochs of one arm while its rows are merged, and what they leave out is filled in. Observations are still numbers. */
final class ArmHistory {
    private static final Comparator<Entry> BY_EPOCH = Comparator.comparingLong(entry -> entry.epoch);

    private final MergeRule rule;
    /** By rising epoch. */
    private List<Entry> entries = new ArrayList<>();

    /** Whether some epoch had two kinds of activation. */
    boolean mixed;

    /** One epoch. What was not recorded is NaN. */
    private static final class Entry {
        final long epoch;
        final int line;
        int action;
        double combined = Double.NaN;
        int looks;
        boolean filled;
        double reward = Double.NaN;

        Entry(long epoch, int action, int line) {
            this.epoch = epoch;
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

    /** The entry of an epoch, which gets this action and line if it is new. */
    private Entry at(long epoch, int action, int line) {
        Entry fresh = new Entry(epoch, action, line);
        if (entries.isEmpty() || epoch > entries.get(entries.size() - 1).epoch) {
            entries.add(fresh);
            return fresh;
        }
        int place = Collections.binarySearch(entries, fresh, BY_EPOCH);
        if (place < 0) {
            entries.add(-place - 1, fresh);
        }
        return place < 0 ? fresh : entries.get(place);
    }

    /** Adds a row, after the others of its epoch. An epoch has the dearest action of its rows, and pays their sum. */
    void merge(long epoch, int action, double seen, double reward, int line) {
        Entry entry = at(epoch, action, line);
        mixed |= action > Log.REST && entry.action > Log.REST && action != entry.action;
        entry.action = action > Log.REST ? Math.max(action, entry.action) : entry.action;
        if (!Double.isNaN(seen)) {
            entry.combined = entry.looks++ == 0 ? seen : rule.combine(entry.combined, seen);
        }
        if (!Double.isNaN(reward)) {
            entry.reward = Double.isNaN(entry.reward) ? reward : entry.reward + reward;
        }
    }

    /** Gives an epoch an observation, unless it has one. The action is for an epoch that had no row. */
    void show(long epoch, double seen, int action, int line) {
        if (!Double.isNaN(seen) && at(epoch, action, line).looks == 0) {
            merge(epoch, Log.REST, seen, Double.NaN, line);
        }
    }

    /**
     * Brings back an observation that the merge of its epoch has lost, and says whether it had. It stands in the next
     * epoch if that shows nothing, and else in its own.
     *
     * @param next the action of the next epoch if that has no row; empty if there can be no next epoch
     */
    boolean restore(long epoch, double seen, DoubleUnaryOperator kind, Optional<Integer> next, int line) {
        Entry own = at(epoch, Log.REST, line);
        if (kind.applyAsDouble(seen(own)) == kind.applyAsDouble(seen)) {
            return false;
        }
        Entry following = next.map(action -> at(epoch + 1, action, line)).orElse(own);
        if (kind.applyAsDouble(seen(following)) == kind.applyAsDouble(seen)) {
            return false;
        }
        Entry place = following.looks == 0 ? following : own;
        place.combined = seen;
        place.looks = 1;
        return true;
    }

    /**
     * Gives a row to each epoch that has none, from the arm's first up to the last that is given.
     *
     * @param carry whether it shows the last observation, and not the value
     */
    void fill(long last, boolean carry, double value, int action, int lastAction) {
        List<Entry> logged = entries;
        entries = new ArrayList<>();
        double shown = value;
        for (int k = 0; k < logged.size(); k++) {
            Entry entry = logged.get(k);
            entries.add(entry);
            shown = carry && entry.looks > 0 ? seen(entry) : shown;
            long end = k + 1 < logged.size() ? logged.get(k + 1).epoch : last + 1;
            for (long epoch = entry.epoch + 1; epoch < end; epoch++) {
                merge(epoch, epoch == last ? lastAction : action, shown, Double.NaN, entry.line);
                entries.get(entries.size() - 1).filled = true;
            }
        }
    }

    /** Makes an epoch active, unless it is before the arm's first. */
    void act(long epoch, int action) {
        Entry first = entries.get(0);
        if (epoch >= first.epoch) {
            merge(epoch, action, Double.NaN, Double.NaN, first.line);
        }
    }

    /**
     * Moves each action, with its reward, to the epoch before, whose observation it follows. What follows the log's last
     * observations is then still to be decided.
     */
    void moveActionsBack(long last) {
        List<Entry> logged = entries;
        entries = new ArrayList<>();
        for (Entry entry : logged) {
            if (!entries.isEmpty() && (entry.action > Log.REST || !Double.isNaN(entry.reward))) {
                merge(entry.epoch - 1, entry.action, Double.NaN, entry.reward, entry.line);
            }
            entry.action = entry.epoch == last ? Log.OPEN : Log.REST;
            entry.reward = Double.NaN;
            entries.add(entry);
        }
    }

    void writeTo(Log.Rows rows, Observations observations) {
        for (Entry entry : entries) {
            rows.add(entry.epoch, entry.action, observations.code(seen(entry)), entry.reward, entry.line);
            if (entry.filled) {
                rows.markFilled();
            }
        }
    }
}
