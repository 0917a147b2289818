package whittle.index;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import whittle.Instances;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.numeric.Parallel;
import whittle.study.Race;
import whittle.study.Solver;

/** The measurements of scripts/benchmark that need a warm JVM, or the engine's own calls. */
public final class EngineBenchmark {
    private EngineBenchmark() {}

    public static void main(String[] arguments) {
        switch (arguments[0]) {
            case "dense" ->
                warm(Project.of(
                        arguments.length > 2 ? Double.parseDouble(arguments[2]) : 0.9,
                        1,
                        List.of(dense(Integer.parseInt(arguments[1])))));
            case "race" -> {
                Project project = ProjectFile.read(Path.of(arguments[1]));
                warm(() -> new Race(project, new Solver(), Parallel.CORES, false).run(Progress.NONE));
            }
            default -> warm(ProjectFile.read(Path.of(arguments[1])));
        }
    }

    /** Rows uniform on the simplex, like the baseline's. */
    private static Arm dense(int n) {
        Random random = new Random(1);
        Supplier<Matrix> rows = () ->
                Matrix.of(n, n, (i, j) -> -Math.log1p(-random.nextDouble())).normalised();
        return Arm.observed(rows.get(), rows.get(), Instances.uniform(random, 1, n), Matrix.of(1, n, (i, j) -> 0));
    }

    private static void warm(Project project) {
        warm(() -> new ArmJob(project.arms().get(0), project.criterion(), project.index(), Progress.NONE)
                .solve(Progress.NONE));
    }

    /** Prints the median seconds of three rounds that follow two others. */
    private static void warm(Runnable work) {
        double[] seconds = new double[5];
        for (int round = 0; round < seconds.length; round++) {
            long began = System.nanoTime();
            work.run();
            seconds[round] = (System.nanoTime() - began) / 1e9;
        }
        System.out.println(Arrays.stream(seconds).skip(2).sorted().toArray()[1]);
    }
}
