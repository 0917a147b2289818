package whittle.index;

/** The step indices of a hidden arm on all of its simplex, in a coarse form that a race can afford. Any thread may ask. */
@FunctionalInterface
public interface StepLookup {
    /**
     * Writes the index of each action after the rest into that action's place, and allocates nothing. Of actions that cost
     * the same, only the best at that price gets the index, and the others get minus infinity.
     */
    void at(double[] belief, double[] byAction);
}
