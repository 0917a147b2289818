package whittle.io.importing.log;

import java.util.List;
import java.util.Locale;
import whittle.fit.Log;

/** Says what was merged and filled, and warns where the way that rows follow one another suggests another reading. */
final class RowPatterns {
    /** With fewer steps than this, an observation may well change at each. */
    private static final int MANY = 30;

    private RowPatterns() {}

    static void describe(
            LongLog log, ArmRows order, Times times, Observations observations, LogLayout layout, List<String> notes) {
        int merged = 0;
        long skipped = 0;
        long after = 0;
        int changes = 0;
        int repeats = 0;
        int tie = -1;
        boolean events = layout.countsEvents();
        for (int[] rows : order.arms) {
            after += order.last - order.epoch(rows[rows.length - 1]);
            for (int k = 1; k < rows.length; k++) {
                long step = order.epoch(rows[k]) - order.epoch(rows[k - 1]);
                double change = Math.abs(observations.seen(rows[k]) - observations.seen(rows[k - 1]));
                merged += step == 0 ? 1 : 0;
                skipped += Math.max(0, step - 1);
                changes += change > 0 ? 1 : 0;
                // A log of changes may close each history with a row that repeats the state.
                repeats += change == 0 && k < rows.length - 1 ? 1 : 0;
                tie = tie < 0 && change > 0 && (step == 0 || events) && times.compare(rows[k], rows[k - 1]) == 0
                        ? rows[k]
                        : tie;
            }
        }
        MergeRule rule = layout.mergeRule().orElse(MergeRule.LAST);
        if (merged > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%,d rows were merged into an earlier one of their epoch: it is active if any is, shows the %s, and pays their sum.",
                    merged,
                    rule.label()));
        }
        if (tie >= 0 && (events || rule == MergeRule.FIRST || rule == MergeRule.LAST)) {
            notes.add(SuspectCells.at(
                    log.cells(),
                    tie,
                    "another row of its arm has the same time and another observation. Such rows are taken in "
                            + (layout.isOn(LogOption.NEWEST_FIRST) ? "the reverse of " : "")
                            + "the order of the file. Say whether the newest come first"
                            + LogOption.NEWEST_FIRST.hint() + ", or choose a column that orders them"
                            + LogOption.TIME.hint()
                            + "."));
        }
        String fill = LogOption.FILL.hint();
        if (layout.isGiven(LogOption.FILL)) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%,d epochs with no row are filled%s.",
                    skipped + after,
                    after == 0
                            ? ""
                            : String.format(
                                    Locale.ROOT,
                                    ", %,d of them between an arm's last row and the end of the log",
                                    after)));
        } else if (skipped > 0
                && changes >= MANY
                && repeats == 0
                && layout.cuts().isEmpty()) {
            notes.add(Log.Source.doubt(
                    "the epochs with no row",
                    "they count as passive and unseen, but every row shows a change. If only changes are logged, fill them with the last observation"
                            + fill + "."));
        } else if (skipped > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The %,d epochs between an arm's rows are passive and unseen, unless they are filled%s.",
                    skipped,
                    fill));
        }
    }
}
