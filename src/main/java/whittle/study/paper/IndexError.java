package whittle.study.paper;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import whittle.belief.BeliefSpace;
import whittle.belief.Projector;
import whittle.index.ArmSolution;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.model.Values;
import whittle.study.Solver;
import whittle.study.experiment.Column;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.Plot;
import whittle.study.experiment.PointValues;
import whittle.study.experiment.SettingLines;
import whittle.study.experiment.StudyParameter;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/**
 * How far the index that the Whittle policy looks up is from a reference, over one fixed set of beliefs. The reference
 * is point-based, so it shares no projection with what it judges.
 */
final class IndexError implements Experiment {
    private static final String APPROXIMATION = "approximation";
    private static final String PUBLISHED = "nearest, uncapped";
    private static final String DEFAULT = "interpolate, capped";
    private static final int PROBE_DEPTH = 4;
    private static final GeneratorSettings ARM = PaperSettings.SIX_ARMS.withArms(1);

    private static final Column MEAN = Column.of("meanError", "Mean index error", Column.Type.REAL);
    private static final Column LARGEST = Column.of("largestError", "Largest error", Column.Type.REAL);
    private static final Column INITIAL = Column.of("initialError", "At the initial belief", Column.Type.REAL);
    private static final Column DRIFT = Column.of("referenceDrift", "Reference drift", Column.Type.REAL);
    private static final Column BELIEFS = Column.of("beliefs", "Beliefs", Column.Type.INTEGER);
    private static final Column EPSILON_USED = Column.of("epsilonUsed", "ε used", Column.Type.REAL);

    private final Dimension varied;
    private final IndexSettings fixed;
    private final double referenceAccuracy;
    private volatile @Nullable Reference reference;

    /** The probed beliefs, their indices, and the estimated mean error of those. */
    private record Reference(BeliefSpace probes, Values indices, double drift) {}

    private IndexError(Dimension varied, IndexSettings fixed, boolean quick) {
        this.varied = varied;
        this.fixed = (quick ? fixed.withMaxBeliefs(500) : fixed).onFiniteArm();
        referenceAccuracy = quick ? 2e-3 : 1e-4;
    }

    static IndexError againstDepth(boolean quick) {
        return new IndexError(
                quick
                        ? Dimension.of(StudyParameter.DEPTH, 2, 3, 4, 5, 6)
                        : Dimension.of(StudyParameter.DEPTH, 2, 4, 6, 8, 10, 17),
                IndexSettings.DEFAULT,
                quick);
    }

    static IndexError againstEpsilon(boolean quick) {
        return new IndexError(
                quick
                        ? Dimension.of(StudyParameter.EPSILON, 0.1, 0.05, 0.02, 0.01)
                        : Dimension.of(StudyParameter.EPSILON, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005),
                IndexSettings.DEFAULT.withDepth(8),
                quick);
    }

    @Override
    public List<String> settings() {
        return List.of(
                SettingLines.generator(ARM),
                "model: discount=" + Numbers.exact(Generator.TEMPLATE.discount()),
                SettingLines.index(fixed),
                SettingLines.varied(dimensions()),
                "reference: point-based to an accuracy of " + Numbers.exact(referenceAccuracy)
                        + ", at every belief within " + PROBE_DEPTH
                        + " steps of the initial one; its drift is its estimated mean error");
    }

    @Override
    public List<Dimension> dimensions() {
        return List.of(Dimension.named(APPROXIMATION, "Approximation", List.of(PUBLISHED, DEFAULT)), varied);
    }

    @Override
    public List<Column> columns() {
        return List.of(MEAN, LARGEST, INITIAL, DRIFT, BELIEFS, EPSILON_USED);
    }

    @Override
    public List<Plot> plots() {
        return List.of(Plot.of(varied.key(), MEAN, true), Plot.of(varied.key(), BELIEFS, true));
    }

    @Override
    public void run(Point point, PointValues findings, Progress progress) {
        IndexSettings settings = varied.key().equals(StudyParameter.DEPTH.key())
                ? fixed.withDepth(point.whole(varied.key()))
                : fixed.withEpsilon(point.number(varied.key()));
        if (point.get(APPROXIMATION).equals(PUBLISHED)) {
            settings = IndexSettings.AS_PUBLISHED.withDepth(settings.depth()).withEpsilon(settings.epsilon());
        }
        Solver solver = new Solver();
        Project project = Generator.generate(ARM, Generator.TEMPLATE.withIndex(settings), solver, Progress.NONE)
                .project();
        Reference exact = reference(project, progress.stage(0, 0.2));
        ArmSolution solution = solver.solve(project, 0, progress.stage(0.2, 1));
        BeliefSpace space = solution.space().orElseThrow();
        Values errors = distances(indices(exact.probes, lookUp(solution, space)), exact.indices);
        findings.put(MEAN, errors.stream().average().orElseThrow());
        findings.put(LARGEST, errors.stream().max().orElseThrow());
        findings.put(INITIAL, errors.get(0));
        findings.put(DRIFT, exact.drift);
        findings.count(BELIEFS, space.size());
        findings.put(EPSILON_USED, space.epsilonUsed());
        if (!solution.result().converged()) {
            findings.note("The indices did not converge.");
        }
    }

    // As the policy does: interpolation keeps the myopic value exact, and averages only the rest of the index.
    private static ToDoubleFunction<double[]> lookUp(ArmSolution solution, BeliefSpace space) {
        Projector projector = space.projector();
        if (space.projection() == Projection.NEAREST) {
            return belief -> solution.index(projector.nearest(belief));
        }
        double[] excess = Values.of(solution.size(), row -> solution.index(row) - solution.myopic(row))
                .toArray();
        return belief -> space.dynamics().gain(belief) + projector.interpolate(belief, excess);
    }

    private Reference reference(Project project, Progress progress) {
        Reference known = reference;
        if (known == null) {
            IndexSettings exact = IndexSettings.AS_PUBLISHED
                    .withDepth(PROBE_DEPTH)
                    .withEpsilon(1e-9)
                    .withMethod(IndexMethod.POINT_BASED)
                    .withAccuracy(referenceAccuracy);
            ArmSolution solution = new Solver().solve(project.withIndex(exact), 0, progress);
            known = new Reference(
                    solution.space().orElseThrow(),
                    solution.result().indices(),
                    solution.result().tolerances().stream().average().orElseThrow());
            reference = known;
        }
        return known;
    }

    private static Values indices(BeliefSpace probes, ToDoubleFunction<double[]> index) {
        return Values.of(probes.size(), row -> index.applyAsDouble(probes.belief(row)));
    }

    private static Values distances(Values first, Values second) {
        return Values.of(first.size(), row -> Math.abs(first.get(row) - second.get(row)));
    }
}
