/**
 * Fits a project to a {@code Log} of actions and observations. Observed arms are fitted by counting transitions. Hidden
 * arms are fitted by Baum-Welch (expectation-maximisation over the forward-backward recursions) from several seeded
 * starts.
 *
 * <p>{@code Fit} is the entry point. {@code FittedProject} makes a project of its result, {@code EntryEstimates} adds
 * bootstrap intervals, and {@code StateCount} compares numbers of hidden states by BIC.
 */
@NullMarked
package whittle.fit;

import org.jspecify.annotations.NullMarked;
