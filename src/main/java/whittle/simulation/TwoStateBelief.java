package whittle.simulation;

import java.util.Objects;
import whittle.belief.Dynamics;

/**
 * A faster {@link ArmBelief} for an arm with two states and two feedbacks. It does the arithmetic of {@link Dynamics} in
 * the same order, but on its own copies of the numbers, which are quicker to reach. A test compares every digit.
 */
final class TwoStateBelief extends ArmBelief {
    /** By feedback and then state. {@code NOTHING} comes first, and has no likelihood. */
    private final double[] likelihoods = new double[6];

    private final double p00;
    private final double p01;
    private final double p10;
    private final double p11;
    private final double rest00;
    private final double rest01;
    private final double rest10;
    private final double rest11;
    private final double gain0;
    private final double gain1;

    TwoStateBelief(ArmType type) {
        super(type);
        Dynamics dynamics = Objects.requireNonNull(type.dynamics);
        for (int cell = 0; cell < 4; cell++) {
            likelihoods[2 + cell] = dynamics.likelihood(cell % 2, cell / 2);
        }
        p00 = dynamics.transition(true, 0, 0);
        p01 = dynamics.transition(true, 0, 1);
        p10 = dynamics.transition(true, 1, 0);
        p11 = dynamics.transition(true, 1, 1);
        rest00 = dynamics.transition(false, 0, 0);
        rest01 = dynamics.transition(false, 0, 1);
        rest10 = dynamics.transition(false, 1, 0);
        rest11 = dynamics.transition(false, 1, 1);
        gain0 = dynamics.gain(0);
        gain1 = dynamics.gain(1);
    }

    @Override
    double myopic() {
        return belief[0] * gain0 + belief[1] * gain1;
    }

    @Override
    boolean update(int action, int received, double[] scratch) {
        double first = belief[0] * likelihoods[2 * received + 2];
        double second = belief[1] * likelihoods[2 * received + 3];
        double probability = first + second;
        if (!(probability > 0)) {
            return false;
        }
        first /= probability;
        second /= probability;
        set(first * p00 + second * p10, first * p01 + second * p11);
        return true;
    }

    @Override
    void rest(double[] scratch) {
        set(belief[0] * rest00 + belief[1] * rest10, belief[0] * rest01 + belief[1] * rest11);
    }

    private void set(double first, double second) {
        belief[0] = first;
        belief[1] = second;
    }
}
