package whittle.policy.lookahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.Engine;
import whittle.Instances;
import whittle.model.Activation;
import whittle.model.Arm;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Environment;
import whittle.simulation.Population;
import whittle.simulation.Scenario;

class FuturesTest {
    private static final int DEPTH = 3;
    private static final int FUTURES = 20_000;

    /** This also shows that the control variate has mean 0. A check allows 4.5 standard errors, as there are about 80. */
    @ParameterizedTest
    @CsvSource({"1, 1, EXACTLY", "2, 2, EXACTLY", "3, 3, EXACTLY", "4, 1, AT_MOST", "5, 2, AT_MOST", "6, 3, AT_MOST"})
    void everyFirstSetEarnsItsExactValueOnAverage(int seed, int active, Activation activation) {
        Random random = new Random(seed);
        Project project = Project.of(
                        0.9,
                        active,
                        List.of(
                                Instances.treated(random, 2),
                                Instances.hidden(random, 3),
                                Instances.observed(random, 2),
                                Instances.hidden(random, 2),
                                Instances.treated(random, 2)))
                .withActivation(activation);
        Futures futures = started(project, DEPTH);
        BruteForce exact = new BruteForce(project);
        double idle = exact.idle(exact.initial(), DEPTH + 1);
        exact.allowedSets().forEach(set -> {
            int[] first = IntStream.concat(
                            IntStream.range(0, project.armCount()).filter(arm -> (set >> arm & 1) == 1),
                            IntStream.generate(() -> Knowledge.NOTHING))
                    .limit(active)
                    .toArray();
            double truth = exact.thenMyopic(exact.initial(), set, DEPTH + 1) - idle;
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < FUTURES; i++) {
                futures.draw();
                double error = futures.play(first) - truth;
                sum += error;
                squares += error * error;
            }
            assertThat(sum).as(Arrays.toString(first)).isCloseTo(0, within(4.5 * Math.sqrt(squares) + 1e-9));
        });
    }

    /** The futures are a fast form of the environment. Each of the 18 checks fails by chance once in 150,000 seeds. */
    @ParameterizedTest
    @CsvSource({"7, 1, EXACTLY", "8, 2, EXACTLY", "9, 2, AT_MOST"})
    void futuresEarnWhatTheEnvironmentPays(int seed, int active, Activation activation) {
        Random random = new Random(seed);
        List<Arm> arms = List.of(
                Instances.treated(random, 2),
                Instances.hidden(random, 3),
                Instances.observed(random, 3),
                Instances.hidden(random, 2),
                Instances.treated(random, 3),
                Instances.observed(random, 2));
        Project project = Project.of(0.9, active, arms).withActivation(activation);
        Futures futures = started(project, DEPTH);
        Scenario scenario = new Scenario(project);
        Contender myopic = PolicyCatalogue.STANDARD.get(project, "myopic");
        Policy.Player player =
                myopic.prepare(scenario.believed(), null, Progress.NONE).player(() -> {});
        Environment environment = myopic.environment(scenario);
        BruteForce exact = new BruteForce(project);
        double idle = exact.idle(exact.initial(), DEPTH + 1);
        for (int arm = 0; arm < arms.size(); arm++) {
            int[] first =
                    IntStream.range(arm, arm + active).map(k -> k % arms.size()).toArray();
            double sum = 0;
            double squares = 0;
            for (int run = 0; run < FUTURES; run++) {
                environment.reset(seed, run);
                double paid = environment.step(first).reward();
                for (int epoch = 1; epoch <= DEPTH; epoch++) {
                    paid += Math.pow(project.discount(), epoch)
                            * environment.step(player).reward();
                }
                futures.draw();
                double error = futures.play(first) + idle - paid;
                sum += error;
                squares += error * error;
            }
            assertThat(sum).as(Arrays.toString(first)).isCloseTo(0, within(4.5 * Math.sqrt(squares)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, EXACTLY", "4, EXACTLY", "1, AT_MOST", "4, AT_MOST"})
    void sharingThePlayWithAVacancyChangesNoValue(int active, Activation activation) {
        Random random = new Random(active);
        List<Arm> arms = IntStream.range(0, 6)
                .boxed()
                .flatMap(i -> Stream.of(
                        Instances.hidden(random, 3), Instances.treated(random, 3), Instances.observed(random, 3)))
                .toList();
        Futures futures = started(Project.of(0.9, active, arms).withActivation(activation), 8);
        for (int i = 0; i < 300; i++) {
            int[] order =
                    random.ints(0, arms.size()).distinct().limit(arms.size()).toArray();
            int[] first = Arrays.copyOf(order, active);
            int place = random.nextInt(active);
            futures.draw();
            futures.playWithVacancy(first, place);
            for (int k = active; k < order.length; k++) {
                first[place] = order[k];
                assertThat(futures.playInVacancy(first, place)).isCloseTo(futures.play(first), within(1e-12));
            }
        }
    }

    /** At the initial beliefs. The depth is below the largest, as it is near the horizon. */
    private static Futures started(Project project, int depth) {
        Population population = Engine.population(project);
        Environment environment = Engine.environment(population.project());
        environment.reset(1, 0);
        List<ActivationValues> values = population.types().stream()
                .map(type -> new ActivationValues(type, project.discount(), depth + 1))
                .toList();
        Futures futures = new Futures(population, values, depth + 1, () -> {});
        futures.start(environment.beliefs(), depth);
        return futures;
    }
}
