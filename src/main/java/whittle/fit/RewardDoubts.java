package whittle.fit;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.slot.Slot;

/** Warns of rewards of a fitted arm that can hardly be what its user values. */
public final class RewardDoubts {
    private static final double ROUNDING = 1e-9;
    private static final String GIVE = " say what each observation is worth (with --rewards).";

    private RewardDoubts() {}

    /** The source is that of the log that the arm is fitted to, or follows. */
    public static List<String> of(Arm arm, Log.Source source) {
        List<Integer> left = Departures.states(arm);
        int[] all = IntStream.range(0, arm.stateCount()).toArray();
        int[] live = IntStream.of(all).filter(state -> !left.contains(state)).toArray();
        if (!Slot.isFitted(arm) || all.length == 1 || live.length == 0) {
            return List.of();
        }
        boolean logged = Slot.record(arm).orElseThrow().counts().containsKey(Part.REWARD) || source.namesCosts();
        List<Action> actions = arm.listed().actions();
        IntToDoubleFunction acting = state -> actions.stream()
                .skip(1)
                .mapToDouble(action -> Departures.meanReward(action, state))
                .max()
                .orElseThrow();
        IntToDoubleFunction resting = state -> Departures.meanReward(actions.get(0), state);
        DoubleSummaryStatistics alive = IntStream.of(live)
                .mapToDouble(state -> Math.max(acting.applyAsDouble(state), resting.applyAsDouble(state)))
                .summaryStatistics();
        List<String> doubts = new ArrayList<>();
        boolean costly = acting.applyAsDouble(live[0]) < resting.applyAsDouble(live[0]);
        if (isFlat(all, resting) && isFlat(costly ? live : all, acting)) {
            doubts.add("they are the same in every state, so no arm gains more from acting than another. To rank them,"
                    + GIVE);
        }
        for (int state : left) {
            double paid = resting.applyAsDouble(state);
            String name = "the absorbing state \"" + arm.stateName(state) + "\"";
            if (paid >= alive.getMax() && exceeds(paid, alive.getMin())) {
                doubts.add("no state pays more than " + name
                        + ", so the index favours whatever leads there. Unless that is the goal," + GIVE);
            } else if (logged && Math.abs(paid) > ROUNDING * Math.max(alive.getMax(), -alive.getMin())) {
                doubts.add(name + " pays " + Numbers.significant(paid, 3)
                        + " in every epoch for ever. If that is due only once, multiply it by 1 less the discount, and"
                        + GIVE);
            }
        }
        return doubts.stream()
                .map(what -> Log.Source.doubt("the rewards", what))
                .toList();
    }

    private static boolean isFlat(int[] states, IntToDoubleFunction reward) {
        DoubleSummaryStatistics range = IntStream.of(states).mapToDouble(reward).summaryStatistics();
        return !exceeds(range.getMax(), range.getMin());
    }

    private static boolean exceeds(double high, double low) {
        return high - low > ROUNDING * Math.max(Math.abs(high), Math.abs(low));
    }
}
