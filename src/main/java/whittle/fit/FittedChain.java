package whittle.fit;

import whittle.model.Values;

/**
 * Fitted probabilities, and the counts that the data put behind them; both in a {@link ChainLayout}.
 *
 * @param objective the log-likelihood plus the log of the prior, which is what a fit raises
 */
record FittedChain(Values probabilities, Values counts, double logLikelihood, double objective, boolean converged) {
    /** An observed chain: the counts and the prior's, over their sums. */
    static FittedChain counted(ChainLayout shape, double[] counts, double[] prior, double[] otherwise) {
        double[] probabilities = shape.normalised(ChainLayout.sum(counts, 1, prior), otherwise);
        double logLikelihood = 0;
        for (int at = shape.states(); at < counts.length; at++) {
            logLikelihood += counts[at] > 0 ? counts[at] * StrictMath.log(probabilities[at]) : 0;
        }
        return new FittedChain(Values.of(probabilities), Values.of(counts), logLikelihood, logLikelihood, true);
    }

    /** A hidden chain with its states in the order of what they show. */
    FittedChain ordered(ChainLayout shape) {
        int[] order = shape.order(probabilities.toArray());
        return new FittedChain(
                Values.of(shape.renumbered(probabilities.toArray(), order)),
                Values.of(shape.renumbered(counts.toArray(), order)),
                logLikelihood,
                objective,
                converged);
    }
}
