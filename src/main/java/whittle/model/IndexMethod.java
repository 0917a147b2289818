package whittle.model;

/** How indices are computed. */
public enum IndexMethod implements Keyed {
    /** Greedy while it is quick, sweep beyond. */
    AUTO("auto", "Automatic"),
    GREEDY("greedy", "Adaptive greedy"),
    SWEEP("sweep", "Sweep"),
    POINT_BASED("point-based", "Point-based");

    private final String key;
    private final String label;

    IndexMethod(String key, String label) {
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
