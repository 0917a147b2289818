package whittle.policy.relaxation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.Engine;
import whittle.Instances;
import whittle.io.ProjectFile;
import whittle.model.Arm;
import whittle.model.Part;
import whittle.model.Project;
import whittle.simulation.Population;

/**
 * Plays some runs of LP-update on a project file, or on 15 dense arms of 10 states. It prints as JSON the mean seconds of a
 * programme, from a cold JVM and with no plan remembered, and the programmes for the baseline to solve.
 */
public final class LpUpdateBenchmark {
    private static final int EPOCHS = 20;

    private final Random random = new Random(1);
    private final List<List<?>> programmes = new ArrayList<>();
    private final Population population;
    private final Project project;
    private final OccupancyLp lp;
    private long nanos;

    private LpUpdateBenchmark(String source) {
        project = source.equals("dense") ? dense(random) : ProjectFile.read(Path.of(source));
        population = Engine.population(project);
        lp = new OccupancyLp(population);
    }

    public static void main(String[] arguments) {
        LpUpdateBenchmark benchmark = new LpUpdateBenchmark(arguments[0]);
        for (int run = 0; run < Integer.parseInt(arguments[1]); run++) {
            benchmark.play();
        }
        benchmark.print();
    }

    private static Project dense(Random random) {
        Project project = Project.of(
                0.9,
                5,
                Stream.generate(() -> Instances.observed(random, 10)).limit(15).toList());
        return project.withSimulation(project.simulation().withHorizon(40));
    }

    private void play() {
        int[] states = IntStream.range(0, population.size())
                .map(arm -> population.typeAt(arm).arm().initialState())
                .toArray();
        for (int left = project.simulation().horizon(); left > 0; left--) {
            int[] places = IntStream.range(0, states.length)
                    .map(arm -> lp.place(population.typeOf(arm), states[arm]))
                    .toArray();
            int[] counts = new int[lp.states()];
            IntStream.of(places).forEach(place -> counts[place]++);
            int epochs = Math.min(EPOCHS, left);
            programmes.add(List.of(epochs, Arrays.toString(counts)));
            long began = System.nanoTime();
            int[] plan = LpUpdatePolicy.rounded(lp.firstStep(counts, epochs, () -> {}), counts, project);
            nanos += System.nanoTime() - began;
            for (int arm = 0; arm < states.length; arm++) {
                states[arm] = population.typeAt(arm).next(plan[places[arm]]-- > 0, states[arm], random.nextDouble());
            }
        }
    }

    private void print() {
        System.out.printf(
                "{\"seconds\": %s, \"discount\": %s, \"activeArms\": %s, \"programmes\": %s, \"arms\": %s}%n",
                nanos / 1e9 / programmes.size(),
                project.discount(),
                project.activeArms(),
                programmes,
                population.types().stream().map(type -> matrices(type.arm())).toList());
    }

    private static List<List<String>> matrices(Arm arm) {
        return Stream.of(Part.PASSIVE_TRANSITION, Part.TRANSITION, Part.PASSIVE_REWARD, Part.REWARD)
                .map(arm::get)
                .map(matrix -> IntStream.range(0, matrix.rows())
                        .mapToObj(row -> Arrays.toString(matrix.row(row)))
                        .toList())
                .toList();
    }
}
