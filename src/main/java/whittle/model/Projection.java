package whittle.model;

/** How a belief outside the approximate space is mapped onto it. */
public enum Projection implements Keyed {
    INTERPOLATE("interpolate", "Interpolate"),
    NEAREST("nearest", "Nearest");

    private final String key;
    private final String label;

    Projection(String key, String label) {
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
