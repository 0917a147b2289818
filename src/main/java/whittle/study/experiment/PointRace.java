package whittle.study.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.belief.BeliefSpace;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.index.UpperBound;
import whittle.model.Keyed;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.settings.Settings;
import whittle.numeric.Parallel;
import whittle.plugin.PolicyProvider;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.policy.learning.OraclePolicy;
import whittle.simulation.Curve;
import whittle.simulation.Estimate;
import whittle.simulation.Fairness;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.FairnessText;
import whittle.study.Race;
import whittle.study.RaceText;
import whittle.study.Regret;
import whittle.study.Solver;

/** Races policies at one point of a study, and fills the columns of their rewards and gains. */
public record PointRace(
        List<PolicyId> policies,
        PolicyId baseline,
        Measure measure,
        boolean bound,
        boolean fairness,
        boolean curves,
        List<PolicyProvider> plugins) {
    private static final Column EXACT = Column.of("optimalExact", "Exact optimum", Column.Type.REAL);
    private static final Column BOUND = Column.of("upperBoundWithinHorizon", "Discounted bound", Column.Type.REAL);
    private static final Column AVERAGE_BOUND =
            Column.of("averageUpperBoundWithinHorizon", "Average bound", Column.Type.REAL);
    private static final Column BELIEFS =
            Column.of("beliefs", "Beliefs", Column.Type.INTEGER).asDetail();
    private static final Column EPSILON_USED = Column.of("epsilonUsed", "ε used", Column.Type.REAL);
    private static final Column PCL_ARMS = Column.of("pclArms", "PCL finite arms", Column.Type.INTEGER);
    private static final Pattern HYPHEN = Pattern.compile("-(.)");
    private static final String REGRET = "Regret";
    private static final int MARKS = 100;

    private static final List<FairnessColumn> FAIRNESS = List.of(
            new FairnessColumn(
                    "LongestRest",
                    FairnessText.LONGEST_REST,
                    Column.Type.INTEGER,
                    own -> new Estimate(own.longestRest(), 0, 1)),
            new FairnessColumn("Evenness", FairnessText.EVENNESS, Column.Type.ESTIMATE, Fairness::evenness),
            new FairnessColumn(
                    "WorstOffReward", FairnessText.WORST_OFF_REWARD, Column.Type.ESTIMATE, Fairness::worstOffReward),
            new FairnessColumn("Spent", "Spent per epoch", Column.Type.ESTIMATE, Fairness::spent));

    private record FairnessColumn(String key, String title, Column.Type type, Function<Fairness, Estimate> value) {
        Column of(PolicyId policy) {
            Column column =
                    Column.of(prefix(policy) + key, policy.label() + " " + title.toLowerCase(Locale.ROOT), type);
            return type == Column.Type.INTEGER ? column : column.asDetail();
        }

        void record(PolicyResult result, PointValues findings) {
            Estimate found = value.apply(Objects.requireNonNull(result.fairness()));
            if (type == Column.Type.INTEGER) {
                findings.count(of(result.id()), (long) found.mean());
            } else {
                findings.put(of(result.id()), found);
            }
        }
    }

    public String describe() {
        return "study: baseline=" + baseline.key() + " measure=" + measure.key() + " bound=" + bound
                + (fairness ? " fairness=true" : "");
    }

    public static Column secondsPerRun(PolicyId policy) {
        return Column.measured(prefix(policy) + "SecondsPerRun", policy.label() + " (s per run)");
    }

    private static String prefix(PolicyId policy) {
        // A policy that had a learner's name before the learner did keeps the columns that it had.
        return PolicyCatalogue.builtIn(policy.key())
                        .filter(id -> id.equals(policy) || !Settings.LEARNING_POLICIES.contains(id.key()))
                        .isEmpty()
                ? policy.key()
                : HYPHEN.matcher(policy.key())
                        .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
    }

    private Column reward(PolicyId policy, Measure kind) {
        return estimate(policy, kind, "Reward", "");
    }

    private Column gain(PolicyId policy, Measure kind) {
        return estimate(policy, kind, "GainPercent", " gain (%)");
    }

    private Column gap(PolicyId policy, Measure kind) {
        return estimate(policy, kind, "GapPerArm", " gap per arm");
    }

    private static Column regret(PolicyId policy) {
        return Column.of(prefix(policy) + "Regret", policy.label() + " regret", Column.Type.ESTIMATE);
    }

    /** Those that have a regret: none, unless the oracle races. */
    private List<PolicyId> regretful() {
        return policies.stream()
                .filter(policy -> policies.contains(OraclePolicy.ID) && !policy.equals(OraclePolicy.ID))
                .toList();
    }

    /** What each point's curves show: regret if there is any, and else the reward of this name. */
    public String curveLabel(String reward) {
        return regretful().isEmpty() ? reward : REGRET;
    }

    private Column estimate(PolicyId policy, Measure kind, String key, String label) {
        boolean average = kind == Measure.AVERAGE;
        Column column = Column.of(
                prefix(policy) + (average ? "Average" : "Discounted") + key,
                policy.label() + (kind == measure ? "" : " " + kind.key()) + label,
                Column.Type.ESTIMATE);
        return kind == measure ? column : column.asDetail();
    }

    private List<Measure> measures() {
        return List.of(measure, measure == Measure.AVERAGE ? Measure.DISCOUNTED : Measure.AVERAGE);
    }

    private List<FairnessColumn> fairnessColumns() {
        return fairness ? FAIRNESS : List.of();
    }

    private List<PolicyId> rivals() {
        return policies.stream().filter(policy -> !policy.equals(baseline)).toList();
    }

    public List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        regretful().forEach(policy -> columns.add(regret(policy)));
        for (Measure kind : measures()) {
            policies.forEach(policy -> columns.add(reward(policy, kind)));
            rivals().forEach(policy -> columns.add(gain(policy, kind)));
            if (bound) {
                policies.forEach(policy -> columns.add(gap(policy, kind)));
            }
        }
        fairnessColumns().forEach(kind -> policies.forEach(policy -> columns.add(kind.of(policy))));
        if (policies.contains(PolicyId.of(PolicyKind.OPTIMAL))) {
            columns.add(EXACT);
        }
        if (bound) {
            columns.add(measure == Measure.DISCOUNTED ? BOUND : BOUND.asDetail());
            columns.add(measure == Measure.AVERAGE ? AVERAGE_BOUND : AVERAGE_BOUND.asDetail());
        }
        if (policies.contains(PolicyId.of(PolicyKind.WHITTLE))) {
            columns.addAll(List.of(BELIEFS, EPSILON_USED, PCL_ARMS));
        }
        policies.forEach(policy -> columns.add(secondsPerRun(policy).asDetail()));
        return columns;
    }

    public List<Plot> plots(String xKey) {
        List<Plot> plots = new ArrayList<>();
        String name = measure == Measure.AVERAGE ? "Average reward" : "Discounted reward";
        if (!regretful().isEmpty()) {
            String who = regretful().size() == 1 ? " of " + regretful().get(0).label() : "";
            plots.add(new Plot(xKey, REGRET + who, false, lines(regretful(), PointRace::regret)));
        }
        if (xKey.equals(StudyParameter.POPULATION.key())) {
            plots.add(
                    new Plot(xKey, "Gap to the bound, per arm", true, lines(policies, policy -> gap(policy, measure))));
        }
        if (!rivals().isEmpty()) {
            String who = rivals().size() == 1 ? rivals().get(0).label() + " gain" : "Gain";
            plots.add(new Plot(
                    xKey,
                    who + " over " + baseline.label() + " (%)",
                    false,
                    lines(rivals(), policy -> gain(policy, measure))));
        }
        List<Plot.Line> rewards = new ArrayList<>(lines(policies, policy -> reward(policy, measure)));
        if (bound) {
            rewards.add(new Plot.Line(measure == Measure.DISCOUNTED ? BOUND : AVERAGE_BOUND, null));
        }
        // What a rule or a budget costs shows in the reward itself, so that comes first.
        boolean constrained = Keyed.find(StudyParameter.class, xKey)
                .filter(StudyParameter::isConstraint)
                .isPresent();
        plots.add(constrained ? 0 : plots.size(), new Plot(xKey, name, false, rewards));
        fairnessColumns().forEach(kind -> plots.add(new Plot(xKey, kind.title, false, lines(policies, kind::of))));
        return plots;
    }

    public static List<Plot.Line> lines(List<PolicyId> kinds, Function<PolicyId, Column> column) {
        return kinds.stream()
                .map(kind -> new Plot.Line(column.apply(kind), kind))
                .toList();
    }

    public void run(Project project, Solver solver, PointValues findings, Progress progress) {
        Race race = new Race(project, solver, Parallel.CORES, bound, plugins);
        boolean indexed = policies.contains(PolicyId.of(PolicyKind.WHITTLE));
        if (indexed) {
            List<ArmSolution> finite =
                    solver.solveAll(project.withIndex(project.index().onFiniteArm()), progress.stage(0, 0.2));
            describeIndices(project, finite, findings);
            noteVerdicts(project, finite, solver, findings, progress.stage(0.2, 0.3));
        }
        Comparison comparison = race.run(progress.stage(indexed ? 0.3 : 0, 1));
        if (!comparison.complete()) {
            throw new CancellationException();
        }
        PolicyResult reference = comparison.result(baseline.key()).orElseThrow();
        comparison.policies().forEach(result -> record(result, reference, findings));
        regretful().forEach(policy -> recordRegret(comparison, policy, findings));
        UpperBound known = comparison.bound();
        if (known != null) {
            if (project.rules().any()) {
                findings.note(RaceText.BOUND_IGNORES_RULES);
            }
            findings.put(BOUND, known.withinHorizon());
            findings.put(AVERAGE_BOUND, known.averageWithinHorizon());
            for (PolicyResult result : comparison.policies()) {
                for (Measure kind : measures()) {
                    Estimate gap = comparison.gapToBound(result, kind).orElseThrow();
                    findings.put(
                            gap(result.id(), kind),
                            new Estimate(
                                    gap.mean() / project.armCount(),
                                    gap.standardError() / project.armCount(),
                                    gap.samples()));
                }
            }
        }
        comparison.coincidences().forEach(findings::note);
        RaceText.learnersCaveats(project, new PolicyCatalogue(plugins).raced(project))
                .forEach(findings::note);
        comparison.notes().stream()
                .filter(note -> note.endsWith(RaceText.READ_REWARDS))
                .forEach(findings::note);
        RaceText.caveats(project, comparison.policies(), true).forEach(note -> findings.note(note.text()));
    }

    private void record(PolicyResult result, PolicyResult reference, PointValues findings) {
        PolicyId policy = result.id();
        for (Measure kind : measures()) {
            findings.put(reward(policy, kind), result.curve(kind).last());
            double scale = 100 / Math.abs(reference.curve(kind).last().mean());
            if (!policy.equals(baseline) && Double.isFinite(scale)) {
                Estimate gain = result.gainOver(reference, kind);
                findings.put(
                        gain(policy, kind),
                        new Estimate(scale * gain.mean(), scale * gain.standardError(), gain.samples()));
            }
        }
        fairnessColumns().forEach(kind -> kind.record(result, findings));
        findings.put(secondsPerRun(policy), result.secondsPerRun());
        if (result.exactDiscountedReward() != null) {
            findings.put(EXACT, result.exactDiscountedReward());
        }
        if (curves && regretful().isEmpty()) {
            findings.add(new Series(policy.label(), policy, thinned(result.curve(measure))));
        }
    }

    private void recordRegret(Comparison race, PolicyId policy, PointValues findings) {
        PolicyResult result = race.result(policy.key()).orElseThrow();
        findings.put(regret(policy), race.regret(result).orElseThrow());
        findings.note(Regret.MEANING);
        if (curves) {
            Regret curve = Regret.overTime(Regret.oracle(race).orElseThrow(), result);
            List<Series.Mark> marks = new ArrayList<>();
            for (int k = 0; k < curve.epochs().size(); k++) {
                double mean = curve.mean().get(k);
                double margin = curve.margin().get(k);
                marks.add(new Series.Mark(curve.epochs().get(k), mean, mean - margin, mean + margin));
            }
            findings.add(new Series(policy.label(), policy, marks));
        }
    }

    private static List<Series.Mark> thinned(Curve curve) {
        int count = Math.min(MARKS, curve.size());
        List<Series.Mark> marks = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int epoch = k * (curve.size() - 1) / Math.max(1, count - 1);
            marks.add(Series.Mark.of(epoch + 1, curve.at(epoch)));
        }
        return marks;
    }

    private static void describeIndices(Project project, List<ArmSolution> solutions, PointValues findings) {
        findings.count(
                BELIEFS,
                solutions.stream().distinct().mapToLong(ArmSolution::size).sum());
        solutions.stream()
                .flatMap(solution -> solution.space().stream())
                .mapToDouble(BeliefSpace::epsilonUsed)
                .max()
                .ifPresent(epsilon -> findings.put(EPSILON_USED, epsilon));
        boolean checksPcl =
                solutions.stream().allMatch(solution -> solution.result().checksPcl());
        if (checksPcl) {
            findings.count(PCL_ARMS, copies(project, solutions, IndexResult::pclIndexable));
        }
        if (checksPcl
                && solutions.stream().anyMatch(solution -> solution.space().isPresent())) {
            findings.note("The PCL count is of finite approximations, and the true arms may differ."
                    + (project.index().asksForTrueArm()
                            ? " A true arm is checked only where its approximation casts doubt on indexability."
                            : ""));
        }
        int unfinished = copies(project, solutions, result -> !result.converged());
        if (unfinished > 0) {
            findings.note("The indices did not converge for " + unfinished + " of " + project.armCount() + " arms.");
        }
    }

    private static int copies(Project project, List<ArmSolution> solutions, Predicate<IndexResult> counted) {
        return IntStream.range(0, solutions.size())
                .filter(entry -> counted.test(solutions.get(entry).result()))
                .map(entry -> project.arms().get(entry).copies())
                .sum();
    }

    /**
     * Notes the headlines of the arms whose finite arm casts doubt, as the window would give them. Solving every true arm
     * would take much longer than the race.
     */
    private static void noteVerdicts(
            Project project, List<ArmSolution> finite, Solver solver, PointValues findings, Progress progress) {
        int[] doubted = IntStream.range(0, finite.size())
                .filter(entry -> !finite.get(entry).result().indexable()
                        || (finite.get(entry).result().checksPcl()
                                && finite.get(entry).result().pclUndecided()))
                .toArray();
        Map<String, Integer> counts = new TreeMap<>();
        for (int k = 0; k < doubted.length; k++) {
            Progress part = progress.stage((double) k / doubted.length, (k + 1.0) / doubted.length);
            counts.merge(
                    solver.solve(project, doubted[k], part).headline(),
                    project.arms().get(doubted[k]).copies(),
                    Integer::sum);
        }
        counts.forEach(
                (headline, count) -> findings.note(headline + ": " + count + " of " + project.armCount() + " arms."));
    }
}
