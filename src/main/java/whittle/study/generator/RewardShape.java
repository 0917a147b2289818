package whittle.study.generator;

import whittle.model.Keyed;

/** What a generated arm pays, from 0 in its lowest state to at most 1 in its highest. */
public enum RewardShape implements Keyed {
    /** In equal steps. */
    LINEAR("linear", "Linear"),
    /** The square of the linear reward. */
    CONVEX("convex", "Convex"),
    /** The square root of the linear reward. */
    CONCAVE("concave", "Concave"),
    /** In random steps, which differ from arm to arm. */
    RANDOM("random", "Random"),
    /** The linear reward of the observed state, and nothing if that overrates the true one. */
    CHANNEL("channel", "Channel");

    private final String key;
    private final String label;

    RewardShape(String key, String label) {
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
