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
 */
record AbsorbingStates(List<Integer> observations, List<String> notes, List<String> warnings) {
    /** Named among the absorbing states, it says that no others are. */
    static final String NO_OTHERS = "none";

    /** Fewer histories may end in a state by chance. */
    private static final int FEWEST_ENDS = 5;
    /** A state that is seen again and again must have lasted so often before it is taken to last for ever. */
    private static final int FEWEST_STAYS = 20;

    /** What the log shows of one observation. Each history counts by its weight. */
    private static final class Tally {
        double entries;
        double stays;
        double exits;
        double ends;
        /** Before the log does, so that the end says something. */
        boolean endsEarly;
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
        List<String> notes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int j = 0; j < labels.size(); j++) {
            Tally tally = tallies[j];
            String name = "\"" + labels.get(j) + "\"";
            String own = hidden ? " It has one of the hidden states to itself." : "";
            if (settings.absorbing().contains(labels.get(j))) {
                found.add(j);
                notes.add(name + " is absorbing, as you named it." + own);
            } else if (sought && tally.exits == 0 && tally.entries > 0) {
                boolean many = tally.ends >= FEWEST_ENDS;
                String evidence = String.format(
                        Locale.ROOT,
                        "%s ends %,.0f %s and is never left",
                        name,
                        tally.ends,
                        Math.round(tally.ends) == 1 ? "history" : "histories");
                // A hidden chain can learn by itself that an observation lasts, and has no state to spare for a rare
                // one.
                boolean taken = hidden
                        ? many && tally.stays == 0
                        : tally.stays >= FEWEST_STAYS || (tally.stays == 0 && (many || tally.endsEarly));
                if (taken && room-- > 0) {
                    found.add(j);
                    (many ? notes : warnings)
                            .add(evidence + ", so it is taken to be absorbing, and an arm there is never advised." + own
                                    + " If it can be left, give \"" + NO_OTHERS + "\" as the absorbing states.");
                } else if (!hidden || many) {
                    warnings.add(
                            evidence
                                    + ", but is not taken to be absorbing. If an arm there has left for good, name it as absorbing.");
                }
            }
        }
        return new AbsorbingStates(List.copyOf(found), List.copyOf(notes), List.copyOf(warnings));
    }

    private static Tally[] tallies(Log log) {
        Tally[] tallies = log.observations().stream().map(label -> new Tally()).toArray(Tally[]::new);
        for (Log.History arm : log.arms()) {
            int last = -1;
            for (int row = arm.first(); row < arm.end(); row++) {
                int now = log.observation(row);
                if (now == Log.UNSEEN) {
                    continue;
                }
                if (last >= 0 && log.observation(last) == now) {
                    tallies[now].stays += arm.weight();
                } else if (last >= 0) {
                    tallies[log.observation(last)].exits += arm.weight();
                    tallies[now].entries += arm.weight();
                }
                last = row;
            }
            if (last >= 0) {
                tallies[log.observation(last)].ends += arm.weight();
                tallies[log.observation(last)].endsEarly |= log.epoch(last) < log.lastEpoch();
            }
        }
        return tallies;
    }
}
