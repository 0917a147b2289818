package whittle.io.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import whittle.index.UpperBound;
import whittle.io.ProjectFile;
import whittle.model.Keyed;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.Values;
import whittle.model.Version;
import whittle.simulation.Batches;
import whittle.simulation.Curve;
import whittle.simulation.Estimate;
import whittle.simulation.Fairness;
import whittle.simulation.GainCurve;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;

/**
 * A race as a results file has it. The components are the file's keys, and release 1.0 refuses any others.
 *
 * @param project the name of its entry in the archive
 */
record SavedComparison(
        String project,
        List<SavedPolicy> policies,
        @Nullable SavedBound bound,
        List<String> notes,
        boolean complete) {
    private static final String CREDIT = "Computed by release ";

    /** Releases up to 1.1 did not mark their caveats, which had these words. */
    private static final Pattern RELEASED_CAVEAT = Pattern.compile(
            "heuristic|did not converge|did not reach|coarser than the accuracy|never acted|thought impossible");

    /**
     * What later releases keep of a race, in another entry of the file.
     *
     * @param gains by policy; none before release 1.2
     * @param groups by policy; only from release 1.1
     * @param fairness by the key of the policy; none before release 1.2
     * @param caveats those of the notes that cast doubt; none before release 1.2
     */
    record Additions(
            double averageBound,
            @Nullable Values multiplierRange,
            List<List<SavedGain>> gains,
            List<SavedGroups> groups,
            @Nullable Map<String, SavedFairness> fairness,
            @Nullable List<String> caveats) {
        static Additions of(Comparison race) {
            UpperBound bound = race.bound();
            return new Additions(
                    bound == null ? Double.NaN : bound.averageWithinHorizon(),
                    bound == null ? null : Values.of(bound.leastSubsidy(), bound.mostSubsidy()),
                    SavedGain.of(race),
                    List.of(),
                    SavedFairness.of(race),
                    race.caveats());
        }
    }

    record SavedBound(double infinite, double withinHorizon, double subsidy) {
        UpperBound restored(Additions additions) {
            Values range = Objects.requireNonNullElse(additions.multiplierRange(), Values.of(Double.NaN, Double.NaN));
            return new UpperBound(
                    infinite, withinHorizon, subsidy, additions.averageBound(), range.get(0), range.get(1));
        }
    }

    record SavedBatches(
            int size,
            Values average,
            Values discounted,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Values unevenEnds) {}

    record SavedCurve(Values mean, Values standardError, int runs) {
        static SavedCurve of(Curve curve) {
            return new SavedCurve(curve.mean(), curve.standardError(), curve.runs());
        }

        Curve restored() {
            return new Curve(mean, standardError, runs);
        }
    }

    /** A policy's gain over one listed before it. It names its measure, so that a later release can add measures. */
    record SavedGain(String baseline, String measure, Values epochs, Values mean, Values margin) {
        /** By policy. */
        static List<List<SavedGain>> of(Comparison race) {
            return race.policies().stream()
                    .map(result ->
                            result.batches().gains().stream().map(SavedGain::of).toList())
                    .toList();
        }

        private static SavedGain of(GainCurve gain) {
            return new SavedGain(gain.baseline(), gain.measure().key(), gain.epochs(), gain.mean(), gain.margin());
        }

        /** Empty for a measure of a later release. */
        Optional<GainCurve> restored() {
            return Keyed.find(Measure.class, measure)
                    .map(known -> new GainCurve(baseline, known, epochs, mean, margin));
        }
    }

    record SavedEstimate(double mean, double standardError) {
        static SavedEstimate of(Estimate estimate) {
            return new SavedEstimate(estimate.mean(), estimate.standardError());
        }

        Estimate restored(int runs) {
            return new Estimate(mean, standardError, runs);
        }
    }

    record SavedFairness(
            int longestRest,
            SavedEstimate evenness,
            int worstOffArm,
            SavedEstimate worstOffReward,
            SavedEstimate spent) {
        static Map<String, SavedFairness> of(Comparison race) {
            Map<String, SavedFairness> saved = new TreeMap<>();
            for (PolicyResult result : race.policies()) {
                Fairness own = result.fairness();
                if (own != null) {
                    saved.put(
                            result.id().key(),
                            new SavedFairness(
                                    own.longestRest(),
                                    SavedEstimate.of(own.evenness()),
                                    own.worstOffArm(),
                                    SavedEstimate.of(own.worstOffReward()),
                                    SavedEstimate.of(own.spent())));
                }
            }
            return saved;
        }

        Fairness restored(int runs) {
            return new Fairness(
                    longestRest,
                    evenness.restored(runs),
                    worstOffArm,
                    worstOffReward.restored(runs),
                    spent.restored(runs));
        }
    }

    record SavedName(String key, String label, int slot) {}

    /** The last two components are left out where release 1.0 could have made the race. */
    record SavedPolicy(
            @Nullable PolicyKind policy,
            SavedCurve perEpoch,
            SavedCurve runningAverage,
            SavedCurve discounted,
            Values activationShare,
            SavedBatches batches,
            double seconds,
            @Nullable Double exactDiscountedReward,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            SavedName name,

            @JsonInclude(JsonInclude.Include.NON_DEFAULT) long impossibleFeedback) {
        static SavedPolicy of(PolicyResult result) {
            Batches batches = result.batches();
            PolicyId id = result.id();
            return new SavedPolicy(
                    id.kind().orElse(null),
                    SavedCurve.of(result.perEpoch()),
                    SavedCurve.of(result.runningAverage()),
                    SavedCurve.of(result.discounted()),
                    result.activationShare(),
                    new SavedBatches(
                            batches.size(),
                            batches.average(),
                            batches.discounted(),
                            batches.unevenEnds().size() == 0 ? null : batches.unevenEnds()),
                    result.seconds(),
                    result.exactDiscountedReward(),
                    id.kind().isPresent() ? null : new SavedName(id.key(), id.label(), id.slot()),
                    result.impossibleFeedback());
        }

        PolicyResult restored(List<GainCurve> gains, @Nullable Map<String, SavedFairness> fairness) {
            PolicyId id = name == null
                    ? PolicyId.of(Objects.requireNonNull(policy))
                    : new PolicyId(name.key(), name.label(), name.slot());
            SavedFairness own = fairness == null ? null : fairness.get(id.key());
            return new PolicyResult(
                    id,
                    perEpoch.restored(),
                    runningAverage.restored(),
                    discounted.restored(),
                    activationShare,
                    new Batches(
                            batches.size(),
                            Objects.requireNonNullElse(batches.unevenEnds(), Values.of()),
                            batches.average(),
                            batches.discounted(),
                            Values.of(),
                            List.of(),
                            gains),
                    seconds,
                    exactDiscountedReward,
                    impossibleFeedback,
                    own == null ? null : own.restored(perEpoch.runs()));
        }
    }

    /** Whether release 1.0 can read it. */
    static boolean isFormat1(Comparison comparison) {
        return ProjectFile.oldestFormat(comparison.project()) == 1
                && comparison.policies().stream()
                        .allMatch(result -> result.id().kind().isPresent() && result.impossibleFeedback() == 0);
    }

    static SavedComparison of(Comparison comparison, String project) {
        UpperBound bound = comparison.bound();
        return new SavedComparison(
                project,
                comparison.policies().stream().map(SavedPolicy::of).toList(),
                bound == null ? null : new SavedBound(bound.infinite(), bound.withinHorizon(), bound.subsidy()),
                comparison.notes(),
                comparison.complete());
    }

    /** A comparison carries no release of its own, so one from another release gets a note that stays with it. */
    SavedComparison creditedTo(String release) {
        List<String> credited = new ArrayList<>(notes);
        if (!release.equals(Version.current()) && notes.stream().noneMatch(note -> note.startsWith(CREDIT))) {
            credited.add(CREDIT + release + ".");
        }
        return new SavedComparison(project, policies, bound, credited, complete);
    }

    Comparison restored(Project madeBy, Additions additions) {
        List<List<SavedGain>> gains = additions.gains();
        List<SavedGroups> groups = additions.groups();
        List<String> credited = new ArrayList<>(notes);
        List<PolicyResult> results = new ArrayList<>();
        boolean bandless = false;
        for (int k = 0; k < policies.size(); k++) {
            List<GainCurve> curves = new ArrayList<>();
            if (!gains.isEmpty()) {
                gains.get(k).forEach(gain -> gain.restored().ifPresent(curves::add));
            } else if (!groups.isEmpty() && groups.get(k).size() > 0) {
                PolicyResult policy = policies.get(k).restored(List.of(), null);
                for (int earlier = 0; earlier < k; earlier++) {
                    curves.addAll(groups.get(k).gains(policy, results.get(earlier), groups.get(earlier)));
                    bandless |= !groups.get(k).giveBand(policy, results.get(earlier));
                }
            }
            results.add(policies.get(k).restored(curves, additions.fairness()));
        }
        if (bandless) {
            credited.add(
                    "Release 1.1 kept too little of this race for a band around every gain. Run it again for those.");
        }
        List<String> caveats = Objects.requireNonNullElseGet(
                additions.caveats(),
                () -> notes.stream().filter(RELEASED_CAVEAT.asPredicate()).toList());
        return new Comparison(
                madeBy, results, bound == null ? null : bound.restored(additions), credited, complete, caveats);
    }
}
