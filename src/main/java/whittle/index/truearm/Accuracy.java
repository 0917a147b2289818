package whittle.index.truearm;

import whittle.model.Values;

/**
 * What the estimated errors of the true arm's indices must be within, in reward units. An accuracy a asks for errors within
 * a, and within a / 10 on average. The estimates are three to five times the errors, so it counts as reached when they are
 * within a, and a / 4 on average.
 */
public record Accuracy(double worst) {
    public double mean() {
        return worst / 4;
    }

    public boolean isReached(double worstError, double meanError) {
        return worstError <= worst && meanError <= mean();
    }

    boolean isReached(Values errors) {
        return isReached(
                errors.stream().max().orElseThrow(), errors.stream().average().orElseThrow());
    }
}
