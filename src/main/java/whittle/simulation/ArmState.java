package whittle.simulation;

import whittle.plugin.Knowledge;

/**
 * The true state of one arm in one run. An arm that rests in silence is moved only when its state is asked for.
 * Each epoch has its own random numbers, so the path is the same whenever that happens.
 */
sealed class ArmState permits TwoStateArmState {
    final ArmType type;

    /** Which of its world's runs this state belongs to. In any later run it must be drawn anew. */
    long joined;

    int observation;
    long key;
    int state;
    int stateEpoch;

    /** The state in the epoch before {@link #stateEpoch}. */
    int previousState;

    static ArmState of(ArmType type) {
        return type.isBinary() ? new TwoStateArmState(type) : new ArmState(type);
    }

    ArmState(ArmType type) {
        this.type = type;
    }

    /** The state in the present epoch. */
    final int state(int epoch) {
        if (stateEpoch < epoch) {
            catchUp(epoch);
        }
        return state;
    }

    /** The state in the epoch before the present one. */
    final int stateBefore(int epoch) {
        state(epoch);
        return previousState;
    }

    private void catchUp(int epoch) {
        int from = state;
        int moved = state;
        for (int t = stateEpoch; t < epoch; t++) {
            from = moved;
            moved = afterResting(from, Draws.uniform(key, 2L * t));
        }
        previousState = from;
        state = moved;
        stateEpoch = epoch;
    }

    int afterResting(int from, double draw) {
        return type.moving[0].draw(from, draw);
    }

    /** Moves on from this epoch, which it has reached, and returns the new state. */
    final int move(int action, int epoch) {
        previousState = state;
        state = type.moving[action].draw(state, Draws.uniform(key, 2L * epoch));
        stateEpoch = epoch + 1;
        return state;
    }

    /** Moves a hidden arm through an epoch, and returns the feedback if the action shows something. */
    int act(int action, int epoch) {
        int from = state(epoch);
        move(action, epoch);
        Sampler observing = type.observing[action];
        if (type.dynamics == null || observing == null) {
            observation = Knowledge.NOTHING;
            return Knowledge.NOTHING;
        }
        observation = observing.draw(from, Draws.uniform(key, 2L * epoch + 1));
        return type.dynamics.action(action).feedbackOf(from, observation);
    }
}
