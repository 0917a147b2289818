package whittle.fit;

import java.util.Comparator;
import whittle.model.Values;

/**
 * Fitted probabilities, and the counts that the data put behind them; both in a {@link ChainLayout}.
 *
 * @param objective the log-likelihood plus the log of the prior, which is what a fit raises
 * @param passes over the log, which the fit took
 */
record FittedChain(
        Values probabilities, Values counts, double logLikelihood, double objective, boolean converged, int passes) {
    static final Comparator<FittedChain> BY_OBJECTIVE = Comparator.comparingDouble(FittedChain::objective);

    private static final double NOTHING = 1e-9;

    /** An observed chain with no gaps: the counts and the prior's, over their sums. */
    static FittedChain counted(ChainLayout shape, double[] counts, double[] prior, double[] otherwise) {
        double[] probabilities = shape.normalised(ChainLayout.sum(counts, 1, prior), otherwise);
        double logLikelihood = 0;
        for (int at = shape.states(); at < counts.length; at++) {
            logLikelihood += counts[at] > 0 ? counts[at] * StrictMath.log(probabilities[at]) : 0;
        }
        return new FittedChain(Values.of(probabilities), Values.of(counts), logLikelihood, logLikelihood, true, 1);
    }

    /** With other rows where neither the data nor the prior say anything. The likelihood does not depend on those. */
    FittedChain filled(ChainLayout shape, double[] prior, double[] otherwise) {
        double[] known = ChainLayout.sum(counts.toArray(), 1, prior);
        double[] rows = probabilities.toArray();
        for (int start = 0; start < rows.length; start += shape.width(start)) {
            if (shape.total(known, start) < NOTHING) {
                System.arraycopy(otherwise, start, rows, start, shape.width(start));
            }
        }
        return new FittedChain(Values.of(rows), counts, logLikelihood, objective, converged, passes);
    }

    /** With any hidden states in the order of what they show. */
    FittedChain ordered(ChainLayout shape) {
        if (!shape.hidden()) {
            return this;
        }
        int[] order = shape.order(probabilities.toArray());
        return new FittedChain(
                Values.of(shape.renumbered(probabilities.toArray(), order)),
                Values.of(shape.renumbered(counts.toArray(), order)),
                logLikelihood,
                objective,
                converged,
                passes);
    }
}
