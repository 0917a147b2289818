package whittle.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Stationary;

/**
 * Follows beliefs about an arm of either kind through logged epochs. Unlike in a race, an arm may be seen while it rests,
 * and be active unseen.
 */
public final class BeliefTracker {
    private final Arm arm;
    private final Matrix acting;
    private final Matrix resting;
    private final Matrix shown;

    public BeliefTracker(Arm arm) {
        this.arm = arm;
        acting = arm.get(Part.TRANSITION).normalised();
        resting = arm.find(Part.PASSIVE_TRANSITION).map(Matrix::normalised).orElse(acting);
        shown = arm.find(Part.OBSERVATION).map(Matrix::normalised).orElseGet(() -> Matrix.identity(arm.stateCount()));
    }

    public double[] start() {
        return arm.kind() == ArmKind.OBSERVED
                ? likelihood(arm.initialState(), Double.NaN)
                : arm.find(Part.INITIAL_BELIEF)
                        .or(() -> Stationary.of(acting))
                        .orElseThrow()
                        .normalised()
                        .row(0);
    }

    /** The chance of an observation in each state. A reward that the arm's feedback includes rules out the states that pay otherwise. */
    public double[] likelihood(int observation, double reward) {
        boolean tells = arm.feedback() == FeedbackKind.OBSERVATION_AND_REWARD && !Double.isNaN(reward);
        double[] chances = new double[arm.stateCount()];
        Arrays.setAll(
                chances,
                i -> tells && arm.get(Part.REWARD).get(i, observation) != reward ? 0 : shown.get(i, observation));
        return chances;
    }

    /** The same for a value of an arm's rewards or labels, where those are its feedback. */
    public double[] likelihoodOfValue(double value) {
        Matrix values = arm.get(arm.feedback() == FeedbackKind.REWARD ? Part.REWARD : Part.FEEDBACK);
        double[] chances = new double[arm.stateCount()];
        Arrays.setAll(
                chances,
                i -> IntStream.range(0, shown.columns())
                        .filter(j -> values.get(i, j) == value)
                        .mapToDouble(j -> shown.get(i, j))
                        .sum());
        return chances;
    }

    /** The chance of each observation at a belief. */
    double[] forecast(double[] belief) {
        double[] chances = new double[shown.columns()];
        for (int i = 0; i < belief.length; i++) {
            for (int j = 0; j < chances.length; j++) {
                chances[j] += belief[i] * shown.get(i, j);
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

    /** After so many epochs, of which only the first may be active. */
    public double[] moved(double[] belief, boolean active, long epochs) {
        double[] now = belief;
        for (long epoch = 0; epoch < epochs; epoch++) {
            Matrix move = active && epoch == 0 ? acting : resting;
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

    /** One active epoch from the start. An observation that cannot come there counts as none. */
    double[] afterFirstLook(int observation) {
        return moved(seen(start(), likelihood(observation, Double.NaN)).orElseGet(this::start), true, 1);
    }
}
