/**
 * From a hidden arm to a finite one.
 *
 * <p>A belief is the row vector of the chances of the hidden states. {@code Dynamics} moves it, with an {@code ActionDynamics} for
 * each action: by Bayes' rule if the action shows something, and then by its chain.
 * {@code BeliefSpace} lists the beliefs that T epochs can reach, keeping
 * only those that are more than epsilon apart (Liu and Jia, arXiv 2307.03034). {@code Projector} sends any other belief to the
 * nearest kept one, or to a mixture of kept ones with the same mean. That gives a {@code FiniteActions}, which is also what a fully
 * observed arm is. A {@code FiniteArm} is the case of two actions, a rest and one that costs 1.
 *
 * <p>Two other sets of beliefs give finite arms too: {@code BoundingSpace} for the upper bound, and {@code BeliefLine} for the
 * true indices of two states.
 *
 * <p>A k-d tree decides whether a successor lies within epsilon of a kept belief. If the space would outgrow its cap,
 * epsilon is doubled until it fits, and then bisected three times.
 */
@NullMarked
package whittle.belief;

import org.jspecify.annotations.NullMarked;
