/**
 * Fits a project to a {@code Log} of actions and observations. Observed arms are fitted by counting transitions, or across
 * gaps by expectation-maximisation over {@code ObservedMoves}. Hidden arms are fitted by Baum-Welch (the same over the
 * forward-backward recursions) from several seeded starts, and then by splitting and merging states.
 *
 * <p>{@code Fit} is the entry point. {@code FittedProject} makes a project of its result, {@code EntryEstimates} adds
 * bootstrap intervals, {@code StateCount} compares numbers of hidden states by BIC, and {@code MarkovCheck} tests the
 * fit on held-out arms.
 */
@NullMarked
package whittle.fit;

import org.jspecify.annotations.NullMarked;
