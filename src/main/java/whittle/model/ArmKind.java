package whittle.model;

/** Whether the player sees the state of an arm. */
public enum ArmKind implements Keyed {
    HIDDEN("hidden", "Hidden chain"),
    OBSERVED("observed", "Fully observed");

    private final String key;
    private final String label;

    ArmKind(String key, String label) {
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
