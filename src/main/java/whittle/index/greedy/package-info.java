/**
 * Adaptive greedy: all indices of a finite arm from one elimination, with both verdicts.
 *
 * <p><b>Notation.</b> A policy acts on a set S of states, and has the discounted active time T and reward R. The marginal work and
 * reward of acting once are
 *
 * <pre>A = 1 + beta (P1 - P0) T        W = r1 - r0 + beta (P1 - P0) R</pre>
 *
 * and the advantage at the subsidy lambda is W - lambda A.
 *
 * <p><b>Algorithm.</b> Begin with S empty and an infinite subsidy. Lower it to the largest W / A of a passive state with A > 0: that
 * is the state's index, and it joins S. With X = beta (P1 - P0) (I - beta P_S)^-1, adding the state s is one pivot:
 *
 * <pre>c = X[.][s] / (1 - X[s][s]);    A += A[s] c;    W += W[s] c;    X += c X[s][.]</pre>
 *
 * {@code SubsidyPath} chooses the states, and a {@code Tableau} makes the pivots. In doubles that is {@code DoubleTableau.step}.
 * The other tableaux do the same with more digits, and {@code AdaptiveGreedy} turns to them where {@code Rounding} leaves a result
 * in doubt. {@code AchievableRegion} records the steps, which trace the boundary of what an arm can achieve.
 *
 * <p><b>Several actions.</b> {@code PricePath} makes the same walk with a row for each action that a state does not take, on the
 * same tableaux but for doubles, where it has {@code ActionTableau}. It gives the step indices, and does not check PCL.
 *
 * <p><b>Stopping rule.</b> It ends when every state is active, after about n pivots and n^3 operations.
 *
 * <p><b>Sources.</b> Nino-Mora's adaptive greedy algorithm, as Liu and Jia state it (arXiv 2307.03034); for the long-run average,
 * Gast, Gaujal and Khun (arXiv 2203.05207).
 *
 * <p><b>Rounding.</b> The margin of the bounds is not proved, but tested against exact arithmetic. On belief spaces a
 * bound is 200 times the real error or more. docs/method.md#when-doubles-are-not-enough says when more digits are used.
 */
@NullMarked
package whittle.index.greedy;

import org.jspecify.annotations.NullMarked;
