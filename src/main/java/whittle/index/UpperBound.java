package whittle.index;

/**
 * Lagrangian bounds on the expected reward of any policy.
 *
 * @param infinite on the discounted reward over an infinite horizon; at a discount of 1, on the long-run average
 * @param withinHorizon on the discounted reward over the simulated horizon, which simulated rewards compare with
 * @param subsidy a multiplier that gives the infinite-horizon bound; under a budget, the price of a unit of cost
 * @param averageWithinHorizon on the reward per epoch over the simulated horizon; NaN in a result of release 1.0
 * @param leastSubsidy the least multiplier that gives the same bound, which may be minus infinity; NaN in a result from
 *     before release 1.2
 * @param mostSubsidy the largest. Both equal {@code subsidy} if no others were found
 */
public record UpperBound(
        double infinite,
        double withinHorizon,
        double subsidy,
        double averageWithinHorizon,
        double leastSubsidy,
        double mostSubsidy) {
    public UpperBound(double infinite, double withinHorizon, double subsidy) {
        this(infinite, withinHorizon, subsidy, Double.NaN);
    }

    public UpperBound(double infinite, double withinHorizon, double subsidy, double averageWithinHorizon) {
        this(infinite, withinHorizon, subsidy, averageWithinHorizon, Double.NaN, Double.NaN);
    }
}
