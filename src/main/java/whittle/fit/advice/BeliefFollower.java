package whittle.fit.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.fit.BeliefTracker;
import whittle.fit.Departures;
import whittle.fit.Log;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FitRecord;
import whittle.model.Part;
import whittle.model.Values;

/** Follows arms of a log under one model, up to the epoch to be decided. */
final class BeliefFollower {
    /** A state with a smaller chance has little say in an arm's index. */
    private static final double UNLIKELY = 0.05;

    private static final int MOST_NAMED = 2;

    final LabelMatch labels;

    private final Arm model;
    private final Log log;
    private final List<Integer> absorbing;
    private final BeliefTracker tracker;
    private final List<Integer> departures;
    private final double[] start;

    /** @param absorbing the log's observations after which an arm has left, whatever the model says */
    BeliefFollower(Arm model, Log log, List<Integer> absorbing) {
        this.model = model;
        this.log = log;
        this.absorbing = absorbing;
        tracker = new BeliefTracker(model);
        labels = new LabelMatch(log, model, tracker);
        departures = Departures.states(model);
        start = tracker.start();
    }

    /** @throws whittle.model.InvalidInputException if the model rules out one of the arm's rows */
    Values belief(int arm) {
        Log.History history = log.arms().get(arm);
        return follow(history, history.first(), true);
    }

    /** The same under a resampled model, which may have lost a rare move. An arm begins afresh after one. */
    Values lenientBelief(int arm) {
        Log.History history = log.arms().get(arm);
        return follow(
                history,
                model.kind() == ArmKind.OBSERVED ? Math.max(history.first(), log.lastSeen(history)) : history.first(),
                false);
    }

    private Values follow(Log.History history, int first, boolean strict) {
        double[] belief = start;
        // An observed arm's initial state is only a guess here, so its first observation overrides it.
        boolean guessed = model.kind() == ArmKind.OBSERVED;
        for (int row = first; row < history.end(); row++) {
            boolean leaves = absorbing.contains(log.observation(row));
            if (log.observation(row) != Log.UNSEEN && (!leaves || labels.knows(row))) {
                double[] likelihood = labels.likelihood(row);
                Optional<double[]> seen = BeliefTracker.seen(guessed ? likelihood : belief, likelihood);
                if (seen.isEmpty() && strict && !leaves) {
                    throw log.error(
                            row,
                            "the model rules out that arm " + history.name() + " shows \""
                                    + log.observations().get(log.observation(row))
                                    + "\" after its earlier rows. Correct the log, or give that a chance above 0 in the model.");
                }
                belief = seen.or(() -> BeliefTracker.seen(likelihood, likelihood))
                        .orElse(belief);
                guessed = false;
            }
            belief = tracker.moved(
                    belief,
                    log.action(row) == Log.Action.ACTIVE,
                    (row + 1 < history.end() ? log.epoch(row + 1) : log.nextEpoch()) - log.epoch(row));
        }
        return Values.of(belief);
    }

    /** Whether the arm was seen to leave, or is sure to have left. */
    boolean hasLeft(Log.History history, Values belief) {
        int seen = log.lastSeen(history);
        return (seen >= 0 && absorbing.contains(log.observation(seen)))
                || IntStream.range(0, belief.size()).allMatch(i -> belief.get(i) == 0 || departures.contains(i));
    }

    /**
     * The rows with no data that the arm's index rests on, in words; empty if there are none. They are those of the
     * states that it may be in, and that of an observed arm's move from where it was last seen.
     */
    String noData(Log.History history, Values belief) {
        FitRecord fit = model.fitted().orElse(null);
        if (fit == null) {
            return "";
        }
        int seen = log.lastSeen(history);
        boolean moved = model.kind() == ArmKind.OBSERVED && seen >= 0 && log.epoch(seen) < log.nextEpoch();
        List<String> gaps = new ArrayList<>();
        for (boolean active : new boolean[] {true, false}) {
            Part move = active ? Part.TRANSITION : Part.PASSIVE_TRANSITION;
            Part paid = active ? Part.REWARD : Part.PASSIVE_REWARD;
            int[] empty = IntStream.range(0, belief.size())
                    .filter(i -> fit.hasNoData(move, i) || fit.hasNoData(paid, i))
                    .toArray();
            List<String> states = IntStream.of(empty)
                    .filter(i -> belief.get(i) >= UNLIKELY / empty.length
                            || (moved
                                    && fit.hasNoData(move, i)
                                    && active == (log.action(seen) == Log.Action.ACTIVE)
                                    && labels.likelihood(seen)[i] > 0))
                    .mapToObj(model::stateName)
                    .toList();
            if (!states.isEmpty()) {
                gaps.add((active ? "acting in " : "resting in ")
                        + states.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                        + (states.size() > MOST_NAMED ? ", …" : ""));
            }
        }
        return gaps.isEmpty() ? "" : "no data on " + String.join(" or ", gaps);
    }
}
