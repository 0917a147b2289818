package whittle.study.custom;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import whittle.model.Arm;
import whittle.model.Numbers;
import whittle.model.PolicyId;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.settings.Section;
import whittle.model.settings.Settings;
import whittle.plugin.PolicyProvider;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.RaceText;
import whittle.study.Solver;
import whittle.study.experiment.Column;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.Plot;
import whittle.study.experiment.PointGrid;
import whittle.study.experiment.PointRace;
import whittle.study.experiment.PointValues;
import whittle.study.experiment.SettingLines;
import whittle.study.experiment.StudyHash;
import whittle.study.experiment.StudyParameter;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/** Computes the points of a valid {@link CustomStudy}: it edits the project for each, solves an arm, and races its policies. */
public final class CustomExperiment implements Experiment {
    private static final Set<StudyParameter> SPACE_SETTINGS =
            Set.of(StudyParameter.DEPTH, StudyParameter.EPSILON, StudyParameter.MAX_BELIEFS);
    public static final Column DROPPED = Column.of("dropped", "Dropped", Column.Type.INTEGER);
    public static final Column SECONDS = Column.measured("seconds", "Time (s)");
    // A study with more points than this keeps no curves, since nobody would look at a chart for each.
    private static final int MOST_POINTS_WITH_CURVES = 50;

    private final CustomStudy study;
    private final List<String> pluginLines;
    private final @Nullable PointRace race;
    private final @Nullable PointIndex index;

    public CustomExperiment(CustomStudy study, PolicyCatalogue catalogue) {
        this(study, study.contenders(catalogue), catalogue);
    }

    private CustomExperiment(CustomStudy study, List<Contender> contenders, PolicyCatalogue catalogue) {
        this(study, contenders.stream().map(Contender::id).toList(), RaceText.plugins(contenders), catalogue.plugins());
    }

    /** To show the points of a race of these policies, which need not be at hand. */
    CustomExperiment(CustomStudy study, List<PolicyId> policies) {
        this(study, policies, List.of(), List.of());
    }

    private CustomExperiment(
            CustomStudy study, List<PolicyId> policies, List<String> pluginLines, List<PolicyProvider> plugins) {
        this.study = study;
        this.pluginLines = pluginLines;
        index = study.index();
        race = !study.race()
                ? null
                : new PointRace(
                        policies,
                        policies.stream()
                                .filter(policy -> policy.key().equals(study.baseline()))
                                .findFirst()
                                .orElseThrow(),
                        study.measure(),
                        study.bound() || scales(),
                        study.measuresFairness(),
                        new PointGrid(dimensions()).size() <= MOST_POINTS_WITH_CURVES,
                        plugins);
    }

    private boolean scales() {
        return study.axes().stream().anyMatch(axis -> axis.parameter() == StudyParameter.POPULATION);
    }

    @Override
    public List<String> settings() {
        List<String> lines = new ArrayList<>();
        GeneratorSettings generator = study.generator();
        Project first = study.firstVariant();
        StudyInputs inputs = StudyInputs.of(study);
        lines.add(
                generator == null
                        ? "arms: count=" + study.project().armCount() + " digest=" + StudyHash.of(inputs.essence())
                        : SettingLines.generator(generator));
        if (race == null) {
            lines.add(Settings.line(Section.MODEL, first));
            lines.add(Settings.line(Section.INDEX, first));
        } else {
            lines.addAll(SettingLines.of(first));
            lines.addAll(pluginLines);
            lines.add(race.describe());
        }
        if (!first.variables().isEmpty()) {
            lines.add(first.variables().stream()
                    .map(variable -> variable.name() + "=" + Numbers.exact(variable.value()))
                    .collect(Collectors.joining(" ", "variables: ", "")));
        }
        if (!inputs.formulas().isEmpty()) {
            lines.add("formulas: digest=" + StudyHash.of(inputs.formulas()));
        }
        if (index != null) {
            lines.add(index.describe());
        }
        lines.add(SettingLines.varied(dimensions()));
        return lines;
    }

