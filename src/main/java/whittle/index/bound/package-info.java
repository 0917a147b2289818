/**
 * The Lagrangian relaxation: an upper bound on what any policy can earn, and its multipliers.
 *
 * <p><b>Notation.</b> K of the N arms act in each epoch. If that need only hold on average, the arms come apart, and each solves its
 * own subsidy problem with the value V_n(lambda). For every lambda, no policy earns more than
 *
 * <pre>the sum of V_n(lambda) - lambda (N - K) / (1 - beta)</pre>
 *
 * <p><b>Under a budget</b> B, an action is paid lambda (1 - its cost), and B takes the place of K. That is Hawkins's bound (2003), with
 * lambda >= 0 as the price of a unit of cost. {@code Allowance} chooses the unit, and {@code PricedArm} gives the advantages at a price.
 *
 * <p><b>Algorithm.</b> That is convex in lambda, and {@code Relaxation} searches for its minimum. {@code ValueCeiling} gives each V_n
 * from above, for a hidden arm on a {@code BoundingSpace} that is refined at the best lambda so far. {@code EpochMultipliers} does the same
 * over a finite horizon, with one multiplier for each epoch.
 *
 * <p><b>Stopping rule.</b> Any multiplier gives a true bound, so stopping early can only leave it loose.
 *
 * <p><b>Sources.</b> Whittle (1988); for the finite horizon, Hu and Frazier (arXiv 1707.00205).
 *
 * <p><b>The spaces of hidden arms.</b> Each begins with the corners of the simplex, the initial belief, and the rows of each
 * transition. The distinct arms share 4,500 / M further beliefs, with 20 to 400 for each. Five rounds, or three beyond 200
 * distinct arms, find lambda roughly and then refine the spaces of the arms that act at all there. Refining keeps the
 * successors with the largest product of discounted visits and distance from the space. It replaces each other successor
 * by the mixture of kept beliefs that has it as its mean, and about the least value.
 *
 * <p><b>A multiplier for each epoch.</b> As a linear programme, hidden arms would have millions of variables. So the dual
 * is smoothed, ever less, and minimised by L-BFGS. Epochs whose discount weight is below 1e-4 share one multiplier.
 *
 * <p><b>The range of multipliers.</b> Its ends are found by bisection. Two multipliers tie if their bounds differ by less
 * than 1e-9 of the reward scale for each arm and epoch. With hidden arms that is 1e-7, and the range is that of their
 * bounding spaces. A range must be at least 10 N times the tie wide to count, so that among very many arms one more active
 * arm still shows.
 */
@NullMarked
package whittle.index.bound;

import org.jspecify.annotations.NullMarked;
