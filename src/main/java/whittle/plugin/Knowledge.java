package whittle.plugin;

/**
 * All that a policy knows as an epoch begins. It holds no hidden state, and changes as the run goes on. Arms, copies
 * counted, and states are numbered from 0.
 */
public interface Knowledge {
    /** In place of a feedback or a state that was not seen. */
    int NOTHING = -1;

    /** N. */
    int arms();

    /** The epochs played so far. */
    int epoch();

    int states(int arm);

    /** The belief that an arm is in a state. An observed arm is certain. */
    double probability(int arm, int state);

    /** The entropy of an arm's belief, in nats. */
    double entropy(int arm);

    /** The state of an observed arm, and {@link #NOTHING} for a hidden one. */
    int state(int arm);

    /** What activating an arm, by its action 1, is expected to earn in this epoch over leaving it. */
    double myopic(int arm);

    /** How many actions an arm has. Action 0 is the rest, and any other is an activation. */
    default int actions(int arm) {
        return 2;
    }

    default double cost(int arm, int action) {
        return action;
    }

    /** What an action is expected to earn in this epoch over resting. */
    default double myopic(int arm, int action) {
        return action == 0 ? 0 : myopic(arm);
    }

    /** An arm's action in the epoch just played. */
    default int lastAction(int arm) {
        return wasActive(arm) ? 1 : 0;
    }

    /** The epochs since an arm was last active: 0 in the first epoch, and in the one after it was active. */
    int rested(int arm);

    /** Whether an arm was active in the epoch just played. */
    boolean wasActive(int arm);

    /**
     * What a hidden arm told in the epoch just played, as its place among the arm's possible feedbacks in ascending order.
     * It is {@link #NOTHING} if its action showed nothing, or if the model ruled that feedback out.
     */
    int feedback(int arm);

    /** Uniform on (0, 1). It depends only on the seed, the run, the epoch and this number, which may be an arm's. */
    double random(int number);
}
