package whittle.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Stationary;
import whittle.model.slot.Slot;

/** Follows beliefs about an arm of either kind through logged epochs. Unlike in a race, any epoch may go unseen. */
public final class BeliefTracker {
    private static final double SAME = 1e-9;

    private final Arm arm;
    private final List<Action> actions;
    private final List<Matrix> moves;

    /** By action. It is the identity for an observed arm, and for an action that shows nothing. */
    private final List<Matrix> shown;

    /** An action whose E holds for all that have one, or -1. */
    private final int common;

    public BeliefTracker(Arm arm) {
        this.arm = arm;
        actions = IntStream.range(0, arm.actionCount())
                .mapToObj(arm.listed()::action)
                .toList();
        moves = actions.stream()
                .map(action -> action.get(Part.TRANSITION).normalised())
                .toList();
        shown = actions.stream()
                .map(action -> action.find(Part.OBSERVATION)
                        .map(Matrix::normalised)
                        .orElseGet(() -> Matrix.identity(arm.stateCount())))
                .toList();
        List<Matrix> seen = actions.stream()
                .flatMap(action -> Looks.seen(action).stream())
                .map(Matrix::normalised)
                .toList();
        common = IntStream.range(0, actions.size())
                .filter(action -> actions.get(action).observationCount() > 0)
                .filter(action -> seen.stream().allMatch(other -> agree(other, seen.get(0))))
                .findFirst()
                .orElse(-1);
    }

    private static boolean agree(Matrix one, Matrix other) {
        int o = one.columns();
        return o == other.columns()
                && IntStream.range(0, one.rows() * o)
                        .allMatch(at -> Math.abs(one.get(at / o, at % o) - other.get(at / o, at % o)) < SAME);
    }

    public double[] start() {
        return arm.kind() == ArmKind.OBSERVED
                ? likelihood(0, arm.initialState(), Double.NaN)
                : arm.find(Part.INITIAL_BELIEF)
                        .or(() -> Stationary.of(moves.get(1)))
                        .orElseThrow()
                        .normalised()
                        .row(0);
    }

    /**
     * The action by whose E an observation is read, or -1 if there is none. Where a logged action shows nothing in the
     * model, the others' common E serves, unless that silence was typed into a list of actions. It serves too while the
     * action is {@link Log#OPEN}.
     */
    public int reader(int action) {
        if (arm.kind() == ArmKind.OBSERVED
                || (action != Log.OPEN && actions.get(action).observationCount() > 0)) {
            return Math.max(0, action);
        }
        return action == Log.OPEN || !arm.hasActions() || Slot.isFitted(arm) ? common : -1;
    }

    /** The chance of an observation in each state. A reward that the feedback includes rules out the states that pay otherwise. */
    public double[] likelihood(int action, int observation, double reward) {
        int reader = reader(action);
        Action own = actions.get(reader);
        boolean tells = own.feedback() == FeedbackKind.OBSERVATION_AND_REWARD && !Double.isNaN(reward);
        double[] chances = new double[arm.stateCount()];
        Arrays.setAll(
                chances,
                i -> tells && own.reward(i, observation) != reward
                        ? 0
                        : shown.get(reader).get(i, observation));
        return chances;
    }

    /** The same for a value of an action's rewards or labels, where those are its feedback. */
    public double[] likelihoodOfValue(int action, double value) {
        Action own = actions.get(action);
        double[] chances = new double[arm.stateCount()];
        Arrays.setAll(
                chances,
                i -> IntStream.range(0, own.observationCount())
                        .filter(j -> (own.feedback() == FeedbackKind.REWARD
                                        ? own.reward(i, j)
                                        : own.get(Part.FEEDBACK).get(i, j))
                                == value)
                        .mapToDouble(j -> shown.get(action).get(i, j))
                        .sum());
        return chances;
    }

    /** The chance of each observation at a belief. */
    double[] forecast(double[] belief, int action) {
        Matrix rows = shown.get(reader(action));
        double[] chances = new double[rows.columns()];
        for (int i = 0; i < belief.length; i++) {
            for (int j = 0; j < chances.length; j++) {
                chances[j] += belief[i] * rows.get(i, j);
            }
        }
        return chances;
    }

    /** Bayes' rule; empty if the belief rules the observation out. */
    public static Optional<double[]> seen(double[] belief, double[] likelihood) {
        double chance = 0;
        for (int i = 0; i < belief.length; i++) {
            chance += belief[i] * likelihood[i];
        }
        double[] posterior = new double[belief.length];
        for (int i = 0; i < belief.length; i++) {
            posterior[i] = belief[i] * likelihood[i] / chance;
        }
        return chance > 0 ? Optional.of(posterior) : Optional.empty();
    }

    /** After an action and then rests, so many epochs in all. */
    public double[] moved(double[] belief, int action, long epochs) {
        double[] now = belief;
        for (long epoch = 0; epoch < epochs; epoch++) {
            Matrix move = moves.get(epoch == 0 ? Math.max(0, action) : 0);
            double[] next = new double[now.length];
            for (int i = 0; i < now.length; i++) {
                for (int j = 0; now[i] > 0 && j < now.length; j++) {
                    next[j] += now[i] * move.get(i, j);
                }
            }
            if (epoch > 0 && Arrays.equals(now, next)) {
                break;
            }
            now = next;
        }
        return now;
    }

    /** One epoch of the first activation from the start. An observation that cannot come there counts as none. */
    double[] afterFirstLook(int observation) {
        return moved(seen(start(), likelihood(1, observation, Double.NaN)).orElseGet(this::start), 1, 1);
    }
}
