package whittle.simulation;

/**
 * How a policy shared its actions among the arms, and how they fared.
 *
 * @param longestRest the most epochs of rest in a row, over all arms and runs. The rests that begin and end a run count
 * @param evenness Jain's index of the arms' numbers of activations x within a run, (Σx)² / (N Σx²). It is 1 if all are
 *     equal, and k / N if k arms share them equally
 * @param worstOffArm the arm with the least mean reward, from 0 and with copies counted. Of equals it is the first
 * @param worstOffReward that arm's reward per epoch. The interval does not allow for its being picked as the least
 * @param spent what an epoch's actions cost together. Without a budget, that is the number of active arms
 */
public record Fairness(int longestRest, Estimate evenness, int worstOffArm, Estimate worstOffReward, Estimate spent) {}
