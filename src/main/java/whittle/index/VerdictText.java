package whittle.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import whittle.model.IndexMethod;
import whittle.model.Numbers;
import whittle.model.Values;

/** The reasons for a {@link Verdict}: the best evidence, what it means for the indices, and the finite arm's result. */
final class VerdictText {
    private final ArmSolution solution;
    private final IndexResult result;
    private final Verdict verdict;
    private final List<String> sentences = new ArrayList<>();

    private VerdictText(ArmSolution solution) {
        this.solution = solution;
        result = solution.result();
        verdict = Verdict.of(solution);
    }

    /** @param remedy what to try if the precision reached leaves the verdict open */
    static String reasons(ArmSolution solution, String remedy) {
        VerdictText text = new VerdictText(solution);
        TrueVerdict truth = text.result.trueVerdict();
        if (truth != null) {
            text.addTrueArm(truth);
        } else if (solution.isDraft()) {
            text.sentences.add("The true arm has not been checked yet.");
        } else {
            text.addOnlyArm(remedy);
        }
        text.addFiniteArm();
        return String.join(" ", text.sentences);
    }

    private void addTrueArm(TrueVerdict truth) {
        Witness witness = verdict.witness();
        Values unlisted = truth.unlistedFailure();
        if (unlisted != null) {
            sentences.add("The true arm is proved not to be indexable at ("
                    + unlisted.stream().mapToObj(p -> Numbers.fixed(p, 5)).collect(Collectors.joining(", "))
                    + "), a belief that is not listed and that it may never reach.");
        }
        if (witness != null) {
            sentences.add((truth.indexable() ? "PCL" : "Indexability")
                    + (truth.proved()
                            ? " is proved to fail in the true arm: "
                            : " seems to fail in the true arm, though that is not proved: ")
                    + solution.describe(witness) + ".");
        }
        if (!truth.indexable()) {
            sentences.add("The indices are heuristic priorities.");
        } else if (!result.checksPcl() && result.converged() && unlisted == null) {
            sentences.add(
                    "A search of the true arm at the listed beliefs found no best action whose cost rises with the price. That is no proof of indexability.");
        } else if (unlisted != null) {
            sentences.add(
                    "No listed belief was found to fail indexability, so their indices are still called Whittle's.");
        } else if (!result.converged()) {
            sentences.add(
                    "The true arm was not solved to the accuracy, so a failure of indexability may have gone unseen."
                            + " The indices may be only heuristic priorities.");
        } else {
            sentences.add("A search of the true arm at the listed beliefs found no failure of indexability"
                    + (witness == null ? " or of the partial conservation laws (PCL)" : "")
                    + ". That is no proof, but the indices are taken to be Whittle's.");
        }
    }

    /** An observed arm, or a finite arm with no true arm solved beside it. */
    private void addOnlyArm(String remedy) {
        if (verdict.approximate()) {
            sentences.add("Only a finite approximation of the arm was solved, and the true arm may differ.");
        }
        String where = verdict.approximate() ? " in the approximation" : "";
        Witness witness = verdict.witness();
        if (witness != null) {
            sentences.add((result.indexabilityWitness() == null ? "PCL" : "Indexability") + " fails" + where + ": "
                    + solution.describe(witness) + ".");
        }
        if (result.indexabilityUndecided()) {
            sentences.add("An advantage comes closer to zero than the precision reached can tell apart, so the indices"
                    + " may be only heuristic priorities. " + remedy);
        } else if (!result.indexable()) {
            sentences.add("The indices are heuristic priorities.");
        } else if (!result.checksPcl()) {
            sentences.add("Indexability holds" + where + ": the cost of the best action never rises with the price.");
        } else if (result.pclUndecided()) {
            sentences.add(
                    "PCL is undecided: a marginal work is closer to zero than the precision reached can tell apart.");
        } else if (result.method() != IndexMethod.GREEDY) {
            sentences.add("Sweep found no failure of indexability at the subsidies that it tried, which is no proof.");
        } else {
            sentences.add((witness == null ? "The partial conservation laws (PCL) hold" : "Indexability holds") + where
                    + ", so the indices are " + (verdict.approximate() ? "its Whittle indices." : "Whittle's."));
        }
    }

    private void addFiniteArm() {
        IndexResult finite = result.finiteArm();
        if (finite == null) {
            return;
        }
        Witness witness = finite.witness();
        sentences.add(String.format(
                Locale.ROOT,
                "On a finite approximation with %,d belief%s, %s gives \"%s\"%s.",
                solution.size(),
                solution.size() == 1 ? "" : "s",
                finite.method() == IndexMethod.GREEDY ? (finite.checksPcl() ? "adaptive greedy" : "greedy") : "sweep",
                finite.verdict(),
                witness == null ? "" : ": " + solution.describe(witness)));
        TrueVerdict truth = result.trueVerdict();
        if (truth != null
                && result.converged()
                && ((finite.checksPcl() && truth.pclIndexable() != finite.pclIndexable())
                        || truth.indexable() != finite.indexable())) {
            sentences.add("Where the two differ, the true arm is the better evidence.");
        }
    }
}
