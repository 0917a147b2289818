package whittle.simulation;

/** The statistics of some consecutive runs of one policy. */
final class Batch {
    // Where each run's evenness and spending stand in sharing.
    static final int EVENNESS = 0;
    static final int SPENT = 1;

    /** The three curves end to end, in the order of {@link Measure}. */
    final Moments curves;

    final ArmTotals arms;
    final Moments sharing = new Moments(2);
    int longestRest;
    double averageSum;
    double discountedSum;
    double seconds;
    long impossibleFeedback;

    Batch(int horizon, int arms) {
        curves = new Moments(3 * horizon);
        this.arms = new ArmTotals(arms);
    }

    static double bytes(int horizon, int arms) {
        return 48.0 * horizon + (double) ArmTotals.BYTES_PER_ARM * arms;
    }

    void clear() {
        curves.clear();
        arms.clear();
        sharing.clear();
        longestRest = 0;
        averageSum = 0;
        discountedSum = 0;
        seconds = 0;
        impossibleFeedback = 0;
    }

    void add(Batch other) {
        curves.add(other.curves);
        arms.add(other.arms);
        sharing.add(other.sharing);
        longestRest = Math.max(longestRest, other.longestRest);
        seconds += other.seconds;
        impossibleFeedback += other.impossibleFeedback;
    }

    Fairness fairness() {
        int worst = arms.worstOff();
        return new Fairness(
                longestRest,
                sharing.estimate(EVENNESS),
                worst,
                arms.reward(worst, curves.count()),
                sharing.estimate(SPENT));
    }
}
