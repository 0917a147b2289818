package whittle.index.truearm;

import java.util.List;

/** The Bellman equation of a hidden arm, with values counted over those of resting for ever. Action 0 is the rest. */
public interface BeliefArm {
    int states();

    int actions();

    /** The discount at which it is solved, which is below 1. */
    double discount();

    /** What an action earns in one epoch, less its cost at a price. */
    double reward(double[] belief, int action, double price);

    /** The beliefs that an action can lead to, each scaled by its chance and the discount. */
    List<double[]> successors(double[] belief, int action);

    /** No plan is worth more than this in size, in any state. */
    double largestValue(double price);

    /** The size of the reward differences, to which accuracies are relative. */
    double rewardScale();
}
