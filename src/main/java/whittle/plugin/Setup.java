package whittle.plugin;

import whittle.model.Progress;
import whittle.model.Project;

/** What a provider gets to prepare its policy for one race. */
public interface Setup {
    /** The valid project as policies believe it, without any arm's truth. */
    Project project();

    /** The entry of the project of which an arm is a copy. */
    int entryOf(int arm);

    /** The value of one of the provider's parameters. */
    double parameter(String key);

    /** To report long work to, and to ask whether it was cancelled. */
    Progress progress();

    /** The indices by which the Whittle policy ranks, computed if need be. Any thread may ask the result. */
    Priority whittleIndex();

    /**
     * The policy that activates the K arms of highest priority, with ties going to the lower arm; under "at most K", only
     * those whose priority is positive. Several threads ask the
     * priority at once. One that is not a number stops the race.
     */
    Policy ranking(Priority priority);

    /** The step index of each action, computed if need be. Any thread may ask the result. */
    default ActionScore stepIndex() {
        throw new UnsupportedOperationException("only a race has step indices");
    }

    /**
     * The policy that grants steps to dearer actions by falling score, while they are positive and fit the budget, as the
     * Whittle policy does. It plays any project.
     */
    default Policy granting(ActionScore score) {
        throw new UnsupportedOperationException("only a race has a budget to grant");
    }

    /** The policy that makes the sum of the scores largest within the budget, with 0 for a rest. It plays any project. */
    default Policy knapsack(ActionScore gain) {
        throw new UnsupportedOperationException("only a race has a budget to spend");
    }
}
