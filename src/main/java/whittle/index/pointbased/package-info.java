/**
 * Point-based policy iteration: the indices of any true arm, from below, with estimated errors.
 *
 * <p><b>Notation.</b> At one subsidy the value of a belief w is the largest w.alpha over a set of alpha-vectors. Each vector holds the
 * value of one real <em>plan</em> in each hidden state. A plan acts and goes on by the feedback, or rests for some epochs and then acts, or rests for
 * ever. Each vector also has the <em>point</em> at which it was backed up, and its discounted active time, which gives its value at any
 * other subsidy.
 *
 * <p><b>Algorithm.</b>
 *
 * <ol>
 *   <li>At one subsidy ({@code SubsidySolution}): long {@code Trials} look for plans that pay late, {@code BeliefSampler} draws the
 *       beliefs that the policy visits, {@code PointSelection} picks points among them, and {@code PointBasedIteration} improves their
 *       vectors by {@code Backup}s and by evaluating them as a {@code FiniteStateController}.
 *   <li>A {@code SubsidyGrid} holds such solutions at several subsidies, and {@code IndexSearch} finds where a belief turns passive on it.
 *   <li>{@code PointBasedSolver} makes passes. Each doubles the points beside the indices in doubt, and halves wide intervals.
 *   <li>A {@code ResidualCorrection} reads the last pass again, and adds what one more look-ahead finds.
 * </ol>
 *
 * <p><b>Stopping rule.</b> {@code StoppingRule} ends the passes when the {@code ErrorEstimates} are within the accuracy, or the work would
 * exceed its budget. Work is counted in multiplications and all draws are seeded, so the digits depend on neither threads nor load.
 *
 * <p><b>Sources.</b> Point-based backups: Pineau, Gordon and Thrun (2003). Policy iteration on a controller: Hansen (1998).
 */
@NullMarked
package whittle.index.pointbased;

import org.jspecify.annotations.NullMarked;
