/**
 * Priority policies: each arm gets a number from its own belief w, and the K highest are activated. Ties go to the lower
 * arm, and under "at most K" the number must be positive.
 *
 * <ul>
 *   <li>Myopic ranks by g(w) = w . (r - r0), the expected reward of acting less that of resting.
 *   <li>Whittle ranks by the index W(w), the subsidy for resting at which both actions are optimal (Whittle, "Restless
 *       bandits: activity allocation in a changing world", 1988). It is looked up as g(w) plus the <em>excess</em> W(w) -
 *       g(w), or as the index of the nearest kept belief.
 *   <li>A formula or a table ranks by the user's own numbers.
 * </ul>
 *
 * <p>{@link whittle.policy.ranking.RankingPolicy} selects with a heap, in O(N log K) at worst. Nothing iterates, so there
 * is no stopping rule. Three short cuts save most look-ups, and change no choice: arms that were never active are sorted
 * once for all runs, a cheap bound rules an arm in or out, and the K-th priority is guessed from earlier epochs.
 *
 * <p><b>Under a budget</b>, a {@code ScoringPolicy} scores each action of each arm, and an {@code Allocation} spends the budget:
 * {@code StepGrant} by falling step index ({@code StepScores}), or {@code Knapsack} for the largest sum of gains.
 *
 * <p>Under the interpolate projection, a finite arm's excess is read on a lattice of step 2^-13, so that it can be cached.
 */
@NullMarked
package whittle.policy.ranking;

import org.jspecify.annotations.NullMarked;
