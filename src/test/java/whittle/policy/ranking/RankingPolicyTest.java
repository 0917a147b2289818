package whittle.policy.ranking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.Engine;
import whittle.Instances;
import whittle.belief.Dynamics;
import whittle.belief.Projector;
import whittle.index.ArmSolution;
import whittle.index.RaceIndex;
import whittle.index.UpperBound;
import whittle.index.bound.Relaxation;
import whittle.index.pointbased.map.IndexMap;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.IndexSettings;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.model.Values;
import whittle.plugin.Policy;
import whittle.policy.PolicyInputs;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Environment;
import whittle.simulation.Population;
import whittle.study.Solver;

class RankingPolicyTest {
    /** The shortcuts for resting arms and hopeless ones must never change a choice. */
    @ParameterizedTest
    @CsvSource({"NEAREST, 1", "NEAREST, 3", "INTERPOLATE, 1", "INTERPOLATE, 4"})
    void whittleChoosesTheLargestIndicesWithTiesToTheLowerArm(Projection projection, int active) {
        Random random = new Random(active);
        List<Arm> arms = List.of(
                Instances.hidden(random, 3).withCopies(3),
                Instances.hidden(random, 3).withCopies(2),
                Instances.treated(random, 3),
                Instances.observed(random, 3));
        Project project = Project.of(0.9, active, arms)
                .withIndex(IndexSettings.DEFAULT
                        .withProjection(projection)
                        .withMaxBeliefs(100)
                        .onFiniteArm());
        Population population = Engine.population(project);
        List<ArmSolution> solutions = new Solver().solveAll(project, Progress.NONE);
        Policy.Player player = player(
                "whittle", population, solutions.stream().map(RaceIndex::of).toList());
        Environment environment = Engine.environment(population.project());
        int[] chosen = new int[active];
        DoubleSummaryStatistics deviations = new DoubleSummaryStatistics();
        for (int run = 0; run < 20; run++) {
            environment.reset(1, run);
            for (int epoch = 0; epoch < 50; epoch++) {
                player.choose(environment.beliefs(), chosen);
                double[] priorities = priorities(player, environment);
                for (int arm = 0; arm < 6; arm++) {
                    deviations.accept(Math.abs(priorities[arm]
                            - projectedIndex(
                                    solutions.get(population.entryOf(arm)),
                                    environment.beliefs().belief(arm))));
                }
                assertThat(chosen).containsExactly(largest(active, priorities));
                environment.step(chosen);
            }
        }
        // Interpolated look-ups go through a lattice.
        assertThat(deviations.getAverage()).isLessThanOrEqualTo(projection == Projection.NEAREST ? 0 : 3e-4);
    }

    /** Many ties, more arms than a word has bits, and a cut that jumps between runs. */
    @ParameterizedTest
    @CsvSource({"1", "37", "149", "150"})
    void myopicChoosesTheLargestGainsAmongManyArms(int active) {
        Random random = new Random(active);
        Population population = Engine.population(Project.of(
                0.9,
                active,
                List.of(
                        Instances.twoState().withCopies(70),
                        Instances.observed(random, 3).withCopies(30),
                        Instances.treated(random, 5).withCopies(50))));
        assertChoosesLargest(
                player("myopic", population, List.of()),
                population,
                environment -> Values.of(population.size(), environment.beliefs()::myopic)
                        .toArray());
    }

    /** With many active arms, most are kept on a bound and never looked up. */
    @ParameterizedTest
    @CsvSource({"16", "40", "99"})
    void whittleChoosesTheLargestOfARacesIndicesAmongManyArms(int active) {
        Random random = new Random(active);
        List<Arm> arms = List.of(
                Instances.twoState().withCopies(40),
                Instances.hidden(random, 2).withCopies(20),
                Instances.treated(random, 2).withCopies(20),
                Instances.hidden(random, 3).withCopies(20));
        Population population = Engine.population(Project.of(0.9, active, arms));
        List<RaceIndex> maps = arms.stream()
                .map(arm -> RaceIndex.of(IndexMap.of(new TrueArm(new Dynamics(arm), 0.9), 0.002, Progress.NONE)))
                .toList();
        Policy.Player player = player("whittle", population, maps);
        assertChoosesLargest(player, population, environment -> priorities(player, environment));
    }

    private static void assertChoosesLargest(
            Policy.Player player, Population population, Function<Environment, double[]> priorities) {
        int active = population.project().activeArms();
        Environment environment = Engine.environment(population.project());
        int[] chosen = new int[active];
        for (int run = 0; run < 5; run++) {
            environment.reset(1, run);
            for (int epoch = 0; epoch < 60; epoch++) {
                player.choose(environment.beliefs(), chosen);
                assertThat(chosen).containsExactly(largest(active, priorities.apply(environment)));
                environment.step(chosen);
            }
        }
    }

    private static double[] priorities(Policy.Player player, Environment environment) {
        return Values.of(
                        environment.beliefs().arms(),
                        arm -> player.priority(environment.beliefs(), arm).orElseThrow())
                .toArray();
    }

    private static Policy.Player player(String name, Population population, List<RaceIndex> indices) {
        PolicyInputs inputs = new PolicyInputs() {
            @Override
            public List<RaceIndex> indices(Progress progress) {
                return indices;
            }

            @Override
            public Values multipliers(Progress progress) {
                return Relaxation.solve(population.project(), true, progress).multipliers();
            }

            @Override
            public UpperBound bound(Progress progress) {
                return Engine.bound(population.project(), progress);
            }
        };
        return PolicyCatalogue.STANDARD
                .get(population.project(), name)
                .prepare(population, inputs, Progress.NONE)
                .player(() -> {});
    }

    private static int[] largest(int count, double[] priorities) {
        return IntStream.range(0, priorities.length)
                .boxed()
                .sorted(Comparator.comparingDouble(arm -> -priorities[arm]))
                .limit(count)
                .mapToInt(arm -> arm)
                .sorted()
                .toArray();
    }

    private static double projectedIndex(ArmSolution solution, double[] belief) {
        Projector projector = solution.space().orElseThrow().projector();
        return IntStream.range(0, projector.project(belief))
                .mapToDouble(place -> projector.weight(place) * solution.index(projector.target(place)))
                .sum();
    }
}
