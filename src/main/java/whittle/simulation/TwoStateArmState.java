package whittle.simulation;

import java.util.Objects;

/**
 * A faster {@link ArmState} for an arm with two states and two observations. It makes the same draws, but from its own
 * copies of the probabilities, which are quicker to reach.
 */
final class TwoStateArmState extends ArmState {
    /** By state, the chance of an active move to state 0, of observation 0, and of a passive move to state 0. */
    private final double[] chances = new double[6];

    /** Bit 2 i + j is the feedback of state i with observation j. */
    private final int feedbacks;

    TwoStateArmState(ArmType type) {
        super(type);
        int bits = 0;
        for (int i = 0; i < 2; i++) {
            chances[i] = type.moving[1].firstSum(i);
            chances[2 + i] = Objects.requireNonNull(type.observing[1]).firstSum(i);
            chances[4 + i] = type.moving[0].firstSum(i);
            for (int j = 0; j < 2; j++) {
                bits |= Objects.requireNonNull(type.dynamics).feedbackOf(i, j) << (2 * i + j);
            }
        }
        feedbacks = bits;
    }

    @Override
    int afterResting(int from, double draw) {
        return Sampler.passed(draw, chances[4 + from]);
    }

    @Override
    int act(int action, int epoch) {
        int from = state(epoch);
        previousState = from;
        state = Sampler.passed(Draws.uniform(key, 2L * epoch), chances[from]);
        observation = Sampler.passed(Draws.uniform(key, 2L * epoch + 1), chances[2 + from]);
        stateEpoch = epoch + 1;
        return (feedbacks >> (2 * from + observation)) & 1;
    }
}
