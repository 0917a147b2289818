package whittle.fit;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Matrix;
import whittle.model.Part;

/**
 * How often each action of a hidden chain comes with an observation. Whether it does is taken to say nothing about the
 * state, so an action that shows something in a share q of its epochs has the observation matrix [q E, 1 - q].
 *
 * @param shares by action; 0 for one that shows nothing
 */
public record Looks(List<Double> shares) {
    /** The name of that last column. */
    static final String UNSEEN = "(unseen)";

    /** A share as close as this to 0 or 1 is rounded, so that a few stray or lost rows do not change the model's form. */
    private static final double RARE = 0.05;

    private static final Looks SILENT_REST = new Looks(List.of(0.0, 1.0));

    static Looks of(Log log, List<Integer> absorbing) {
        List<Double> shares = measured(log, absorbing);
        if (log.kinds().alike() && shares.get(0) < RARE) {
            return SILENT_REST;
        }
        double least = Math.min(RARE, Collections.max(shares));
        return new Looks(shares.stream()
                .map(share -> share < least ? 0 : share > 1 - RARE ? 1 : share)
                .toList());
    }

    /** Those that a fitted arm was made with. */
    static Looks of(Arm arm) {
        return !arm.hasActions()
                ? SILENT_REST
                : new Looks(arm.actions().stream()
                        .map(action -> action.find(Part.OBSERVATION)
                                .map(shown -> hasUnseen(action) ? 1 - shown.get(0, shown.columns() - 1) : 1)
                                .orElse(0.0))
                        .toList());
    }

    /** Whether the resting epochs of a log show enough for a hidden fit to give the rest an observation. */
    public static boolean showsAtRest(Log log, List<Integer> absorbing) {
        return measured(log, absorbing).get(0) >= RARE;
    }

    /**
     * An epoch with no row is a rest that showed nothing. An arm's first row is left out, since it is often a baseline,
     * and so is its leaving. Where an observation is logged as the result of a move, it counts for that move's action.
     */
    private static List<Double> measured(Log log, List<Integer> absorbing) {
        boolean follows = log.source().reading().containsKey("action-first")
                || log.source().columns().contains("next");
        double[] epochs = new double[log.kinds().count()];
        double[] looks = new double[epochs.length];
        for (Log.History arm : log.arms()) {
            for (int row = arm.first() + 1; row < arm.end() && !absorbing.contains(log.observation(row)); row++) {
                long gap = log.epoch(row) - log.epoch(row - 1);
                epochs[0] += arm.weight() * (gap - 1);
                if (follows || log.action(row) != Log.OPEN) {
                    epochs[log.move(follows ? row - 1 : row)] += arm.weight();
                    int action = !follows ? log.move(row) : gap == 1 ? log.move(row - 1) : 0;
                    looks[action] += log.observation(row) == Log.UNSEEN ? 0 : arm.weight();
                }
            }
        }
        return IntStream.range(0, epochs.length)
                .mapToObj(action -> epochs[action] > 0 ? looks[action] / epochs[action] : Math.min(1.0, action))
                .toList();
    }

    boolean shows(int action) {
        return shares.get(action) > 0;
    }

    /** An action, which shows these observations by this matrix when it shows any. */
    Action showing(Action silent, int action, Matrix shown, List<String> names) {
        double share = shares.get(action);
        int o = shown.columns();
        return share == 0
                ? silent
                : silent.with(
                                Part.OBSERVATION,
                                Matrix.of(
                                        shown.rows(),
                                        share < 1 ? o + 1 : o,
                                        (i, j) -> j < o ? share * shown.get(i, j) : 1 - share))
                        .withObservations(
                                Stream.concat(names.stream(), Stream.of(UNSEEN).filter(name -> share < 1))
                                        .toList());
    }

    private static boolean hasUnseen(Action action) {
        return action.observationCount() > 1
                && action.observationName(action.observationCount() - 1).equals(UNSEEN);
    }

    /** An action's E without the column for showing nothing, so that its rows may sum to less than 1. */
    static Optional<Matrix> seen(Action action) {
        return action.find(Part.OBSERVATION)
                .map(shown -> hasUnseen(action) ? Matrix.of(shown.rows(), shown.columns() - 1, shown::get) : shown);
    }

    /** The given names of what an arm of either kind can show. */
    public static List<String> names(Arm arm) {
        if (arm.kind() == ArmKind.OBSERVED || !arm.hasActions()) {
            return arm.kind() == ArmKind.OBSERVED ? arm.states() : arm.observations();
        }
        return IntStream.range(0, arm.actionCount())
                .mapToObj(action -> arm.action(action).observations())
                .flatMap(List::stream)
                .filter(name -> !name.equals(UNSEEN))
                .distinct()
                .toList();
    }
}
