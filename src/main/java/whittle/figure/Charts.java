package whittle.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Origin;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.index.Switch;
import whittle.index.Witness;
import whittle.io.Provenance;
import whittle.model.InvalidInputException;
import whittle.model.Magnitudes;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.simulation.Curve;
import whittle.simulation.GainCurve;
import whittle.simulation.Measure;
import whittle.simulation.PairedGains;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.SolvedArm;

/** Makes the charts of a race (reward, gain, activations) and of solved arms (index, advantage). */
public final class Charts {
    private static final int MOST_NAMED_ARMS = 24;
    private static final int MOST_BARS = 80;
    private static final int ADVANTAGE_POINTS = 161;
    private static final int MOST_DIGITS = 17;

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
     * constant, the axis is the belief or the state.
     */
    public static ChartFigure indices(Project project, Map<Integer, ArmSolution> solutions) {
        boolean flat = solutions.values().stream()
                .allMatch(solution -> IntStream.range(0, solution.size())
                        .allMatch(row ->
                                Math.abs(solution.myopic(row) - solution.myopic(0)) <= 1e-12 * solution.rewardScale()));
        boolean byBelief = flat
                && solutions.values().stream()
                        .allMatch(solution -> solution.space().isPresent());
        boolean byState = flat
                && solutions.values().stream()
                        .allMatch(solution -> solution.space().isEmpty());
        List<Trace> series = new ArrayList<>();
        new TreeMap<>(solutions)
                .forEach((entry, solution) -> series.add(Trace.of(
                        project.armName(entry)
                                + (solution.result().givesWhittleIndices() ? "" : " (heuristic)")
                                + (solution.result().indices().stream().allMatch(Double::isFinite)
                                        ? ""
                                        : " (finite only)"),
                        entry,
                        Values.of(
                                solution.size(),
                                row -> byBelief
                                        ? solution.probability(row, solution.states() - 1)
                                        : byState ? row + 1 : solution.myopic(row)),
                        solution.result().indices())));
        return ChartFigure.of(
                        "index",
                        new Labels(
                                project.name(),
                                byBelief
                                        ? "Belief in " + lastState(project, solutions.keySet())
                                        : byState ? "State" : "Myopic value",
                                solutions.values().stream()
                                                .allMatch(solution ->
                                                        solution.result().givesWhittleIndices())
                                        ? "Whittle index"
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

    /**
     * The advantage of acting at one row, against the subsidy. Each zero crossing is marked. With a witness, the plot
     * zooms in on where the verdict fails.
     */
    public static ChartFigure advantage(SolvedArm arm, int row, @Nullable Witness witness, Progress progress) {
        ArmSolution solved = arm.solution();
        ArmSolution solution = witness == null ? solved : solved.showing(witness);
        IndexResult result = solution.result();
        Map<String, Double> rules = crossings(result, row);
        if (witness != null) {
            rules.put("verdict fails", witness.subsidy());
        }
        rules.values().removeIf(at -> !Double.isFinite(at));
        if (rules.isEmpty()) {
            throw new InvalidInputException(
                    "At " + solution.noun() + " " + (row + 1)
                            + " the index is infinite: one action is better at every subsidy, so there is no crossing to plot.");
        }
        DoubleSummaryStatistics marked =
                rules.values().stream().mapToDouble(at -> at).summaryStatistics();
        // Leave out outlying indices, such as a penalised state's, which would squeeze the rest into a point.
        double reach = Magnitudes.FAR * Magnitudes.ordinary(result.indices(), result.tolerances());
        DoubleSummaryStatistics shown = result.indices().stream()
                .filter(index -> Math.abs(index) <= reach)
                .summaryStatistics();
        shown.combine(marked);
        double range = Math.max(
                shown.getMax() - shown.getMin(),
                Math.max(
                        Math.min(1e3 * result.tolerances().get(row), solution.rewardScale() / 10),
                        1e-6 * Math.max(1e-3, Math.abs(solution.index(row)))));
        // If all indices are equal, take the axis's range from the size of the rewards.
        range = shown.getMax() == shown.getMin() ? Math.max(range, solution.rewardScale() / 10) : range;
        double low = shown.getMin() - (shown.getMax() == shown.getMin() ? 0.55 : 0.05) * range;
        double high = low + 1.1 * range;
        if (witness != null) {
            double margin = Math.max((marked.getMax() - marked.getMin()) / 4, range / 50);
            low = marked.getMin() - margin;
            high = marked.getMax() + margin;
        }
        double first = low;
        double spacing = (high - low) / (ADVANTAGE_POINTS - 1);
        Trace curve = Trace.of(
                "Advantage",
                0,
                Values.of(ADVANTAGE_POINTS, i -> first + i * spacing),
                Values.of(solution.advantages(row, first, spacing, ADVANTAGE_POINTS, progress)));
        return new ChartFigure(
                        "advantage",
                        new Labels(
                                "Advantage of acting at " + solution.noun() + " " + (row + 1)
                                        + (solution.equals(solved) ? "" : ", in the finite arm"),
                                "Subsidy λ",
                                "Advantage of acting",
                                ""),
                        ChartFigure.Marks.LINES,
                        List.of(curve),
                        Set.of(ChartFigure.Trait.ZERO_LINE),
                        List.of(),
                        rules,
                        Provenance.of(arm.project()))
                .from(new Origin(arm.project(), "advantage")
                        .withArms(List.of(arm.entry()))
                        .with(Origin.Flag.BELIEF, witness == null ? row + 1 : null));
    }

    private static Map<String, Double> crossings(IndexResult result, int row) {
        Map<String, Double> rules = new HashMap<>();
        List<Switch> switches = result.switchesOf(row);
        if (result.givesWhittleIndices()) {
            rules.put("index", result.indices().get(row));
            return rules;
        }
        for (Switch change : switches) {
            String action = change.active() ? "act below " : "rest below ";
            int digits = 3;
            while (digits < MOST_DIGITS && rules.containsKey(action + Numbers.significant(change.subsidy(), digits))) {
                digits++;
            }
            rules.put(action + Numbers.significant(change.subsidy(), digits), change.subsidy());
        }
        return rules;
    }
}
