/**
 * The true arm, which is a hidden arm on all of its beliefs with no projection, and the two methods that weigh all of its policies.
 *
 * <p><b>Notation.</b> {@code TrueArm} counts values over those of resting for ever, so that resting earns nothing and acting earns
 * g - lambda. Its header has the Bellman equation. {@code RestLengths} holds the powers of the passive chain, and
 * {@code VanishingDiscount} is the discount that stands for the long-run average.
 *
 * <p><b>Algorithms and stopping rules.</b>
 *
 * <ul>
 *   <li>{@code PerfectSensor}: after each look the belief is a row of P, so a policy is a length of rest for each row. Policy iteration
 *       on that semi-Markov problem (Puterman, 1994, chapter 11) stops when no row can gain, and is exact.
 *   <li>{@code TwoStateGrid}: beliefs lie on a line, and adaptive greedy solves a grid of it. The grid doubles until two in a row agree
 *       to the {@code Accuracy}, or it has 2,048 points. {@code BlindPaths} sharpens the result where there is no feedback.
 * </ul>
 *
 * <p>Every other arm is left to {@code index.pointbased}.
 */
@NullMarked
package whittle.index.truearm;

import org.jspecify.annotations.NullMarked;
