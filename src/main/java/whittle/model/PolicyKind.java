package whittle.model;

/** The classic built-in policies. A race takes any policy by its name; see {@link SimulationSettings#policyNames}. */
public enum PolicyKind implements Keyed {
    WHITTLE("whittle", "Whittle", 0),
    MYOPIC("myopic", "Myopic", 1),
    ROLLOUT("rollout", "Rollout", 2),
    QMDP("qmdp", "QMDP", 3),
    FIB("fib", "FIB", 4),
    OPTIMAL("optimal", "Optimal", 5),
    RANDOM("random", "Random", 6),
    ROUND_ROBIN("round-robin", "Round-robin", 7);

    /** Its number in the palette. Saved results hold it, so it must stay. */
    final int slot;

    private final String key;
    private final String label;

    PolicyKind(String key, String label, int slot) {
        this.slot = slot;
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
