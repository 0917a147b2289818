package whittle.model;

/**
 * How long an arm must rest, and how long it may. Any action but an arm's first is an activation. An arm starts free to act,
 * and with no rest behind it.
 *
 * @param leastRest the fewest epochs of rest between two activations of an arm
 * @param mostRest the most epochs of rest in a row, or {@link #NO_LIMIT}
 */
public record Rules(int leastRest, int mostRest) {
    public static final int NO_LIMIT = Integer.MAX_VALUE;
    public static final Rules NONE = new Rules(0, NO_LIMIT);

    /** Whether there is any rule. */
    public boolean any() {
        return leastRest != 0 || limitsRest();
    }

    public boolean limitsRest() {
        return mostRest != NO_LIMIT;
    }

    /** Without a most rest that is too long to be broken in so many epochs. */
    public Rules within(int horizon) {
        return mostRest < horizon ? this : withMostRest(NO_LIMIT);
    }

    public Rules withLeastRest(int value) {
        return new Rules(value, mostRest);
    }

    public Rules withMostRest(int value) {
        return new Rules(leastRest, value);
    }
}
