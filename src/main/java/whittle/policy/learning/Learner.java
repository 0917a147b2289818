package whittle.policy.learning;

import java.util.Optional;
import whittle.model.Arm;
import whittle.plugin.Policy;

/** A player that can show what it had learned when it last chose. Asking changes nothing. */
public interface Learner extends Policy.Player {
    /** An arm with the mean of the posterior as its matrices. It is empty if the learner keeps no model. */
    Optional<Arm> estimate(int arm);

    /** The priority that an arm would have at a belief. That of an observed arm is certain of its state. */
    double priorityAt(int arm, double[] belief);
}
