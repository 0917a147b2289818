package whittle.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import whittle.index.greedy.AdaptiveGreedy;
import whittle.model.IndexMethod;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Values;

/** Puts what is known of a solution into words. */
final class SolutionText {
    private final ArmSolution solution;
    private final IndexResult result;
    private final ArmJob job;

    SolutionText(ArmSolution solution, ArmJob job) {
        this.solution = solution;
        this.job = job;
        result = solution.result();
    }

    String summary() {
        int size = solution.size();
        String rows = String.format(Locale.ROOT, "%,d %s%s", size, solution.noun(), size == 1 ? "" : "s");
        if (result.method() != IndexMethod.POINT_BASED) {
            return result.method().key() + " on " + rows + ", tolerance " + tolerance(List.of(result))
                    + (job.space == null ? "" : "; the approximation's error is not estimated");
        }
        if (Double.isInfinite(result.tolerance())) {
            return rows + ", with rough indices so far";
        }
        return rows + ", with an estimated error of " + errors();
    }

    static String tolerance(List<IndexResult> results) {
        double widest = 0;
        double ordinary = 0;
        for (IndexResult result : results) {
            double reach = result.ordinaryReach();
            Values indices = result.allIndices();
            double own = IntStream.range(0, indices.size())
                    .filter(row -> Math.abs(indices.get(row)) <= reach)
                    .mapToDouble(result.allTolerances()::get)
                    .max()
                    .orElse(0);
            widest = Math.max(widest, result.tolerance());
            ordinary = Math.max(
                    ordinary,
                    own > 0 && result.tolerance() > 10 * own && result.hasOutliers() ? own : result.tolerance());
        }
        return widest > 10 * ordinary
                ? Numbers.significant(ordinary, 2) + " (" + Numbers.significant(widest, 2) + " for outlying indices)"
                : Numbers.significant(widest, 2);
    }

    private String errors() {
        return NumberColumn.error(result.allTolerances().stream().average().orElseThrow()) + " on average and "
                + NumberColumn.error(result.tolerance()) + " at most";
    }

    List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        if (solution.isDraft()) {
            return caveats;
        }
        if (!Verdict.of(solution).isFavourable()
                || !(result.checksPcl() ? result.pclIndexable() : result.indexable())) {
            caveats.add(reasons());
        }
        if (solution.projectionMayBeAtFault()) {
            caveats.add(
                    "The nearest projection can cause a failure by itself, so this one disproves nothing about the true arm. Check with the interpolate projection.");
        }
        if (job.criterion.isAverage()) {
            addAverage(caveats);
        }
        if (job.plan instanceof ArmJob.Plan.Finite finite && finite.insteadOfTrueArm()) {
            caveats.add(
                    "This arm has too many states and feedbacks for auto to solve the true arm, so the accuracy is not"
                            + " reached. The point-based method solves it, slowly.");
        }
        if (result.method() == IndexMethod.POINT_BASED && !result.converged()) {
            caveats.add("The accuracy of " + Numbers.exact(job.accuracy) + " was not reached: the estimated error is "
                    + errors()
                    + (job.criterion.isAverage()
                            ? ". Try a discount below 1."
                            : ". Certify the beliefs that matter, or lower the discount."));
        } else if (!result.converged()) {
            caveats.add((result.method() == IndexMethod.GREEDY
                            ? "Rounding kept the indices from converging, and they may be off by up to "
                            : "The iteration did not converge, and the indices may be off by about ")
                    + Numbers.significant(result.tolerance(), 2) + ". " + remedy());
        }
        return caveats;
    }

    private void addAverage(List<String> caveats) {
        // The step of a free action has an infinite index at any discount.
        boolean infinite = IntStream.range(1, solution.actionCount())
                .filter(action -> job.arm.cost(action) > 0)
                .anyMatch(action -> solution.stepIndices(action).stream().anyMatch(Double::isInfinite));
        if (infinite || result.marginalWork().stream().anyMatch(Double::isInfinite) || job.isMultichain()) {
            caveats.add(
                    "The arm is multichain, so its long-run average depends on where it starts. The indices and the verdict are the limits of the discounted ones"
                            + (infinite
                                    ? "; an index is infinite where one action changes that average for good."
                                    : "."));
        }
        if (!job.plan.equals(new ArmJob.Plan.TrueOnly(false))
                && result.trueVerdict() != null
                && result.finiteArm() == null) {
            caveats.add(
                    "The finite arm is too large to be solved for the long-run average, so only the true arm was solved.");
        }
    }

    String reasons() {
        return VerdictText.reasons(solution, remedy());
    }

    private String remedy() {
        if (result.method() != IndexMethod.GREEDY) {
            return "Try the greedy method, or a lower discount.";
        }
        int most = AdaptiveGreedy.MOST_STATES / (solution.actionCount() - 1);
        return solution.size() > most
                ? String.format(
                        Locale.ROOT,
                        "More digits are used only up to %,d %ss: try that few, or a lower discount.",
                        most,
                        solution.noun())
                : "Even 32 digits leave it open: try a slightly lower discount.";
    }

    String standing() {
        if (job.space == null || solution.isDraft()) {
            return "";
        }
        TrueVerdict truth = result.trueVerdict();
        if (truth == null) {
            return "not checked on the true arm";
        }
        boolean unlisted = truth.unlistedFailure() != null && truth.indexable();
        if (unlisted && !result.indexable()) {
            return "proved for the true arm, but only at an unlisted belief";
        }
        return atListedBeliefs(truth) + (unlisted ? "; proved not indexable at an unlisted belief" : "");
    }

    private String atListedBeliefs(TrueVerdict truth) {
        if (!result.survives().orElseThrow()) {
            return "only in the finite approximation: the true arm "
                    + (truth.pclIndexable()
                            ? "shows no failure"
                            : truth.indexable() ? "fails only PCL" : "is not indexable");
        }
        if (!truth.proved()) {
            return "the true arm agrees";
        }
        return truth.indexable() ? "the failure of PCL is proved" : "the failure is proved";
    }
}
