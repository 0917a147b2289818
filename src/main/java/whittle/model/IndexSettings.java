package whittle.model;

/**
 * How arms are indexed.
 *
 * @param depth T, the rounds of expansion from the initial belief
 * @param epsilon the distance within which a belief counts as already kept
 * @param maxBeliefs the size past which epsilon is raised
 */
public record IndexSettings(IndexMethod method, Projection projection, int depth, double epsilon, int maxBeliefs) {
    public static final IndexSettings DEFAULT =
            new IndexSettings(IndexMethod.AUTO, Projection.INTERPOLATE, 6, 0.001, 2000);

    /** The paper's approximation, with no coarsening. */
    public static final IndexSettings AS_PUBLISHED =
            new IndexSettings(IndexMethod.AUTO, Projection.NEAREST, 6, 0.001, Limits.BELIEFS);

    public IndexSettings withMethod(IndexMethod value) {
        return new IndexSettings(value, projection, depth, epsilon, maxBeliefs);
    }

    public IndexSettings withProjection(Projection value) {
        return new IndexSettings(method, value, depth, epsilon, maxBeliefs);
    }

    public IndexSettings withDepth(int value) {
        return new IndexSettings(method, projection, value, epsilon, maxBeliefs);
    }

    public IndexSettings withEpsilon(double value) {
        return new IndexSettings(method, projection, depth, value, maxBeliefs);
    }

    public IndexSettings withMaxBeliefs(int value) {
        return new IndexSettings(method, projection, depth, epsilon, value);
    }
}
