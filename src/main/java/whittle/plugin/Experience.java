package whittle.plugin;

/**
 * What the arms showed and paid in the epoch just played, for a player that {@linkplain Policy.Player#learn learns}. The
 * same object is filled anew after each epoch.
 *
 * <p>A hidden arm's reward may tell more of its state than its feedback does. Once a player has read such a reward, the rest
 * of its run is scored by the rewards paid, and the upper bound need not hold for it.
 */
public interface Experience {
    /**
     * The state that an observed arm has moved to, or what a hidden arm showed. It is {@link Knowledge#NOTHING} if
     * a hidden arm's action shows nothing, or if its feedback is only a reward or a label: see {@link Knowledge#feedback}.
     */
    int observation(int arm);

    /** What an arm paid. It is NaN for a resting hidden arm whose reward would tell more of its state than the rest shows. */
    double reward(int arm);

    /** What all arms paid together. */
    double reward();
}
