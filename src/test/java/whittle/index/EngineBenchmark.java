package whittle.index;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import whittle.Instances;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.study.Solver;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/** The measurements of scripts/benchmark that need a warm JVM, or the engine's own calls. */
public final class EngineBenchmark {
    private static final int REFERENCE_POINTS = 800;

    private EngineBenchmark() {}

    public static void main(String[] arguments) {
        switch (arguments[0]) {
            case "dense" -> warm(Project.of(0.9, 1, List.of(dense(Integer.parseInt(arguments[1])))));
            case "warm" -> warm(ProjectFile.read(Path.of(arguments[1])));
            default -> accuracy();
        }
    }

    /** Rows uniform on the simplex, like the baseline's. */
    private static Arm dense(int n) {
        Random random = new Random(1);
        Supplier<Matrix> rows = () ->
                Matrix.of(n, n, (i, j) -> -Math.log1p(-random.nextDouble())).normalised();
        return Arm.observed(rows.get(), rows.get(), Instances.uniform(random, 1, n), Matrix.of(1, n, (i, j) -> 0));
    }

    /** Prints the median seconds of three solves that follow two others. */
    private static void warm(Project project) {
        double[] seconds = new double[5];
        for (int round = 0; round < seconds.length; round++) {
            long began = System.nanoTime();
            solve(project.arms().get(0), project.index());
            seconds[round] = (System.nanoTime() - began) / 1e9;
        }
        System.out.println(Arrays.stream(seconds).skip(2).sorted().toArray()[1]);
    }

    private static ArmSolution solve(Arm arm, IndexSettings settings) {
        return new ArmJob(arm, 0.9, settings, Progress.NONE).solve(Progress.NONE);
    }

    private static void accuracy() {
        System.out.println(
                "| States | Method | Beliefs | Mean error | Worst error | Seconds |\n|---|---|---|---|---|---|");
        IndexSettings usual = IndexSettings.DEFAULT;
        for (Arm arm : List.of(Instances.twoState(), Instances.threeState(), generated(6), generated(9))) {
            ToDoubleFunction<double[]> reference = PointBased.solve(
                            new Dynamics(arm), 0.9, REFERENCE_POINTS, Progress.NONE)
                    .index();
            solve(arm, usual);
            row(arm, "greedy, nearest", usual.withProjection(Projection.NEAREST), reference);
            row(arm, "greedy, interpolate (default)", usual, reference);
            row(
                    arm,
                    "sweep, interpolate, T = 30",
                    usual.withMethod(IndexMethod.SWEEP).withDepth(30).withMaxBeliefs(10_000),
                    reference);
            row(arm, "point-based", usual.withMethod(IndexMethod.POINT_BASED), reference);
        }
    }

    private static Arm generated(int states) {
        return Generator.generate(
                        GeneratorSettings.DEFAULT.withArms(1).withStates(states).withPclOnly(false),
                        Generator.TEMPLATE,
                        new Solver(),
                        Progress.NONE)
                .project()
                .arms()
                .get(0);
    }

    private static void row(Arm arm, String name, IndexSettings settings, ToDoubleFunction<double[]> reference) {
        long began = System.nanoTime();
        ArmSolution solution = solve(arm, settings);
        double seconds = (System.nanoTime() - began) / 1e9;
        BeliefSpace space = solution.space().orElseThrow();
        DoubleSummaryStatistics errors = IntStream.range(0, space.size())
                .mapToDouble(row -> Math.abs(solution.index(row) - reference.applyAsDouble(space.belief(row))))
                .summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "| %d | %s | %,d | %.1e | %.1e | %.2f |%n",
                arm.stateCount(),
                name,
                space.size(),
                errors.getAverage(),
                errors.getMax(),
                seconds);
    }
}
