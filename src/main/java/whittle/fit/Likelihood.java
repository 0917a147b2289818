package whittle.fit;

/** The expectation step of a fit: how likely some histories are under a chain. One thread at a time. */
interface Likelihood {
    /** Returns the log-likelihood, and writes the expected count behind each probability. */
    double pass(double[] chain, double[] counts);

    static Likelihood of(ChainLayout shape, ObservationSequences histories) {
        return shape.hidden() ? new ForwardBackward(shape, histories) : new ObservedMoves(shape, histories);
    }
}
