package whittle.fit;

import whittle.model.Keyed;

/** Whether a reward that is given for an observation is earned in every epoch, or only when the arm is active. */
public enum RewardTiming implements Keyed {
    ACTIVE("active", "Only when active"),
    ALWAYS("always", "Active or not");
    private final String key;
    private final String label;

    RewardTiming(String key, String label) {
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
