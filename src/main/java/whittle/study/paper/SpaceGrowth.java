package whittle.study.paper;

import java.util.List;
import java.util.stream.IntStream;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.study.experiment.Column;
import whittle.study.experiment.Dimension;
import whittle.study.experiment.Experiment;
import whittle.study.experiment.Plot;
import whittle.study.experiment.PointValues;
import whittle.study.experiment.SettingLines;
import whittle.study.experiment.StudyHash;
import whittle.study.experiment.StudyParameter;

/** The experiment that counts the beliefs of the paper's Examples 1 to 3 as their spaces grow. */
record SpaceGrowth(boolean quick) implements Experiment {
    private static final String EXAMPLE = "example";
    private static final Column BELIEFS = Column.of("beliefs", "Beliefs", Column.Type.INTEGER);
    private static final Column UNMERGED = Column.of("unmerged", "Before merging", Column.Type.INTEGER);
    private static final List<String> NAMES = List.of("Example 1", "Example 2", "Example 3");
    private static final List<Arm> ARMS = List.of(
            arm(new double[][] {{0.8, 0.2}, {0.2, 0.8}}, new double[][] {{0.8, 0.2}, {0.2, 0.8}}, 0.5, 0.5),
            arm(
                    new double[][] {{0.85, 0.10, 0.05}, {0.10, 0.80, 0.10}, {0.02, 0.08, 0.90}},
                    new double[][] {{0.88, 0.07, 0.05}, {0.15, 0.70, 0.15}, {0.04, 0.06, 0.90}},
                    0.26,
                    0.30,
                    0.44),
            arm(
                    new double[][] {
                        {0.75, 0.12, 0.08, 0.05},
                        {0.08, 0.72, 0.12, 0.08},
                        {0.05, 0.10, 0.70, 0.15},
                        {0.03, 0.04, 0.08, 0.85}
                    },
                    new double[][] {
                        {0.88, 0.07, 0.04, 0.01},
                        {0.10, 0.80, 0.07, 0.03},
                        {0.05, 0.10, 0.78, 0.07},
                        {0.02, 0.04, 0.07, 0.87}
                    },
                    0.16,
                    0.21,
                    0.23,
                    0.40));

    // The reward has no bearing on the space.
    private static Arm arm(double[][] transition, double[][] observation, double... initial) {
        return Arm.hidden(Matrix.of(transition), Matrix.of(observation), Matrix.identity(initial.length))
                .with(Part.INITIAL_BELIEF, Matrix.vector(initial));
    }

    @Override
    public List<String> settings() {
        return List.of(
                "arms: the paper's Examples 1 to 3, digest=" + StudyHash.of(Project.of(0, 1, ARMS)),
                SettingLines.index(IndexSettings.AS_PUBLISHED),
                SettingLines.varied(dimensions()));
    }

    @Override
    public List<Dimension> dimensions() {
        return List.of(
                Dimension.named(EXAMPLE, "Arm", NAMES),
                Dimension.of(StudyParameter.EPSILON, 0.1, 0.01, 0.001),
                Dimension.of(
                        StudyParameter.DEPTH,
                        IntStream.rangeClosed(1, quick ? 6 : 10)
                                .asDoubleStream()
                                .toArray()));
    }

    @Override
    public List<Column> columns() {
        return List.of(BELIEFS, UNMERGED);
    }

    @Override
    public List<Plot> plots() {
        return List.of(Plot.of(StudyParameter.DEPTH.key(), BELIEFS, true));
    }

    @Override
    public void run(Point point, PointValues findings, Progress progress) {
        Dynamics dynamics =
                new Dynamics(ARMS.get(NAMES.indexOf(point.get(EXAMPLE).toString())));
        int depth = point.whole(StudyParameter.DEPTH.key());
        IndexSettings settings =
                IndexSettings.AS_PUBLISHED.withDepth(depth).withEpsilon(point.number(StudyParameter.EPSILON.key()));
        findings.count(BELIEFS, BeliefSpace.of(dynamics, settings, progress).size());
        long tree = 1;
        for (int round = 0; round < depth; round++) {
            tree = 1 + tree * (dynamics.feedbacks() + 1);
        }
        findings.count(UNMERGED, tree);
    }
}
