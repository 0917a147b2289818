package whittle.study.generator;

import whittle.model.Keyed;

/** Where a noisy reading lands: the Q of E = (1 - noise) I + noise Q. The paper names these but gives no matrices. */
public enum ErrorStructure implements Keyed {
    /** A wrong reading is any of the other states, with equal chances. */
    SYMMETRIC("symmetric", "Symmetric"),
    /** By one random distribution for each arm, whatever the true state. */
    STATE_INDEPENDENT("state-independent", "State-independent"),
    /** A wrong reading is any lower state, with equal chances, so a state is never overrated. */
    ASYMMETRIC("asymmetric", "Asymmetric"),
    /** By a random distribution for each true state. */
    RANDOM("random", "Random");

    private final String key;
    private final String label;

    ErrorStructure(String key, String label) {
        this.key = key;
        this.label = label;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String label() {
        return label;
    }
}
