package whittle.policy.learning;

import java.util.Optional;
import whittle.model.Arm;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;

/** Learns about consecutive arms that pool what they show: one arm, or the copies of an entry. It serves one thread. */
interface ArmLearner {
    /**
     * Those arms.
     *
     * @param mean holds the {@link Prior}'s mean
     * @param first the number of the first
     */
    record Pool(Arm mean, int first, int size) {}

    /** Writes the priorities of its arms as an epoch begins. At epoch 0 it first forgets the last run. */
    void rank(Knowledge known, double[] priorities);

    void learn(Knowledge known, Experience seen);

    /** See {@link Learner#estimate}. */
    Optional<Arm> estimate();

    /** See {@link Learner#priorityAt}. */
    double priorityAt(double[] belief);
}
