/**
 * Policies that learn the arms' matrices as they play, and the oracle that their regret is measured against.
 *
 * <p><b>What a learner knows.</b> The race gives it a project in which every matrix to be learned is replaced by the mean of
 * its {@link whittle.policy.learning.Prior}. So neither its setup nor its beliefs hold the true matrices. Beyond that it has
 * its own actions, the observed arms' states and the hidden arms' feedback.
 *
 * <p><b>Algorithm.</b> A {@code LearningPlayer} activates the K arms of highest priority. The priorities come from an
 * {@code ArmLearner} for each {@code Pool}: an arm, or an entry if its copies pool their counts. The two quickest kinds
 * take all their pools at once.
 *
 * <ul>
 *   <li>{@code ObservedLearner} counts moves in {@code DirichletRows}, takes a model from them by a {@code ModelChoice}, and
 *       indexes it with {@code SmallGreedy}. {@code TwoStateLearner} is its closed form.
 *   <li>{@code HiddenLearner} takes a model from a {@code HiddenPosterior} as each of its {@code Episodes} begins, indexes it on a
 *       {@code BeliefLattice}, and tracks the beliefs under that model.
 *   <li>{@code QLearner} keeps no model.
 * </ul>
 *
 * <p><b>Sources.</b> Thompson sampling: Jung and Tewari, 2019; Akbarzadeh and Mahajan, arXiv 2202.03463. The posterior mean:
 * BLINQ, arXiv 2511.20397. Optimism: UCWhittle, arXiv 2205.15372. Q-learning: WIQL, by Biswas et al., 2021.
 */
@NullMarked
package whittle.policy.learning;

import org.jspecify.annotations.NullMarked;
