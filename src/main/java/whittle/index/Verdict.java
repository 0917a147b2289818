package whittle.index;

import org.jspecify.annotations.Nullable;
import whittle.model.IndexMethod;

/**
 * Whether an arm is indexable, by the best evidence: a proof about the true arm, then what the true arm shows, and last
 * its finite arm. The window, the tables and the exports all take their headline from here.
 *
 * @param approximate whether the finding is about a hidden arm's finite arm, because the true arm was not checked
 * @param witness the listed belief or state at which the finding shows a failure, if there is one
 */
public record Verdict(
        Finding finding, boolean approximate, @Nullable Witness witness) {
    /** Ends the headline of an {@link #approximate} verdict. */
    public static final String APPROXIMATE = " (finite approximation)";

    /** From the best news to the worst. Whatever is not proved only "seems" so. */
    public enum Finding {
        PCL_INDEXABLE("PCL-indexable", true),
        SEEMS_PCL_INDEXABLE("Seems PCL-indexable", true),
        INDEXABLE("Indexable", true),
        SEEMS_INDEXABLE("Seems indexable", true),
        INDEXABLE_PCL_UNDECIDED("Indexable, PCL undecided", true),
        INDEXABLE_NOT_PCL("Indexable, not PCL", true),
        SEEMS_INDEXABLE_NOT_PCL("Seems indexable but not PCL", true),
        SEEMS_INDEXABLE_PROVED_NOT_PCL("Seems indexable, proved not PCL", true),
        PENDING("No verdict yet", false),
        UNDECIDED("Indexability undecided", false),
        NOT_INDEXABLE_AT_UNLISTED_BELIEF("Not indexable at a belief it may never reach", false),
        SEEMS_NOT_INDEXABLE("Seems not indexable", false),
        NOT_INDEXABLE("Not indexable", false);

        private final String words;
        private final boolean indexable;

        Finding(String words, boolean indexable) {
            this.words = words;
            this.indexable = indexable;
        }
    }

    public static Verdict of(ArmSolution solution) {
        IndexResult result = solution.result();
        TrueVerdict truth = result.trueVerdict();
        if (truth != null) {
            return new Verdict(
                    ofTrueArm(truth, result),
                    false,
                    truth.indexable() ? truth.pclWitness() : truth.indexabilityWitness());
        }
        IndexResult finite = solution.isDraft() ? result.finiteArm() : result;
        if (finite == null) {
            return new Verdict(Finding.PENDING, false, null);
        }
        return new Verdict(ofFiniteArm(finite), solution.space().isPresent(), finite.witness());
    }

    private static Finding ofTrueArm(TrueVerdict truth, IndexResult result) {
        boolean unlisted = truth.unlistedFailure() != null;
        if (!truth.indexable()) {
            return truth.indexabilityFailureProved() || unlisted ? Finding.NOT_INDEXABLE : Finding.SEEMS_NOT_INDEXABLE;
        }
        if (unlisted) {
            return Finding.NOT_INDEXABLE_AT_UNLISTED_BELIEF;
        }
        // A search that is too rough for the indices can refute a verdict, but not support one.
        if (!result.converged()) {
            return Finding.UNDECIDED;
        }
        if (!result.checksPcl()) {
            return Finding.SEEMS_INDEXABLE;
        }
        if (truth.pclIndexable()) {
            return Finding.SEEMS_PCL_INDEXABLE;
        }
        return truth.pclFailureProved() ? Finding.SEEMS_INDEXABLE_PROVED_NOT_PCL : Finding.SEEMS_INDEXABLE_NOT_PCL;
    }

    private static Finding ofFiniteArm(IndexResult result) {
        // Adaptive greedy follows every subsidy. Sweep tries only some, and so can miss a failure.
        boolean exact = result.method() == IndexMethod.GREEDY;
        if (!result.indexable()) {
            return result.indexabilityUndecided() ? Finding.UNDECIDED : Finding.NOT_INDEXABLE;
        }
        if (!result.checksPcl()) {
            return Finding.INDEXABLE;
        }
        if (result.pclUndecided()) {
            return exact ? Finding.INDEXABLE_PCL_UNDECIDED : Finding.UNDECIDED;
        }
        if (result.pclIndexable()) {
            return exact ? Finding.PCL_INDEXABLE : Finding.SEEMS_PCL_INDEXABLE;
        }
        return exact ? Finding.INDEXABLE_NOT_PCL : Finding.SEEMS_INDEXABLE_NOT_PCL;
    }

    /** The verdict in a few words. */
    public String headline() {
        return finding.words + (approximate ? APPROXIMATE : "");
    }

    /** Whether the evidence speaks for indexability. The headline says how strong it is. */
    public boolean favoursIndexability() {
        return finding.indexable;
    }

    /** Whether the evidence speaks for PCL-indexability. */
    public boolean favoursPcl() {
        return finding == Finding.PCL_INDEXABLE || finding == Finding.SEEMS_PCL_INDEXABLE;
    }

    /** Whether every condition that was checked holds. PCL is not checked for an arm with several actions. */
    public boolean isFavourable() {
        return favoursPcl() || finding == Finding.INDEXABLE || finding == Finding.SEEMS_INDEXABLE;
    }
}
