/**
 * The built-in policies. Each chooses K of the N arms in every epoch, or at most K.
 *
 * <ul>
 *   <li>{@code ranking} activates the K arms of highest priority: Whittle, myopic, and a project's formulas and tables.
 *   <li>{@code relaxation} starts from the problem in which K holds only on average.
 *   <li>{@code lookahead} searches the joint future of all arms: rollout, and the optimal policy.
 *   <li>{@code learning} does not know the arms' matrices, and learns them as it plays.
 *   <li>{@code catalogue} finds a policy by its name, and guards plug-ins.
 * </ul>
 *
 * <p>Here is what they share, and the baselines: random, round-robin and idle. A policy is one file, with a {@link
 * whittle.policy.BuiltInProvider} that is marked {@code AutoService}. For each race the provider makes a {@link
 * whittle.plugin.Policy}, which holds whatever is computed in advance, and that makes a player for each thread.
 */
@NullMarked
package whittle.policy;

import org.jspecify.annotations.NullMarked;
