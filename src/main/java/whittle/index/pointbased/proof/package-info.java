/**
 * Proofs about the true arm: brackets around an index, and failures of indexability.
 *
 * <p><b>Notation.</b> L is a value function from below, made of alpha-vectors. U is one from above, which interpolates between points, since
 * the true values are convex. With Q1 for acting and Q0 for resting, one step ahead gives
 *
 * <pre>Q1(L) - Q0(U) &lt;= advantage &lt;= Q1(U) - Q0(L)</pre>
 *
 * <p><b>Algorithm.</b> {@code AdvantageBound} computes one side, and tightens it by adding vectors to L and points to the
 * {@code UpperValues}. {@code Certifier} looks for the highest subsidy with a positive left side, and the lowest with a negative right side.
 * {@code RiseProof} shows that an advantage rises from one subsidy to a higher one.
 *
 * <p>Neither bound needs an iteration to converge. L is lowered by the residual of its evaluation and U is raised by its Bellman residual,
 * each over 1 - beta. For rounding, each side is widened by 1e-14 / (1 - beta) times the largest value.
 *
 * <p><b>Stopping rule.</b> {@code Certifier} stops at the width asked for, or after 40 rounds in a row that each gain under 1%.
 *
 * <p><b>Source.</b> Interpolated upper bounds: Lovejoy (1991).
 */
@NullMarked
package whittle.index.pointbased.proof;

import org.jspecify.annotations.NullMarked;
