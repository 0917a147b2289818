package whittle.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import whittle.index.UpperBound;
import whittle.model.Keyed;
import whittle.model.Numbers;
import whittle.model.Part;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.policy.learning.OraclePolicy;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;

/**
 * A comparison in words and rounded numbers, as both the window and the command line show it.
 *
 * @param baselineName the policy that gains are measured over
 * @param measure the reward that gains and gaps are in: discounted, or else average. Its column comes first
 */
public record Summary(Comparison comparison, String baselineName, Measure measure) {
    /** What a reader of any race must know. */
    public static final String CREDIT =
            "An epoch is credited with its expected reward, which has the mean of the reward paid and less noise.";

    public Summary {
        measure = measure == Measure.DISCOUNTED ? measure : Measure.AVERAGE;
    }

    public Summary(Comparison comparison, String baselineName) {
        this(comparison, baselineName, Measure.AVERAGE);
    }

    public Summary(Comparison comparison, PolicyKind baseline) {
        this(comparison, baseline.key());
    }

    /**
     * The kind of the baseline.
     *
     * @throws IllegalStateException if the baseline is of no such kind; {@link #baselineName} names any
     */
    public PolicyKind baseline() {
        return baselineId().requireKind();
    }

    private PolicyId baselineId() {
        return comparison
                .result(baselineName)
                .map(PolicyResult::id)
                .or(() -> Keyed.find(PolicyKind.class, baselineName).map(PolicyId::of))
                .orElse(new PolicyId(baselineName, baselineName, 0));
    }

    /** The settings that made it, in one line. */
    public String settings() {
        Project project = comparison.project();
        SimulationSettings simulation = project.simulation();
        String limit = project.budget().isPresent()
                ? String.format(
                        Locale.ROOT,
                        "A budget of %s for %,d arms",
                        Numbers.exact(project.budget().getAsDouble()),
                        project.armCount())
                : String.format(
                        Locale.ROOT,
                        "%s%d of %,d arms active",
                        project.allowsFewer() ? "At most " : "",
                        project.activeArms(),
                        project.armCount());
        return String.format(
                Locale.ROOT,
                "%s%s, %s, horizon %,d, seed %d. Gains and gaps are in %s. Intervals are 95%%.",
                limit,
                RaceText.rules(project),
                project.criterion().isAverage() ? "no discount" : "discount " + Numbers.exact(project.discount()),
                simulation.horizon(),
                simulation.seed(),
                title(measure).toLowerCase(Locale.ROOT));
    }

    /** If the oracle races, a column of regrets comes last. */
    public List<String> header() {
        return withRegret(
                "Regret",
                "Policy",
                "Runs",
                title(measure),
                "Gain over " + baselineId().label(),
                title(otherMeasure()),
                gapMeasure() == measure ? "Gap to bound" : "Discounted gap",
                "Time per run");
    }

    private List<String> withRegret(String regret, String... cells) {
        return Stream.concat(Stream.of(cells), Stream.of(regret).filter(any -> Regret.isMeasured(comparison)))
                .toList();
    }

    /** A race of release 1.0 has no bound on the average. */
    private Measure gapMeasure() {
        return comparison.bound() != null && comparison.bound(measure).isEmpty() ? Measure.DISCOUNTED : measure;
    }

    private Measure otherMeasure() {
        return measure == Measure.AVERAGE ? Measure.DISCOUNTED : Measure.AVERAGE;
    }

    private String title(Measure kind) {
        return RaceText.title(kind, comparison.project());
    }

    public List<List<String>> rows() {
        return comparison.policies().stream().map(this::row).toList();
    }

    private List<String> row(PolicyResult result) {
        String gain = comparison
                .result(baselineName)
                .filter(other -> !result.id().equals(other.id()))
                .map(other -> RaceText.withShare(
                        result.gainOver(other, measure)
                                .withoutRounding(other.curve(measure).last().mean()),
                        other.curve(measure).last().mean(),
                        true))
                .orElse("");
        String gap = comparison
                .gapToBound(result, gapMeasure())
                .map(below ->
                        RaceText.withShare(below, comparison.bound(gapMeasure()).orElseThrow(), false))
                .orElse("");
        String regret = comparison
                .regret(result)
                .filter(any -> !result.id().equals(OraclePolicy.ID))
                .map(Estimate::describe)
                .orElse("");
        return withRegret(
                regret,
                result.id().label(),
                String.format(Locale.ROOT, "%,d", result.runs()),
                result.curve(measure).last().describe(),
                gain,
                result.curve(otherMeasure()).last().describe(),
                gap,
                Numbers.duration(result.secondsPerRun()));
    }

    /** The bound, exact values, coinciding curves and caveats, a sentence each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(comparison.coincidences());
        UpperBound bound = comparison.bound();
        if (bound != null) {
            notes.add(describe(bound));
            if (comparison.project().budget().isPresent()) {
                notes.add("The relaxation prices a unit of cost at " + Numbers.significant(bound.subsidy(), 4) + ".");
            }
            if (comparison.project().rules().any()) {
                notes.add(RaceText.BOUND_IGNORES_RULES);
            }
        }
        for (PolicyResult result : comparison.policies()) {
            if (result.exactDiscountedReward() != null) {
                notes.add("The exact " + title(Measure.DISCOUNTED).toLowerCase(Locale.ROOT) + " of "
                        + result.id().label() + " is " + Numbers.significant(result.exactDiscountedReward(), 10) + ".");
            }
        }
        if (Regret.isMeasured(comparison)) {
            notes.add(Regret.MEANING);
        }
        notes.addAll(comparison.notes());
        return notes;
    }

    private String describe(UpperBound bound) {
        Measure kind = gapMeasure();
        String within = Numbers.significant(comparison.bound(kind).orElseThrow(), 6);
        String endless = Numbers.significant(bound.infinite(), 6);
        String lead = "No policy can expect " + (kind == Measure.AVERAGE ? "an " : "a ")
                + title(kind).toLowerCase(Locale.ROOT) + " above " + within + " within the horizon";
        if (comparison.project().criterion().isAverage()) {
            return lead + ", or above " + endless + " an epoch in the long run.";
        }
        if (kind == Measure.AVERAGE) {
            return lead + ".";
        }
        boolean above = bound.withinHorizon() > bound.infinite() && !within.equals(endless);
        return lead + ", or " + endless + " without one"
                + (above && hasCosts() ? ", where later costs count too." : ".");
    }

    private boolean hasCosts() {
        return comparison.project().arms().stream()
                .flatMap(arm -> arm.listed().actions().stream())
                .map(action -> action.get(Part.REWARD))
                .flatMap(rewards -> Arrays.stream(rewards.toArray()))
                .flatMapToDouble(Arrays::stream)
                .anyMatch(reward -> reward < 0);
    }
}
