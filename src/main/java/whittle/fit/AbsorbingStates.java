package whittle.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import whittle.model.InvalidInputException;
import whittle.model.formula.Spelling;

/**
 * The observations after which an arm never changes, such as death: those that are named, and those that only ever end
 * histories.
 *
 * @param observations their places among the log's, ascending
 * @param suspected the names of others, of which a warning says that they may be
 */
record AbsorbingStates(List<Integer> observations, List<String> suspected, List<String> notes, List<String> warnings) {
    /** Named among the absorbing states, it says that no others are. */
    static final String NO_OTHERS = "none";

    private static final String HINT = " (with --absorbing)";

    /** A state that is seen again and again must have lasted so often before it is taken to last for ever. */
    private static final int FEWEST_STAYS = 20;

    /** What the log shows of one observation. Each history counts by its weight. */
    private static final class Tally {
        final Endings counts = new Endings();
        /** Before the log does, so that the end says something. */
        boolean endsEarly;
        /** Whether the filling goes on after such an end with another observation. */
        boolean refilled;
        /** The epochs after such ends that the filling gives the same observation. */
        double carried;
        /** The first row that leaves it. */
        int exit = -1;
    }

    static AbsorbingStates of(Log log, FitSettings settings) {
        List<String> labels = log.observations();
        for (String name : settings.absorbing()) {
            if (!labels.contains(name) && !name.equals(NO_OTHERS)) {
                throw new InvalidInputException("The log never shows \"" + name + "\", so that cannot be absorbing. "
                        + Spelling.advice(name, labels));
            }
        }
        boolean sought = !settings.absorbing().contains(NO_OTHERS) || labels.contains(NO_OTHERS);
        boolean hidden = settings.states() > 0;
        long named = labels.stream().filter(settings.absorbing()::contains).count();
        long room = (hidden ? settings.states() : labels.size()) - 1 - named;
        if (room < 0 || named == labels.size()) {
            throw new InvalidInputException("At least one state must not be absorbing."
                    + (room < 0 && hidden
                            ? " Each absorbing one is among the hidden states, so fit more of those."
                            : ""));
        }
        Tally[] tallies = tallies(log);
        List<Integer> found = new ArrayList<>();
        List<String> suspected = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int j = 0; j < labels.size(); j++) {
            Tally tally = tallies[j];
            Endings counts = tally.counts;
            String name = "\"" + labels.get(j) + "\"";
            String own = hidden ? " It has one of the hidden states to itself." : "";
            if (settings.absorbing().contains(labels.get(j))) {
                found.add(j);
                notes.add(name + " is absorbing, as you named it." + own);
            } else if (sought && counts.looksFinal(0)) {
                boolean many = counts.ends >= Endings.FEWEST;
                boolean last = counts.isNearlyAlwaysLast();
                String evidence = String.format(
                        Locale.ROOT,
                        "%s ends %,.0f %s and is %s left",
                        name,
                        counts.ends,
                        Math.round(counts.ends) == 1 ? "history" : "histories",
                        counts.exits == 0 ? "never" : "hardly ever");
                // A hidden chain can learn that an observation lasts, and has no state to spare for a rare one.
                boolean taken = counts.exits == 0
                        && ((many && last)
                                || (!hidden
                                        && (counts.stays + tally.carried >= FEWEST_STAYS
                                                || (last && tally.endsEarly))));
                if (taken && room-- > 0) {
                    found.add(j);
                    (many && !tally.refilled ? notes : warnings)
                            .add(evidence + ", so it is taken to be absorbing, and an arm there is never advised." + own
                                    + (tally.refilled ? " The epochs after it are not filled." : "")
                                    + " If it can be left, give \"" + NO_OTHERS + "\" as the absorbing states" + HINT
                                    + ".");
                } else if (!hidden || many || last) {
                    suspected.add(labels.get(j));
                    warnings.add(evidence + ", but is not taken to be absorbing."
                            + (tally.exit < 0 ? "" : " It is left at " + log.place(tally.exit) + ".")
                            + " If an arm there has left for good, name it as absorbing" + HINT + ".");
                }
            }
        }
        return new AbsorbingStates(
                List.copyOf(found), List.copyOf(suspected), List.copyOf(notes), List.copyOf(warnings));
    }

    private static Tally[] tallies(Log log) {
        Tally[] tallies = log.observations().stream().map(label -> new Tally()).toArray(Tally[]::new);
        for (Log.History arm : log.arms()) {
            int logged = log.lastLogged(arm);
            // What is filled in after an arm's last observation is no sign that the arm went on.
            boolean refilled = logged >= 0 && log.observation(log.lastSeen(arm)) != log.observation(logged);
            int last = -1;
            for (int row = arm.first(); row <= logged; row++) {
                if (log.observation(row) == Log.UNSEEN) {
                    continue;
                }
                if (last >= 0) {
                    Tally from = tallies[log.observation(last)];
                    from.counts.step(tallies[log.observation(row)].counts, arm.weight());
                    from.exit = from.exit < 0 && from.counts.exits > 0 ? row : from.exit;
                }
                last = row;
            }
            if (last >= 0) {
                Tally tally = tallies[log.observation(last)];
                tally.counts.end(arm.weight());
                int end = refilled ? last : log.lastSeen(arm);
                tally.carried += arm.weight() * (end - last);
                tally.endsEarly |= log.epoch(end) < log.lastEpoch();
                tally.refilled |= refilled;
            }
        }
        return tallies;
    }
}
