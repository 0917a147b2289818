/**
 * Policies from Whittle's relaxation, in which K arms are active only on average. A multiplier lambda on that constraint
 * splits the problem into one for each arm. The <em>advantage</em> of a state or belief is Q(act) - Q(rest) in that problem.
 *
 * <p>These rank arms by an advantage:
 *
 * <ul>
 *   <li>LP-index: at lambda (Gast, Gaujal and Yan, arXiv 2106.10067). Under a budget it solves a knapsack on the advantages of
 *       all actions.
 *   <li>Horizon-index: by backward induction from the horizon, with a multiplier for each epoch (Hu and Frazier, arXiv
 *       1707.00205).
 *   <li>QMDP and FIB: at lambda, as if states were seen from the next epoch on, or one epoch late (Littman, Cassandra and
 *       Kaelbling, 1995; Hauskrecht, 2000).
 * </ul>
 *
 * <p>These need observed arms, and solve a linear programme ({@code OccupancyLp}) in y(s, a), the number of arms in state s
 * that take action a:
 *
 * <ul>
 *   <li>LP-update solves it over the next few epochs, anew in each, and rounds the first step (arXiv 2211.01961). That
 *       programme is decomposed ({@code StagedProgramme}).
 *   <li>FTVA and ID solve it once, and follow the rule pi(s) = y(s, 1) / (y(s, 0) + y(s, 1)) as far as K allows (Hong et
 *       al., arXiv 2306.00196 and 2402.05689).
 * </ul>
 *
 * <p>A programme is solved to optimality, or the race is refused. The multipliers, and the values of single arms, come from
 * {@link whittle.index}, which has their stopping rules.
 */
@NullMarked
package whittle.policy.relaxation;

import org.jspecify.annotations.NullMarked;
