/**
 * The step indices of a true hidden arm with any actions, by point-based policy iteration, with estimated errors.
 *
 * <p><b>Notation.</b> As in {@code pointbased}, but a plan begins with a {@code Move}, and its time is its discounted cost.
 *
 * <p><b>Algorithm.</b>
 *
 * <ol>
 *   <li>At one price, {@code PlanSearch} improves {@code Plans} at their points by {@code Lookahead}s and a {@code Controller}. It
 *       draws beliefs that the policy visits, and makes points of those whose Bellman residual exceeds a tolerance.
 *   <li>A {@code PriceTree} halves the range of prices wherever a belief's best action changes or may change, and so finds its
 *       {@code Changes}.
 *   <li>{@code StepSolver} makes passes. Each is a tree of its own, with other prices, other draws and a quarter of the
 *       tolerance. The pass before tells it which beliefs matter at which price. Once most beliefs are settled, it reads only
 *       the others, and so solves far fewer prices.
 * </ol>
 *
 * <p><b>Errors.</b> That of an index adds up three witnesses: how far it moved since the pass before, the Bellman residuals at its
 * successors and at fresh draws, and how far the advantage bends between the two nearest prices.
 *
 * <p><b>Stopping rule.</b> The passes end when the errors are within the accuracy, or the work would exceed its budget. Work is counted
 * in multiplications and all draws are seeded, so the digits depend on neither threads nor load.
 */
@NullMarked
package whittle.index.pointbased.steps;

import org.jspecify.annotations.NullMarked;
