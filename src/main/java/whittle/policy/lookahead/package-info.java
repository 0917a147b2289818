/**
 * Policies that search the joint future of all arms. Here w is the list of all beliefs, S a choice of arms or actions, and
 * beta the discount.
 *
 * <p><b>Optimal</b> is backward induction (Bellman, 1957) over every w that can occur within the horizon: V[t](w) is the
 * largest over S of reward(w, S) + beta E V[t + 1](w'). It is exact, and ends after one pass. {@code BeliefGraph} lists the
 * beliefs of one arm, with its rest where there are rules, and {@code JointBeliefSpace} refuses a product of them that is too large.
 *
 * <p><b>Rollout</b> (Bertsekas, Tsitsiklis and Wu, 1997) values each single swap of the myopic set by its lead over that
 * set, on the same sampled futures of myopic play. Heats halve the field until one swap is left. It is played if it then
 * leads by 1.5 standard errors on fresh futures, of which there are at most 12 rounds.
 *
 * <p>One decision plays hundreds of short futures from the same beliefs, so {@code Futures} does not step an {@link
 * whittle.simulation.Environment}, which would work out every belief anew. It moves each {@code ImaginedArm} along a {@code
 * BeliefTree} that the futures share, and adds up {@code ActivationValues}, which hold a control variate. Tests compare its
 * means with sums over every history.
 */
@NullMarked
package whittle.policy.lookahead;

import org.jspecify.annotations.NullMarked;
