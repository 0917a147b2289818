/**
 * The Lagrangian relaxation: an upper bound on what any policy can earn, and its multipliers.
 *
 * <p><b>Notation.</b> K of the N arms act in each epoch. If that need only hold on average, the arms come apart, and each solves its
 * own subsidy problem with the value V_n(lambda). For every lambda, no policy earns more than
 *
 * <pre>the sum of V_n(lambda) - lambda (N - K) / (1 - beta)</pre>
 *
 * <p><b>Algorithm.</b> That is convex in lambda, and {@code Relaxation} searches for its minimum. {@code ValueCeiling} gives each V_n
 * from above, for a hidden arm on a {@code BoundingSpace} that is refined at the best lambda so far. {@code EpochMultipliers} does the same
 * over a finite horizon, with one multiplier for each epoch.
 *
 * <p><b>Stopping rule.</b> Any multiplier gives a true bound, so stopping early can only leave it loose.
 *
 * <p><b>Sources.</b> Whittle (1988); for the finite horizon, Hu and Frazier (arXiv 1707.00205).
 */
@NullMarked
package whittle.index.bound;

import org.jspecify.annotations.NullMarked;
