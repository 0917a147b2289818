package whittle.fit;

import whittle.model.Keyed;

/** Which arms of a log share one model. */
public enum Pooling implements Keyed {
    ALL("all", "One for everybody"),
    GROUP("group", "One for each group"),
    EACH("each", "One for each arm");
    private final String key;
    private final String label;

    Pooling(String key, String label) {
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
