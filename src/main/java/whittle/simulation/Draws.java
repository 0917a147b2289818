package whittle.simulation;

/**
 * Uniform random numbers addressed by their purpose instead of drawn in turn, so that every policy and every thread meets
 * the same ones. The hash is the output function of SplitMix64 (Steele, Lea and Flood, 2014), at two multiplications a
 * draw.
 */
public final class Draws {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private Draws() {}

    /** The key of a numbered stream within another. */
    public static long key(long parent, long number) {
        long z = parent + (number + 1) * GOLDEN;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** The numbered draw of a stream, at least 0 and below 1. */
    public static double uniform(long key, long number) {
        return (key(key, number) >>> 11) * 0x1.0p-53;
    }
}