    @Override
    public List<Dimension> dimensions() {
        List<Dimension> dimensions = new ArrayList<>();
        study.axes().forEach(axis -> dimensions.add(axis.dimension()));
        if (study.instances() > 1 || dimensions.isEmpty()) {
            dimensions.add(Dimension.instances(study.instances()));
        }
        return dimensions;
    }

    @Override
    public List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        if (index != null) {
            columns.addAll(index.columns(stateNames(index)));
        }
        if (race != null) {
            columns.addAll(race.columns());
        }
        if (study.generator() != null && study.generator().pclOnly()) {
            columns.add(DROPPED);
        }
        columns.add(SECONDS);
        return columns;
    }

    @Override
    public List<Plot> plots() {
        List<Plot> plots = new ArrayList<>();
        if (index != null) {
            plots.addAll(index.plots(dimensions(), subject(index), stateNames(index)));
        }
        if (race != null) {
            plots.addAll(race.plots(dimensions().get(0).key()));
        }
        return plots;
    }

    private String subject(PointIndex charted) {
        Arm arm = study.project().arms().get(charted.arm());
        return study.project().armName(charted.arm())
                + (arm.actionCount() > 2 ? ", step to " + arm.actionName(charted.action()) : "");
    }

    private List<String> stateNames(PointIndex charted) {
        return study.project().arms().get(charted.arm()).states();
    }

    @Override
    public String curveLabel() {
        String reward = study.measure().label(study.project().criterion());
        return race == null ? reward : race.curveLabel(reward);
    }

    @Override
    public void run(Point point, PointValues findings, Progress progress) {
        long began = System.nanoTime();
        // A solver of its own, so that the time of a point does not depend on the points before it.
        Solver solver = new Solver();
        GeneratorSettings generator = study.generator();
        double generating = generator != null && generator.pclOnly() ? 0.3 : 0;
        Project given = ArmEdits.withVariables(study.project(), study.axes(), point);
        Project project = generator == null
                ? ArmEdits.apply(given, study.axes(), point)
                : ArmEdits.withTrueNoise(
                        generate(generator, given, point, solver, findings, progress.stage(0, generating)), point);
        for (Axis axis : study.axes()) {
            project = axis.parameter().set(project, point.number(axis.key()));
        }
        if (scales()) {
            project = ArmEdits.scaled(project, point.whole(StudyParameter.POPULATION.key()));
        }
        double indexed = index == null ? generating : race == null ? 1 : 0.4;
        if (index != null) {
            index.run(project, solver, findings, progress.stage(0, indexed));
        }
        if (race != null
                && project.index().asksForTrueArm()
                && study.axes().stream().anyMatch(axis -> SPACE_SETTINGS.contains(axis.parameter()))) {
            findings.note("The race uses the true arms' indices, which T, ε and the most beliefs do not change."
                    + " Choose the greedy method to see their effect.");
        }
        if (race != null) {
            race.run(project, solver, findings, progress.stage(indexed, 1));
        }
        findings.put(SECONDS, (System.nanoTime() - began) / 1e9);
    }

    // Arms are dropped under the study's own settings and not the point's, so that all points have the same arms.
    private Project generate(
            GeneratorSettings base,
            Project template,
            Point point,
            Solver solver,
            PointValues findings,
            Progress progress) {
        int offset = study.instances() > 1 ? point.whole(Dimension.INSTANCE) - 1 : 0;
        GeneratorSettings settings = base.withSeed(base.seed() + offset);
        for (Axis axis : study.axes()) {
            double value = point.number(axis.key());
            settings = switch (axis.parameter()) {
                case ARMS -> settings.withArms((int) value);
                case STATES -> settings.withStates((int) value);
                case STICKINESS -> settings.withStickiness(value);
                case NOISE -> settings.withNoise(value);
                default -> settings;
            };
        }
        Generator.Result result = Generator.generate(settings, template.withActiveArms(1), solver, progress);
        if (settings.pclOnly()) {
            findings.count(DROPPED, result.dropped());
        }
        return template.withArms(result.project().arms())
                .withSimulation(
                        template.simulation().withSeed(template.simulation().seed() + offset));
    }
}
