package whittle.study.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import whittle.model.Keyed;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.simulation.Measure;
import whittle.study.Solver;
import whittle.study.experiment.Column;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.Plot;
import whittle.study.experiment.PointRace;
import whittle.study.experiment.PointValues;
import whittle.study.experiment.SettingLines;
import whittle.study.generator.ErrorStructure;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/** The experiment that races Whittle against myopic on the same chains, under each kind of observation error. */
final class ErrorStructures implements Experiment {
    private static final String ERRORS = "errors";
    private static final Column INDEX_SECONDS = Column.measured("indexSecondsPerArm", "Index (s per arm)");
    private static final PointRace RACE = new PointRace(
            PaperSettings.TWO_POLICIES.stream().map(PolicyId::of).toList(),
            PolicyId.of(PolicyKind.MYOPIC),
            Measure.AVERAGE,
            false,
            false,
            true,
            List.of());

    private final GeneratorSettings generator;
    private final Project template;

    ErrorStructures(boolean quick) {
        generator = GeneratorSettings.DEFAULT.withArms(quick ? 10 : 30);
        template = PaperSettings.template(
                quick ? PaperSettings.QUICK : PaperSettings.MANY_ARMS,
                PaperSettings.TWO_POLICIES,
                quick ? 300 : 1000,
                200);
    }

    @Override
    public List<String> settings() {
        return SettingLines.of(generator, template, dimensions());
    }

    @Override
    public List<Dimension> dimensions() {
        return List.of(Dimension.named(
                ERRORS,
                "Error structure",
                Arrays.stream(ErrorStructure.values()).map(ErrorStructure::key).toList()));
    }

    @Override
    public List<Column> columns() {
        List<Column> columns = new ArrayList<>(RACE.columns());
        columns.add(INDEX_SECONDS);
        return columns;
    }

    @Override
    public List<Plot> plots() {
        return RACE.plots(ERRORS);
    }

    @Override
    public void run(Point point, PointValues findings, Progress progress) {
        ErrorStructure errors =
                Keyed.find(ErrorStructure.class, point.get(ERRORS).toString()).orElseThrow();
        Solver solver = new Solver();
        Project project = Generator.generate(generator.withErrors(errors), template, solver, progress.stage(0, 0))
                .project();
        Project finite = project.withIndex(project.index().onFiniteArm());
        // One arm at a time, and the median, which leaves out the first arms' wait for the compiler.
        double[] seconds = new double[generator.arms()];
        for (int entry = 0; entry < seconds.length; entry++) {
            long began = System.nanoTime();
            solver.solve(
                    finite, entry, progress.stage(0.5 * entry / seconds.length, 0.5 * (entry + 1) / seconds.length));
            seconds[entry] = (System.nanoTime() - began) / 1e9;
        }
        Arrays.sort(seconds);
        findings.put(INDEX_SECONDS, seconds[seconds.length / 2]);
        RACE.run(project, solver, findings, progress.stage(0.5, 1));
    }
}
