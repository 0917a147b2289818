package whittle.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Origin;
import whittle.figure.draw.Palette;
import whittle.index.ArmSolution;
import whittle.io.Provenance;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.model.Values;
import whittle.simulation.Curve;
import whittle.simulation.GainCurve;
import whittle.simulation.Measure;
import whittle.simulation.PairedGains;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.SolvedArm;

/** Makes the charts of a race (reward, gain, activations) and of solved arms (index). */
public final class Charts {
    private static final int MOST_NAMED_ARMS = 24;
    private static final int MOST_BARS = 80;

    private Charts() {}

    /** Each policy's reward over time with its 95% band. Earlier comparisons are drawn faded, under their names. */
    public static ChartFigure reward(Comparison comparison, Measure measure, Map<String, Comparison> earlier) {
        List<Trace> series = new ArrayList<>();
        List<String> provenance = new ArrayList<>(Provenance.of(comparison.project()));
        earlier.forEach((name, other) -> {
            other.policies().forEach(result -> series.add(curve(result, measure, " (" + name + ")")));
            Provenance.of(other.project()).forEach(line -> provenance.add(name + ", " + line));
        });
        comparison.policies().forEach(result -> series.add(curve(result, measure, "")));
        return ChartFigure.of(
                        key("reward", measure),
                        new Labels(
                                comparison.project().name(),
                                "Epoch",
                                measure.label(comparison.project().criterion()),
                                ""),
                        ChartFigure.Marks.LINES,
                        series,
                        provenance)
                .from(origin(comparison, "reward").with(Origin.Flag.MEASURE, measure.key()));
    }

    static Origin origin(Comparison race, String kind) {
        return new Origin(race.project(), kind).with(Origin.Flag.UNFINISHED, race.complete() ? null : true);
    }

    private static String key(String kind, Measure measure) {
        return measure == Measure.AVERAGE ? kind : kind + ": " + measure.key();
    }

    /** Each policy's reward less the baseline's, run for run, with its 95% band. */
    public static ChartFigure gain(Comparison comparison, String baseline, Measure measure) {
        if (comparison.project().simulation().policyNames().size() < 2) {
            throw new InvalidInputException("A gain needs two policies. Race another beside this one.");
        }
        Optional<PolicyResult> base = comparison.result(baseline);
        List<Trace> series = new ArrayList<>();
        for (PolicyResult result : comparison.policies()) {
            base.filter(other -> !other.id().equals(result.id())).ifPresent(other -> {
                GainCurve gain = PairedGains.of(result, other, measure);
                series.add(banded(result, gain.epochs(), gain.mean(), gain.margin()));
            });
        }
        String over = base.map(other -> other.id().label()).orElse(baseline);
        String reward = measure == Measure.AVERAGE
                ? "average reward"
                : measure == Measure.PER_EPOCH
                        ? "per epoch"
                        : measure.label(comparison.project().criterion()).toLowerCase(Locale.ROOT);
        return new ChartFigure(
                        key("gain", measure),
                        new Labels(
                                comparison.project().name(),
                                "Epoch",
                                (series.size() == 1 ? series.get(0).name() + " less " : "Gain over ") + over + ", "
                                        + reward,
                                ""),
                        ChartFigure.Marks.LINES,
                        series,
                        Set.of(ChartFigure.Trait.ZERO_LINE),
                        List.of(),
                        Map.of(),
                        Stream.concat(
                                        Provenance.of(comparison.project()).stream(),
                                        Stream.of("gain: baseline=" + baseline + " measure=" + measure.key()))
                                .toList())
                .from(origin(comparison, "gain")
                        .with(Origin.Flag.MEASURE, measure.key())
                        .with(Origin.Flag.BASELINE, baseline));
    }

    /** A policy's line, with a band of the given half-width. */
    static Trace banded(PolicyResult result, Values epochs, Values mean, Values margin) {
        return new Trace(
                result.id().label(),
                result.id().slot(),
                epochs,
                mean,
                Values.of(mean.size(), k -> mean.get(k) - margin.get(k)),
                Values.of(mean.size(), k -> mean.get(k) + margin.get(k)),
                false,
                Trace.Role.POLICY);
    }

    private static Trace curve(PolicyResult result, Measure measure, String suffix) {
        Curve curve = result.curve(measure);
        int n = curve.size();
        return new Trace(
                result.id().label() + suffix,
                result.id().slot(),
                Values.of(n, t -> t + 1),
                curve.mean(),
                Values.of(n, t -> curve.at(t).low()),
                Values.of(n, t -> curve.at(t).high()),
                !suffix.isEmpty(),
                Trace.Role.POLICY);
    }

