package whittle.model;

/** What the player learns from an active arm. */
public enum FeedbackKind implements Keyed {
    OBSERVATION("observation", "Observation"),
    REWARD("reward", "Reward"),
    OBSERVATION_AND_REWARD("observation+reward", "Observation and reward"),
    /** The entry of {@link Part#FEEDBACK}. A file holds that table in place of this key. */
    LABELS("labels", "Table of labels");

    private final String key;
    private final String label;

    FeedbackKind(String key, String label) {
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
