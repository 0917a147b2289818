package whittle.model;

import java.util.Locale;

/** The largest model and settings accepted. Work within them is still refused if it cannot fit in memory. */
public final class Limits {
    public static final int HIDDEN_STATES = 1_000;
    public static final int OBSERVED_STATES = 10_000;
    public static final int OBSERVATIONS = 1_000;
    public static final int ACTIONS = 100;
    public static final int ARMS = 100_000;
    public static final int DEPTH = 100_000;
    public static final int BELIEFS = 10_000_000;
    public static final int RUNS = 1_000_000_000;
    public static final int HORIZON = 1_000_000;
    public static final int ROLLOUT = 100_000;

    /** Keeps the square of any total reward finite. */
    public static final double REWARD = 1e100;

    /** How far from 1 a row of probabilities may sum. */
    public static final double SUM_TOLERANCE = 1e-5;

    private Limits() {}

    /**
     * Refuses work that cannot fit in the heap.
     *
     * @param job what needs the memory, as the subject of a sentence
     * @param key the setting to change
     * @param advice how to change it
     */
    public static void requireMemory(double bytes, String job, String key, String advice) {
        if (bytes > usableHeap()) {
            throw new InvalidInputException(Problem.of(
                    key,
                    String.format(
                            Locale.ROOT,
                            "%s needs about %,.0f MB, and %,.0f MB are available. %s",
                            job,
                            bytes / 1e6,
                            usableHeap() / 1e6,
                            advice)));
        }
    }

    /** The part of the heap that one job may take, leaving room for the model and the collector. */
    public static double usableHeap() {
        return 0.7 * Runtime.getRuntime().maxMemory();
    }
}
