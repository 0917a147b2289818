package whittle.index.pointbased;

/** How much a solver spends on what is not its points. */
public enum Effort {
    FULL(16, 0.25),
    /** For the coarse indices of a race. */
    RACE(4, 0);

    /** The steps to each interval of a {@link SubsidyGrid}. */
    public final int steps;

    /** The acts of the {@link Trials} for each point, if acting changes only what is known. Long plans seldom hide there. */
    final double trialActs;

    Effort(int steps, double trialActs) {
        this.steps = steps;
        this.trialActs = trialActs;
    }
}
