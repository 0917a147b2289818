package whittle.policy.learning;

import java.util.List;
import java.util.Optional;
import whittle.model.Arm;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;

/** Learns about the arms of one or more {@link Pool}s. It serves one thread. */
interface ArmLearner {
    List<Pool> pools();

    /** Writes the priorities of its arms as an epoch begins. At epoch 0 it first forgets the last run. */
    void rank(Knowledge known, double[] priorities);

    void learn(Knowledge known, Experience seen);

    /** See {@link Learner#estimate}. The pool is given by its place in {@link #pools}. */
    Optional<Arm> estimate(int place);

    /** See {@link Learner#priorityAt}. */
    double priorityAt(int place, double[] belief);
}
