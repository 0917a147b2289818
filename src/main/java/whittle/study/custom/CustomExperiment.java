package whittle.study.custom;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import whittle.model.Progress;
import whittle.model.Project;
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

/** Computes the points of a valid {@link CustomStudy}: it edits the project for each, and races its policies. */
public final class CustomExperiment implements Experiment {
    private static final Set<StudyParameter> SPACE_SETTINGS =
            Set.of(StudyParameter.DEPTH, StudyParameter.EPSILON, StudyParameter.MAX_BELIEFS);
    public static final Column DROPPED = Column.of("dropped", "Dropped", Column.Type.INTEGER);
    public static final Column SECONDS = Column.measured("seconds", "Time (s)");
    // A study with more points than this keeps no curves, since nobody would look at a chart for each.
    private static final int MOST_POINTS_WITH_CURVES = 50;

    private final CustomStudy study;
    private final List<Contender> contenders;
    private final PointRace race;

    public CustomExperiment(CustomStudy study, PolicyCatalogue catalogue) {
        this.study = study;
        contenders = catalogue.raced(study.project());
        race = new PointRace(
                contenders.stream().map(Contender::id).toList(),
                catalogue.get(study.project(), study.baseline()).id(),
                study.measure(),
                study.bound() || scales(),
                new PointGrid(dimensions()).size() <= MOST_POINTS_WITH_CURVES,
                catalogue.plugins());
    }

    private boolean scales() {
        return study.axes().stream().anyMatch(axis -> axis.parameter() == StudyParameter.POPULATION);
    }

    @Override
    public List<String> settings() {
        List<String> lines = new ArrayList<>();
        GeneratorSettings generator = study.generator();
        lines.add(
                generator == null
                        ? "arms: count=" + study.project().armCount() + " digest="
                                + StudyHash.of(study.project().essence())
                        : SettingLines.generator(generator));
        lines.addAll(SettingLines.of(study.project()));
        lines.addAll(RaceText.plugins(contenders));
        lines.add(race.describe());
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
        List<Column> columns = new ArrayList<>(race.columns());
        if (study.generator() != null && study.generator().pclOnly()) {
            columns.add(DROPPED);
        }
        columns.add(SECONDS);
        return columns;
    }

    @Override
    public List<Plot> plots() {
        return race.plots(dimensions().get(0).key());
    }

    @Override
    public String curveLabel() {
        return study.measure().label(study.project().criterion());
    }

    @Override
    public void run(Point point, PointValues findings, Progress progress) {
        long began = System.nanoTime();
        // A solver of its own, so that the time of a point does not depend on the points before it.
        Solver solver = new Solver();
        GeneratorSettings generator = study.generator();
        double generating = generator != null && generator.pclOnly() ? 0.3 : 0;
        Project project = generator == null
                ? ArmEdits.apply(study.project(), study.axes(), point)
                : ArmEdits.withTrueNoise(
                        generate(generator, point, solver, findings, progress.stage(0, generating)), point);
        for (Axis axis : study.axes()) {
            project = set(project, axis.parameter(), point.number(axis.key()));
        }
        if (scales()) {
            project = ArmEdits.scaled(project, point.whole(StudyParameter.POPULATION.key()));
        }
        if (project.index().asksForTrueArm()
                && study.axes().stream().anyMatch(axis -> SPACE_SETTINGS.contains(axis.parameter()))) {
            findings.note("The race uses the true arms' indices, which T, ε and the most beliefs do not change."
                    + " Choose the greedy method to see their effect.");
        }
        race.run(project, solver, findings, progress.stage(generating, 1));
        findings.put(SECONDS, (System.nanoTime() - began) / 1e9);
    }

    // Arms are dropped under the study's own settings and not the point's, so that all points have the same arms.
    private Project generate(
            GeneratorSettings base, Point point, Solver solver, PointValues findings, Progress progress) {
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
        Project template = study.project();
        Generator.Result result = Generator.generate(settings, template.withActiveArms(1), solver, progress);
        if (settings.pclOnly()) {
            findings.count(DROPPED, result.dropped());
        }
        return template.withArms(result.project().arms())
                .withSimulation(
                        template.simulation().withSeed(template.simulation().seed() + offset));
    }

    private static Project set(Project project, StudyParameter parameter, double value) {
        return switch (parameter) {
            case DISCOUNT -> project.withDiscount(value);
            case ACTIVE_ARMS -> project.withActiveArms((int) value);
            case DEPTH -> project.withIndex(project.index().withDepth((int) value));
            case EPSILON -> project.withIndex(project.index().withEpsilon(value));
            case MAX_BELIEFS -> project.withIndex(project.index().withMaxBeliefs((int) value));
            case HORIZON -> project.withSimulation(project.simulation().withHorizon((int) value));
            case ARMS, POPULATION, STATES, STICKINESS, NOISE, TRUE_NOISE, ENTRY, FAMILY -> project;
        };
    }
}
