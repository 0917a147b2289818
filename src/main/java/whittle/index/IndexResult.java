package whittle.index;

import org.jspecify.annotations.Nullable;
import whittle.model.IndexMethod;
import whittle.model.Values;

/**
 * The indices of one arm, parallel to its beliefs or states. They are Whittle's only if the arm is indexable, and
 * otherwise heuristic priorities.
 *
 * @param method the one that ran, never {@link IndexMethod#AUTO}
 * @param marginalWork at each state, where it turns active
 * @param tolerance the numerical accuracy reached, in reward units; it leaves out the error of the belief space
 * @param converged whether that is the accuracy that the method aims for
 * @param pclWitness why the arm is not PCL-indexable, or null if it is
 * @param indexabilityWitness why the arm is not indexable, or null if it is
 */
public record IndexResult(
        IndexMethod method,
        Values indices,
        Values marginalWork,
        double tolerance,
        boolean converged,
        @Nullable Witness pclWitness,
        @Nullable Witness indexabilityWitness) {
    public IndexResult {
        // PCL implies indexability, so whatever refutes the second refutes the first.
        pclWitness = pclWitness != null ? pclWitness : indexabilityWitness;
    }

    public boolean pclIndexable() {
        return pclWitness == null;
    }

    public boolean indexable() {
        return indexabilityWitness == null;
    }

    /** The witness against the weaker verdict that fails, or null if both hold. */
    public @Nullable Witness witness() {
        return indexabilityWitness != null ? indexabilityWitness : pclWitness;
    }

    /** The verdict in a few words. */
    public String verdict() {
        if (pclIndexable()) {
            return "PCL-indexable";
        }
        return indexable() ? "Indexable, not PCL" : "Not indexable";
    }
}
