package whittle.index;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import whittle.Engine;
import whittle.index.pointbased.IndexReader;
import whittle.index.pointbased.PointBasedSolver;
import whittle.index.pointbased.StoppingRule;
import whittle.index.pointbased.map.IndexMap;
import whittle.index.truearm.RaceBeliefs;
import whittle.index.truearm.TrueArm;
import whittle.io.ProjectFile;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.numeric.Parallel;
import whittle.simulation.Environment;
import whittle.simulation.Population;

/**
 * What a race's coarse indices earn against fine ones, on the same random numbers. The fine ones are read off a ladder
 * of the default accuracy, belief by belief. The arguments are a project of hidden arms and the runs.
 */
public final class RaceLossBenchmark {
    /** An arm whose coarse index is this far from the cut, times the reward scale, keeps its side of it. */
    private static final double CLEAR = 0.06;

    private final Project project;
    private final Population population;
    private final IndexMap[] maps;
    private final PointBasedSolver[] ladders;
    private final double[] scales;

    private RaceLossBenchmark(Project project) {
        this.project = project;
        population = Engine.population(project);
        int types = population.types().size();
        maps = new IndexMap[types];
        ladders = new PointBasedSolver[types];
        scales = new double[types];
        Parallel.forEach(types, type -> {
            TrueArm arm = new TrueArm(population.types().get(type).dynamics(), project.discount());
            double accuracy = project.index().accuracy();
            maps[type] = IndexMap.of(arm, accuracy, Progress.NONE);
            ladders[type] = new StoppingRule(arm, RaceBeliefs.spread(arm, 300), accuracy, Progress.NONE)
                    .finish(Progress.NONE)
                    .solver;
            scales[type] = arm.rewardScale();
        });
    }

    public static void main(String[] arguments) {
        for (int k = 0; k < arguments.length; k += 2) {
            Path file = Path.of(arguments[k]);
            System.out.println("| `" + file.getFileName().toString().replace(".rmab", "") + "` | "
                    + new RaceLossBenchmark(ProjectFile.read(file)).compare(Integer.parseInt(arguments[k + 1])) + " |");
        }
    }

    private String compare(int runs) {
        double[][] coarse = new double[runs][];
        double[][] fine = new double[runs][];
        Parallel.forEach(Parallel.CORES, thread -> {
            List<IndexReader> readers =
                    Arrays.stream(ladders).map(ladder -> ladder.reader(4)).toList();
            Map<List<Long>, Double> known = new HashMap<>();
            ToDoubleBiFunction<Integer, double[]> exact = (type, belief) -> {
                if (known.size() > 2_000_000) {
                    known.clear();
                }
                List<Long> cell = IntStream.rangeClosed(0, belief.length)
                        .mapToObj(i -> i == 0 ? type : Math.round(belief[i - 1] * 1e4))
                        .toList();
                return known.computeIfAbsent(cell, absent -> readers.get(type).index(belief));
            };
            for (int run = thread; run < runs; run += Parallel.CORES) {
                coarse[run] = play(run, null);
                fine[run] = play(run, exact);
            }
        });
        return String.format(
                Locale.ROOT, "%,d | %s | %s", runs, difference(coarse, fine, 0), difference(coarse, fine, 1));
    }

    /** The total and the discounted reward. */
    private double[] play(int run, ToDoubleBiFunction<Integer, double[]> exact) {
        Environment environment = Engine.environment(population.project());
        environment.reset(project.simulation().seed(), run);
        double[] rewards = new double[2];
        double[] priorities = new double[population.size()];
        int active = project.activeArms();
        for (int epoch = 0; epoch < project.simulation().horizon(); epoch++) {
            Arrays.setAll(
                    priorities,
                    arm -> maps[population.typeOf(arm)].at(
                            environment.beliefs().belief(arm),
                            environment.beliefs().myopic(arm)));
            double[] sorted = Arrays.stream(priorities).sorted().toArray();
            double lowestIn = sorted[sorted.length - active];
            double highestOut = sorted[sorted.length - active - 1];
            for (int arm = 0; exact != null && arm < priorities.length; arm++) {
                double clear = CLEAR * scales[population.typeOf(arm)];
                if (priorities[arm] > lowestIn - clear && priorities[arm] < highestOut + clear) {
                    priorities[arm] = exact.applyAsDouble(
                            population.typeOf(arm), environment.beliefs().belief(arm));
                }
            }
            environment.step(IntStream.range(0, priorities.length)
                    .boxed()
                    .sorted((a, b) -> Double.compare(priorities[b], priorities[a]))
                    .limit(active)
                    .mapToInt(arm -> arm)
                    .sorted()
                    .toArray());
            double reward = environment.expectedReward();
            rewards[0] += reward;
            rewards[1] += Math.pow(project.discount(), epoch) * reward;
        }
        return rewards;
    }

    private static String difference(double[][] coarse, double[][] fine, int measure) {
        double base =
                Arrays.stream(fine).mapToDouble(run -> run[measure]).average().orElseThrow();
        double[] gaps = IntStream.range(0, fine.length)
                .mapToDouble(run -> 100 * (coarse[run][measure] - fine[run][measure]) / Math.abs(base))
                .toArray();
        double mean = Arrays.stream(gaps).average().orElseThrow();
        double squares =
                Arrays.stream(gaps).map(gap -> (gap - mean) * (gap - mean)).sum();
        return String.format(
                Locale.ROOT, "%+.3f%% ± %.3f", mean, 1.96 * Math.sqrt(squares / (gaps.length - 1) / gaps.length));
    }
}
