/**
 * The subsidy problem of a finite arm, by value and policy iteration. Time and memory are linear in the number of states.
 *
 * <p><b>Notation.</b> At the subsidy lambda, the values satisfy
 *
 * <pre>V = max(r1 + beta P1 V, r0 + lambda + beta P0 V)</pre>
 *
 * and a state's advantage is the first term less the second.
 *
 * <p><b>Algorithm.</b> {@code SubsidyBatch} iterates that equation at 16 subsidies side by side, and turns to {@code PolicyIteration}
 * where the chain mixes slowly. {@code Sweep} finds where each state's advantage changes sign, and divides the intervals of subsidies
 * that hold a change. {@code SampledVerdict} judges indexability from the subsidies tried, so it can refute it and not prove it.
 * {@code AverageProblem} is the same iteration for the long-run average. It and {@code PolicyIteration} take any number of
 * actions. {@code PriceProblem} gives the advantage of each action at a price, where the optimal policy is known.
 *
 * <p><b>Stopping rule.</b> Values are kept relative to one another, and an iteration stops when the span of its changes is small. That
 * depends on how fast the chain mixes, and not on the discount. An interval is divided until its indices are within the tolerance.
 *
 * <p><b>Source.</b> Puterman, Markov Decision Processes (1994), chapters 6 and 8.
 *
 * <p><b>What is only estimated.</b> The tolerances are no bounds: among 1,200 small arms with ties, traps and penalties,
 * one converged sweep exceeded its tolerance, by a fifth. On a large arm the marginal work is the slope of the advantage
 * just above the index. On three spaces of 900 to 2,000 beliefs, that was within 1.5% of adaptive greedy's at 95% of the
 * beliefs, and 38% off at worst.
 */
@NullMarked
package whittle.index.sweep;

import org.jspecify.annotations.NullMarked;