    /** Each policy's share of activations by entry of the project, its copies together. */
    public static ChartFigure activations(Comparison comparison) {
        Project project = comparison.project();
        int entries = project.arms().size();
        boolean named = entries <= MOST_NAMED_ARMS;
        List<Trace> series = new ArrayList<>();
        for (PolicyResult result : comparison.policies()) {
            series.add(Trace.of(
                            result.id().label(),
                            result.id().slot(),
                            Values.of(entries, entry -> named ? entry : entry + 1),
                            shares(project, result))
                    .as(Trace.Role.POLICY));
        }
        List<String> names = IntStream.range(0, named ? entries : 0)
                .mapToObj(project::armName)
                .toList();
        return new ChartFigure(
                        "activations",
                        new Labels(
                                project.name(),
                                entries < project.armCount() ? "Arm, with all its copies" : "Arm",
                                "Share of activations (%)",
                                ""),
                        // Too many bars would be too thin to see, so they become points.
                        entries * series.size() > MOST_BARS && !named
                                ? ChartFigure.Marks.POINTS
                                : ChartFigure.Marks.BARS,
                        series,
                        Set.of(),
                        names,
                        Map.of(),
                        Provenance.of(project))
                .from(origin(comparison, "activations"));
    }

    /** A policy's activations by entry, in percent. */
    public static Values shares(Project project, PolicyResult result) {
        double[] shares = new double[project.arms().size()];
        for (int entry = 0, arm = 0; entry < shares.length; entry++) {
            for (int copy = 0; copy < project.arms().get(entry).copies(); copy++) {
                shares[entry] += 100 * result.activationShare().get(arm++);
            }
        }
        return Values.of(shares);
    }

    /**
     * Each arm's indices against the myopic value, which is an axis that arms of any size share. If that value is
     * constant, or an arm has a series for each of its steps, the axis is the belief or the state.
     */
    public static ChartFigure indices(Project project, Map<Integer, ArmSolution> solutions) {
        List<SolvedArm> arms = new TreeMap<>(solutions)
                .entrySet().stream()
                        .map(solved -> new SolvedArm(project, solved.getKey(), solved.getValue()))
                        .toList();
        boolean steps = arms.stream().anyMatch(SolvedArm::hasSteps);
        boolean flat = steps
                || solutions.values().stream()
                        .allMatch(solution -> IntStream.range(0, solution.size())
                                .allMatch(row -> Math.abs(solution.myopic(row) - solution.myopic(0))
                                        <= 1e-12 * solution.rewardScale()));
        boolean byBelief = flat
                && solutions.values().stream()
                        .allMatch(solution -> solution.space().isPresent());
        boolean byState = flat
                && solutions.values().stream()
                        .allMatch(solution -> solution.space().isEmpty());
        List<Trace> series = new ArrayList<>();
        for (SolvedArm step : arms.stream().flatMap(arm -> arm.steps().stream()).toList()) {
            ArmSolution solution = step.solution();
            series.add(Trace.of(
                    (!step.hasSteps() ? step.name() : (arms.size() > 1 ? step.name() + ": " : "") + step.stepName())
                            + (solution.result().givesWhittleIndices() ? "" : " (heuristic)")
                            + (step.indices().stream().allMatch(Double::isFinite) ? "" : " (finite only)"),
                    steps ? Palette.actionSlot(series.size() + 1) : step.entry(),
                    Values.of(
                            solution.size(),
                            row -> byBelief
                                    ? solution.probability(row, solution.states() - 1)
                                    : byState ? row + 1 : solution.myopic(row)),
                    step.indices()));
        }
        return ChartFigure.of(
                        "index",
                        new Labels(
                                project.name(),
                                byBelief
                                        ? "Belief in " + lastState(project, solutions.keySet())
                                        : byState ? "State" : steps ? "Myopic value of the first step" : "Myopic value",
                                solutions.values().stream()
                                                .allMatch(solution ->
                                                        solution.result().givesWhittleIndices())
                                        ? (steps ? "Step index" : "Whittle index")
                                        : "Priority",
                                ""),
                        ChartFigure.Marks.POINTS,
                        series,
                        Provenance.of(project))
                .from(new Origin(project, "index")
                        .withArms(
                                solutions.size() == project.arms().size()
                                        ? List.of()
                                        : solutions.keySet().stream().sorted().toList()));
    }

    private static String lastState(Project project, Set<Integer> entries) {
        List<String> names = entries.stream()
                .map(project.arms()::get)
                .map(arm -> arm.stateName(arm.stateCount() - 1))
                .distinct()
                .toList();
        return names.size() == 1 ? names.get(0) : "the last state";
    }
}
