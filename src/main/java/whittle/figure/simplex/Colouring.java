package whittle.figure.simplex;

import whittle.model.Keyed;

/** What the colour of a belief shows. */
public enum Colouring implements Keyed {
    INDEX("index", "Whittle index"),
    EXCESS("excess", "Index − myopic"),
    DEPTH("depth", "Depth"),
    WORK("work", "Marginal work"),
    VISITS("visits", "Visit frequency");

    private final String key;
    private final String label;

    Colouring(String key, String label) {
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
