package whittle.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import whittle.index.UpperBound;
import whittle.model.Keyed;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;

/**
 * The policies of a project, compared on common random numbers.
 *
 * @param project the model and the settings that made these results
 * @param policies in the project's order; one that has finished no run is missing
 * @param bound null until it is known, or if it was not asked for
 * @param notes what a reader must know about how the results came about
 * @param complete false while it runs, and after a cancel
 * @param caveats those of the notes that cast doubt on the results
 */
public record Comparison(
        Project project,
        List<PolicyResult> policies,
        @Nullable UpperBound bound,
        List<String> notes,
        boolean complete,
        List<String> caveats) {
    public Comparison {
        policies = List.copyOf(policies);
        notes = List.copyOf(notes);
        caveats = List.copyOf(caveats);
    }

    public Comparison(
            Project project,
            List<PolicyResult> policies,
            @Nullable UpperBound bound,
            List<String> notes,
            boolean complete) {
        this(project, policies, bound, notes, complete, List.of());
    }

    public Optional<PolicyResult> result(PolicyKind kind) {
        return result(kind.key());
    }

    /** By the key of a built-in policy or plug-in, or the name of one of the project's own. */
    public Optional<PolicyResult> result(String name) {
        return policies.stream()
                .filter(result -> result.id().key().equals(name))
                .findFirst();
    }

    /**
     * Myopic if it takes part, and otherwise the first policy of a kind. {@link SimulationSettings#defaultBaseline}
     * considers any policy.
     */
    public PolicyKind defaultBaseline() {
        SimulationSettings kinds =
                project.simulation().withPolicies(project.simulation().policies());
        return Keyed.find(PolicyKind.class, kinds.defaultBaseline()).orElseThrow();
    }

    /** How far a policy's discounted reward falls short of the bound for the same horizon. */
    public Optional<Estimate> gapToBound(PolicyResult result) {
        return gapToBound(result, Measure.DISCOUNTED);
    }

    /** The bound on the discounted reward within the horizon, or else on the average; empty if it is not known. */
    public OptionalDouble bound(Measure measure) {
        double most = bound == null
                ? Double.NaN
                : measure == Measure.DISCOUNTED ? bound.withinHorizon() : bound.averageWithinHorizon();
        return Double.isNaN(most) ? OptionalDouble.empty() : OptionalDouble.of(most);
    }

    /** How far a policy's discounted reward, or else its average, falls short of the bound for the same horizon. */
    public Optional<Estimate> gapToBound(PolicyResult result, Measure measure) {
        Double exact = result.exactDiscountedReward();
        Estimate reward = measure != Measure.DISCOUNTED
                ? result.averageReward()
                : exact == null ? result.discountedReward() : new Estimate(exact, 0, result.runs());
        return bound(measure).stream()
                .mapToObj(most -> new Estimate(most - reward.mean(), reward.standardError(), reward.samples())
                        .withoutRounding(reward.mean()))
                .findFirst();
    }

    /** The oracle's undiscounted total reward less a policy's, paired run for run. It is empty unless the oracle races. */
    public Optional<Estimate> regret(PolicyResult result) {
        return Regret.oracle(this).map(oracle -> Regret.total(oracle, result));
    }

    /** Sentences that say which curves lie on an earlier one, and why. */
    public List<String> coincidences() {
        return RaceText.coincidences(project, policies);
    }
}
