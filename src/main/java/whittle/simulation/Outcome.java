package whittle.simulation;

/**
 * What happened in the epoch just played: what the arms showed, and what they really paid. It may tell more
 * than an arm's feedback, so a policy gets only an {@link whittle.plugin.Experience}. It is good until the next step or reset.
 */
public interface Outcome {
    boolean wasActive(int arm);

    /** 0 for the rest. */
    int action(int arm);

    /**
     * The state that an observed arm has moved to, or the observation of a hidden arm. One whose action shows
     * nothing has {@link whittle.plugin.Knowledge#NOTHING}. An arm's feedback may tell less than its observation.
     */
    int observation(int arm);

    /** What an arm paid, active or not. */
    double reward(int arm);

    /** What all arms paid. */
    double reward();
}
