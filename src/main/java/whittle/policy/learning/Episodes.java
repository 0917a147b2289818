package whittle.policy.learning;

import java.util.Arrays;

/**
 * Says when a learner takes a new model: once an episode outlasts the one before, or a count has doubled since it began
 * (Ouyang et al., arXiv 1709.04570). A run of T epochs has about the root of 2 T episodes.
 */
final class Episodes {
    private final long[] counts;
    private final long[] countsAtStart;
    private int began;
    private int lastLength;
    private boolean doubled;

    Episodes(int kinds) {
        counts = new long[kinds];
        countsAtStart = new long[kinds];
    }

    void count(int kind) {
        doubled |= ++counts[kind] > 2 * countsAtStart[kind];
    }

    /** Whether an episode begins with this epoch. Epoch 0 begins a new run. */
    boolean beginsAt(int epoch) {
        if (epoch == 0) {
            Arrays.fill(counts, 0);
            began = 0;
        } else if (!doubled && epoch - began <= lastLength) {
            return false;
        }
        lastLength = epoch - began;
        began = epoch;
        doubled = false;
        System.arraycopy(counts, 0, countsAtStart, 0, counts.length);
        return true;
    }
}
