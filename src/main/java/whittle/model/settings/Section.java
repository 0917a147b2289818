package whittle.model.settings;

/** Where a setting stands in a project file. */
public enum Section {
    /** At the top level. */
    MODEL("model"),
    RULES("rules"),
    INDEX("index"),
    SIMULATION("simulation"),
    LEARNING("learning");

    private final String key;

    Section(String key) {
        this.key = key;
    }

    public String key() {
        return key;
    }
}
