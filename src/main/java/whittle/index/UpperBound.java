package whittle.index;

/**
 * Lagrangian bounds on the expected discounted reward of any policy.
 *
 * @param infinite over an infinite horizon
 * @param withinHorizon over the simulated horizon, which is the one that simulated rewards compare with
 * @param subsidy the multiplier that gives the infinite-horizon bound
 */
public record UpperBound(double infinite, double withinHorizon, double subsidy) {}
