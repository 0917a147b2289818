package whittle.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Values;

/**
 * What one policy has earned in the runs finished so far, which are at least one.
 *
 * @param activationShare each arm's share of all activations, copies apart
 * @param seconds the time spent in the runs, summed over threads
 * @param exactDiscountedReward null unless the policy knows its own value
 * @param impossibleFeedback how often, in all runs, it met a feedback that its beliefs ruled out
 * @param fairness null in a race that was saved by a release up to 1.1
 */
public record PolicyResult(
        PolicyId id,
        Curve perEpoch,
        Curve runningAverage,
        Curve discounted,
        Values activationShare,
        Batches batches,
        double seconds,
        @Nullable Double exactDiscountedReward,
        long impossibleFeedback,
        @Nullable Fairness fairness) {
    public PolicyResult(
            PolicyId id,
            Curve perEpoch,
            Curve runningAverage,
            Curve discounted,
            Values activationShare,
            Batches batches,
            double seconds,
            @Nullable Double exactDiscountedReward,
            long impossibleFeedback) {
        this(
                id,
                perEpoch,
                runningAverage,
                discounted,
                activationShare,
                batches,
                seconds,
                exactDiscountedReward,
                impossibleFeedback,
                null);
    }

    public PolicyResult(
            PolicyKind policy,
            Curve perEpoch,
            Curve runningAverage,
            Curve discounted,
            Values activationShare,
            Batches batches,
            double seconds,
            @Nullable Double exactDiscountedReward) {
        this(
                PolicyId.of(policy),
                perEpoch,
                runningAverage,
                discounted,
                activationShare,
                batches,
                seconds,
                exactDiscountedReward,
                0);
    }

    /**
     * The kind of the policy.
     *
     * @throws IllegalStateException if the policy is of no such kind; {@link #id} names any
     */
    public PolicyKind policy() {
        return id.requireKind();
    }

    public int runs() {
        return perEpoch.runs();
    }

    public boolean neverActed() {
        return activationShare.stream().allMatch(share -> share == 0);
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

    /**
     * This policy's discounted or else average reward less another's, paired over the runs that both have finished. The
     * batches of races of different lengths may end together too seldom for that, and one batch shows no spread. Then it
     * is the difference of the two means, taken as independent, which gives a wider interval.
     */
    public Estimate gainOver(PolicyResult baseline, Measure measure) {
        Measure total = measure == Measure.DISCOUNTED ? measure : Measure.AVERAGE;
        return Pairing.of(this, baseline)
                .map(pairing -> pairing.gains(sums(total), baseline.sums(total)).get(0))
                .orElseGet(() -> Pairing.unpaired(
                        curve(total).last(), baseline.curve(total).last()));
    }

    private List<Values> sums(Measure measure) {
        Values sums = measure == Measure.DISCOUNTED ? batches.discounted() : batches.average();
        return sums.stream().mapToObj(sum -> Values.of(sum)).toList();
    }

    PolicyResult with(Batches value) {
        return new PolicyResult(
                id,
                perEpoch,
                runningAverage,
                discounted,
                activationShare,
                value,
                seconds,
                exactDiscountedReward,
                impossibleFeedback,
                fairness);
    }
}
