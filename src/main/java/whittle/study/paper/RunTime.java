package whittle.study.paper;

import java.util.ArrayList;
import java.util.List;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;
import whittle.study.experiment.Column;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.Plot;
import whittle.study.experiment.PointRace;
import whittle.study.experiment.PointValues;
import whittle.study.experiment.SettingLines;
import whittle.study.experiment.StudyParameter;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/** The experiment that times one run of each policy on one thread, without what the policy prepares beforehand. */
final class RunTime implements Experiment {
    private static final int ROLLOUT_RUNS = 5;

    private final Dimension varied;
    private final Project template;
    private volatile boolean warm;

    private RunTime(Dimension varied, boolean quick) {
        this.varied = varied;
        template = PaperSettings.template(
                quick ? PaperSettings.QUICK : PaperSettings.MANY_ARMS,
                PaperSettings.FIVE_POLICIES,
                quick ? 200 : 2000,
                100);
    }

    static RunTime againstArms(boolean quick) {
        return new RunTime(
                quick
                        ? Dimension.of(StudyParameter.ARMS, 3, 6, 12)
                        : Dimension.of(StudyParameter.ARMS, 6, 10, 20, 30, 40, 50),
                quick);
    }

    static RunTime againstHorizon(boolean quick) {
        return new RunTime(
                quick
                        ? Dimension.of(StudyParameter.HORIZON, 50, 100, 200)
                        : Dimension.of(StudyParameter.HORIZON, 50, 100, 200, 400, 800),
                quick);
    }

    @Override
    public List<String> settings() {
        List<String> lines = new ArrayList<>(SettingLines.of(PaperSettings.SIX_ARMS, template, dimensions()));
        lines.add("timing: each policy alone on one thread, after a warm-up; rollout plays " + ROLLOUT_RUNS + " runs");
        return lines;
    }

    @Override
    public List<Dimension> dimensions() {
        return List.of(varied);
    }

    @Override
    public List<Column> columns() {
        return PaperSettings.FIVE_POLICIES.stream()
                .map(PolicyId::of)
                .map(PointRace::secondsPerRun)
                .toList();
    }

    @Override
    public List<Plot> plots() {
        return List.of(new Plot(
                varied.key(),
                "Seconds per run",
                true,
                PointRace.lines(
                        PaperSettings.FIVE_POLICIES.stream().map(PolicyId::of).toList(), PointRace::secondsPerRun)));
    }

    @Override
    public void run(Point point, PointValues findings, Progress progress) {
        int value = point.whole(varied.key());
        boolean arms = varied.key().equals(StudyParameter.ARMS.key());
        Solver solver = new Solver();
        // Warm up with all five policies, since the JIT compiler recompiles their shared code as it meets each.
        if (!warm) {
            Project small = generate(PaperSettings.SIX_ARMS.withArms(2), template, solver);
            race(small.withSimulation(small.simulation().withRuns(200)), solver, progress.stage(0, 0.1));
            warm = true;
        }
        Project project = arms
                ? generate(PaperSettings.SIX_ARMS.withArms(value), template, solver)
                : generate(
                        PaperSettings.SIX_ARMS,
                        template.withSimulation(template.simulation().withHorizon(value)),
                        solver);
        List<PolicyKind> policies = PaperSettings.FIVE_POLICIES;
        Progress timing = progress.stage(0.1, 1);
        for (int k = 0; k < policies.size(); k++) {
            PolicyKind policy = policies.get(k);
            Project alone = project.withSimulation(project.simulation()
                    .withPolicies(List.of(policy))
                    .withRuns(
                            policy == PolicyKind.ROLLOUT
                                    ? ROLLOUT_RUNS
                                    : project.simulation().runs()));
            Comparison result =
                    race(alone, solver, timing.stage((double) k / policies.size(), (k + 1.0) / policies.size()));
            findings.put(
                    PointRace.secondsPerRun(PolicyId.of(policy)),
                    result.result(policy).orElseThrow().secondsPerRun());
        }
    }

    private static Project generate(GeneratorSettings settings, Project template, Solver solver) {
        return Generator.generate(settings, template, solver, Progress.NONE).project();
    }

    private static Comparison race(Project project, Solver solver, Progress progress) {
        Comparison comparison = new Race(project, solver, 1, false).run(progress);
        progress.checkCancelled();
        return comparison;
    }
}
