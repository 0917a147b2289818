package whittle.policy.lookahead;

import whittle.plugin.Knowledge;
import whittle.simulation.Draws;

/**
 * What is known of an arm in one epoch of a simulated future. This class itself is a place without an arm: it earns
 * nothing, and keeps out every arm whose myopic value is no higher than its own.
 */
sealed class ImaginedArm permits ImaginedArm.Observed, BeliefTree.Node {
    final int arm;

    /** How many epochs follow this one. */
    int left;

    double myopic;

    /** What the activation that led here counts for, by {@link ActivationValues}. */
    double earned;

    ImaginedArm(int arm, double myopic) {
        this.myopic = myopic;
        this.arm = arm;
    }

    /** Whether myopic play prefers this arm. Ties go to the lower one, and first to {@link Knowledge#NOTHING}. */
    final boolean beats(ImaginedArm other) {
        return myopic > other.myopic || (myopic == other.myopic && arm < other.arm);
    }

    /** The arm after an active epoch, for a uniform draw. */
    ImaginedArm act(double draw) {
        return this;
    }

    /** The arm after resting until so many epochs are left. */
    ImaginedArm restUntil(int epochsLeft) {
        return this;
    }

    /** While the arm rests, no later epoch has a myopic value above this. */
    double ceiling() {
        return Double.POSITIVE_INFINITY;
    }

    /** An observed arm, which moves in place. It has its own draw for each epoch, whether it acts or rests. */
    static final class Observed extends ImaginedArm {
        private final ActivationValues values;
        private long key;
        private int state;

        Observed(int arm, ActivationValues values) {
            super(arm, 0);
            this.values = values;
        }

        void start(int firstState, int depth, long futureKey) {
            key = Draws.key(futureKey, arm);
            state = firstState;
            left = depth;
            myopic = values.gain[state];
        }

        @Override
        ImaginedArm act(double draw) {
            earned = values.before[left][state];
            move(true);
            return this;
        }

        @Override
        ImaginedArm restUntil(int epochsLeft) {
            while (left > epochsLeft) {
                move(false);
            }
            return this;
        }

        private void move(boolean active) {
            state = values.type.next(active, state, Draws.uniform(key, left--));
            myopic = values.gain[state];
        }
    }
}
