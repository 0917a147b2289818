package whittle.fit.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.fit.BeliefTracker;
import whittle.fit.Departures;
import whittle.fit.Log;
import whittle.fit.Looks;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Part;
import whittle.model.Values;
import whittle.model.slot.Slot;

/** Follows arms of a log under one model, up to the epoch to be decided. */
final class BeliefFollower {
    /** A state with a smaller chance has little say in an arm's index. */
    private static final double UNLIKELY = 0.05;

    private static final int MOST_NAMED = 2;

    private final Arm model;
    private final Log log;
    private final List<Integer> absorbing;
    private final BeliefTracker tracker;
    private final List<Integer> departures;
    private final double[] start;

    /** For each kind of action in the log, the model's. */
    private final int[] actions;

    /** By action. */
    private final List<LabelMatch> labels;

    /** How many observations were passed over, since their action shows nothing in the model. */
    private int ignored;

    /** @param absorbing the log's observations after which an arm has left, whatever the model says */
    BeliefFollower(Arm model, Log log, List<Integer> absorbing) {
        this.model = model;
        this.log = log;
        this.absorbing = absorbing;
        tracker = new BeliefTracker(model);
        actions = log.kinds().placesIn(model);
        labels = IntStream.range(0, model.actionCount())
                .mapToObj(action -> new LabelMatch(log, model, action, tracker))
                .toList();
        departures = Departures.states(model);
        start = tracker.start();
    }

    /** What was assumed in following the arms so far. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        IntStream.range(0, labels.size())
                .filter(action -> tracker.reader(action) == action)
                .forEach(action -> labels.get(action).note().ifPresent(notes::add));
        if (ignored > 0) {
            notes.add(
                    Log.Source.doubt(
                            "the model",
                            "some observations are not used, since it does not say what their rows' action shows. Give that action an observation, or fit again."));
        }
        if (model.kind() == ArmKind.HIDDEN && !model.hasActions() && Looks.showsAtRest(log, absorbing)) {
            notes.add(
                    Log.Source.doubt(
                            "the model",
                            "its indices suppose that a resting arm shows nothing, but in this log it does. The beliefs use those observations. For indices that do too, fit this log, or give the rest an observation."));
        }
        return notes;
    }

    private int action(int row) {
        return log.action(row, model, actions);
    }

    /** The epochs since the arm was last active; empty if it never was. */
    OptionalLong rested(Log.History history) {
        return IntStream.range(history.first(), history.end())
                .filter(row -> action(row) > Log.REST)
                .mapToLong(row -> log.nextEpoch() - log.epoch(row) - 1)
                .min();
    }

    /** Its action in the epoch before the one to be decided. */
    String lastAction(Log.History history) {
        int action = IntStream.range(history.first(), history.end())
                .filter(row -> log.epoch(row) == log.nextEpoch() - 1)
                .map(this::action)
                .findFirst()
                .orElse(Log.REST);
        return model.actionCount() > 2 ? model.actionName(action) : action > Log.REST ? "active" : "passive";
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
            int action = action(row);
            int reader = tracker.reader(action);
            if (log.observation(row) != Log.UNSEEN && reader < 0) {
                ignored += leaves ? 0 : 1;
            } else if (log.observation(row) != Log.UNSEEN
                    && (!leaves || labels.get(reader).knows(row))) {
                double[] likelihood =
                        labels.get(reader).likelihood(row, reader == action ? log.reward(row) : Double.NaN);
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
                    belief, action, (row + 1 < history.end() ? log.epoch(row + 1) : log.nextEpoch()) - log.epoch(row));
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
        if (!Slot.isFitted(model)) {
            return "";
        }
        int seen = log.lastSeen(history);
        boolean moved = model.kind() == ArmKind.OBSERVED && seen >= 0 && log.epoch(seen) < log.nextEpoch();
        List<String> gaps = new ArrayList<>();
        for (int k = 1; k <= model.actionCount(); k++) {
            int action = k % model.actionCount();
            Slot move = Slot.of(model, Part.TRANSITION, action);
            Slot paid = Slot.of(model, Part.REWARD, action);
            int[] empty = IntStream.range(0, belief.size())
                    .filter(i -> move.hasNoData(model, i) || paid.hasNoData(model, i))
                    .toArray();
            List<String> states = IntStream.of(empty)
                    .filter(i -> belief.get(i) >= UNLIKELY / empty.length
                            || (moved
                                    && move.hasNoData(model, i)
                                    && action == Math.max(Log.REST, action(seen))
                                    && labels.get(0).likelihood(seen, Double.NaN)[i] > 0))
                    .mapToObj(model::stateName)
                    .toList();
            if (!states.isEmpty()) {
                gaps.add((action == 0 ? "resting" : model.actionCount() == 2 ? "acting" : model.actionName(action))
                        + " in "
                        + states.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                        + (states.size() > MOST_NAMED ? ", …" : ""));
            }
        }
        return gaps.isEmpty() ? "" : "no data on " + String.join(" or ", gaps);
    }
}
