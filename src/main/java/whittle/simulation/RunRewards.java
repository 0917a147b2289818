package whittle.simulation;

import whittle.model.Values;

/** The rewards of each run of one policy, which a race otherwise keeps only as sums. Read it once the race has ended. */
public final class RunRewards {
    private final double[] average;
    private final double[] discounted;

    RunRewards(int runs) {
        average = new double[runs];
        discounted = new double[runs];
    }

    /** Runs beyond those that it has room for are not kept. */
    void put(int run, double averageReward, double discountedReward) {
        if (run < average.length) {
            average[run] = averageReward;
            discounted[run] = discountedReward;
        }
    }

    /** The discounted reward, or else the average, of the first so many runs. */
    public Values of(Measure measure, int runs) {
        return Values.of(runs, run -> (measure == Measure.DISCOUNTED ? discounted : average)[run]);
    }
}
