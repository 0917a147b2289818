package whittle.simulation;

import org.jspecify.annotations.Nullable;
import whittle.model.PolicyKind;
import whittle.model.Values;

/**
 * What one policy has earned in the runs finished so far, which are at least one.
 *
 * @param activationShare each arm's share of all activations, copies apart
 * @param seconds the time spent in the runs, summed over threads
 * @param exactDiscountedReward null unless the policy knows its own value
 */
public record PolicyResult(
        PolicyKind policy,
        Curve perEpoch,
        Curve runningAverage,
        Curve discounted,
        Values activationShare,
        Batches batches,
        double seconds,
        @Nullable Double exactDiscountedReward) {
    public int runs() {
        return perEpoch.runs();
    }

    public Curve curve(Measure measure) {
        return switch (measure) {
            case PER_EPOCH -> perEpoch;
            case AVERAGE -> runningAverage;
            case DISCOUNTED -> discounted;
        };
    }

    /** The reward of all arms per epoch, over the horizon. */
    public Estimate averageReward() {
        return runningAverage.last();
    }

    public Estimate discountedReward() {
        return discounted.last();
    }

    public double secondsPerRun() {
        return seconds / runs();
    }

    /** This policy's discounted or else average reward less another's, paired over the runs that both have finished. */
    public Estimate gainOver(PolicyResult baseline, Measure measure) {
        Values mine = measure == Measure.DISCOUNTED ? batches.discounted() : batches.average();
        Values theirs = measure == Measure.DISCOUNTED ? baseline.batches.discounted() : baseline.batches.average();
        int count = Math.min(mine.size(), theirs.size());
        int runs = Math.min(runs(), baseline.runs());
        double sum = 0;
        for (int b = 0; b < count; b++) {
            sum += mine.get(b) - theirs.get(b);
        }
        double mean = sum / runs;
        double squares = 0;
        for (int b = 0; b < count; b++) {
            int size = Math.min(batches.size(), runs - b * batches.size());
            double deviation = mine.get(b) - theirs.get(b) - size * mean;
            squares += deviation * deviation / size;
        }
        return new Estimate(mean, count < 2 ? 0 : Math.sqrt(squares / (count - 1) / runs), count);
    }
}
