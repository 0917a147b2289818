package whittle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.index.ArmSolution;
import whittle.index.UpperBound;
import whittle.model.Activation;
import whittle.model.Arm;
import whittle.model.CustomPolicy;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.PriorityTable;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Projection;
import whittle.model.SimulationSettings;
import whittle.model.Values;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.study.Solver;

/**
 * Pins the digits of every policy and index method, so that a change which should move none is seen to move none. It
 * does not show that they are right. After a change that is meant to move them, run {@code mvn -Dquick test
 * -Dtest=GoldenResultsTest -Dgolden.rewrite} and read the difference in {@code src/test/resources/whittle/golden}.
 */
class GoldenResultsTest {
    private static final Path FOLDER = Path.of("src", "test", "resources", "whittle", "golden");

    /** Relative, and absolute below 1. It leaves room for another processor's order of summation. */
    private static final double TOLERANCE = 1e-9;

    private static final IndexSettings SMALL_SPACE = IndexSettings.DEFAULT.withDepth(3);

    /** By the name of a result, its numbers. */
    private final Map<String, double[]> results = new LinkedHashMap<>();

    @Test
    void everyPolicyKeepsItsDigits() throws IOException {
        Random random = new Random(1);
        Arm treated = Instances.treated(random, 3);
        Arm observed = Instances.observed(random, 4);
        Arm other = Instances.observed(random, 3);
        Arm three = Instances.hidden(random, 3);
        Arm two = Instances.treated(random, 2);
        Arm perfectSensor = two.with(Part.OBSERVATION, Instances.matrix("1 0; 0 1"))
                .with(Part.INITIAL_BELIEF, Instances.matrix("0 1"));
        Map<String, List<Arm>> populations = new LinkedHashMap<>();
        // Rest pays, so that "at most K" leaves places empty, and one chain is slow, so that looking ahead pays.
        Arm slow = Instances.twoState()
                .with(Part.TRANSITION, Instances.matrix(".97 .03; .04 .96"))
                .with(Part.PASSIVE_REWARD, Instances.matrix(".41 .43"));
        populations.put(
                "hidden",
                List.of(
                        slow.withCopies(2),
                        Instances.threeState().with(Part.PASSIVE_REWARD, Instances.matrix("1 1 1")),
                        treated));
        populations.put("observed", List.of(observed.withCopies(3), other.withCopies(2)));
        populations.put(
                "truth",
                List.of(
                        perfectSensor
                                .withTruth(Part.OBSERVATION, Instances.matrix(".8 .2; .3 .7"))
                                .withCopies(2),
                        three.withTruth(Part.TRANSITION, Instances.stochastic(random, 3, 3, 1)),
                        other.withTruth(Part.PASSIVE_TRANSITION, Instances.stochastic(random, 3, 3, 0))));
        populations.forEach((name, arms) -> {
            Project project = Project.of(0.9, 2, arms).withIndex(SMALL_SPACE.onFiniteArm());
            raceAll(name, project);
            raceAll(name + " at-most", project.withActivation(Activation.AT_MOST));
            raceAll(name + " average", project.withDiscount(1));
        });
        // Enough arms for the ranking policies' short cuts, and the true arm's indices.
        List<Arm> many = List.of(Instances.twoState().withCopies(40), Instances.threeState(), three.withCopies(9));
        race("many", Project.of(0.9, 3, many), 60, List.of("whittle", "myopic", "qmdp", "fib", "random"));
        compareWith("races.txt");
    }

    private void raceAll(String name, Project plain) {
        Project project = plain.withRacedPolicy(
                        CustomPolicy.ofFormula("formula", "index + 0.1 * rested + entropy * (random - p1)"))
                .withRacedPolicy(CustomPolicy.ofTables(
                        "table",
                        plain.arms().stream().map(GoldenResultsTest::table).toList()));
        race(
                name,
                project,
                5,
                PolicyCatalogue.STANDARD.all(project).stream()
                        .filter(policy -> policy.unavailable(project).isEmpty())
                        .map(policy -> policy.id().key())
                        .toList());
    }

    private static PriorityTable table(Arm arm) {
        int states = arm.stateCount();
        return new PriorityTable(
                arm.observationCount() == 0 ? Matrix.of() : Matrix.of(states, states, (i, j) -> i == j ? 1 : 0),
                Values.of(states, state -> Math.sin(states + 2.0 * state)));
    }

    private void race(String name, Project project, int horizon, List<String> policies) {
        SimulationSettings settings = SimulationSettings.DEFAULT
                .withRuns(24)
                .withHorizon(horizon)
                .withRollout(12, 4)
                .withPolicyNames(policies);
        Comparison comparison = new Race(project.withSimulation(settings), new Solver()).run(Progress.NONE);
        for (PolicyResult result : comparison.policies()) {
            results.put(name + " " + result.id().key(), new double[] {
                result.averageReward().mean(),
                result.discountedReward().mean(),
                result.discountedReward().standardError(),
                result.activationShare().get(0),
                result.impossibleFeedback()
            });
        }
        UpperBound bound = comparison.bound();
        assertThat(bound).isNotNull();
        results.put(name + " bound", new double[] {bound.infinite(), bound.withinHorizon()});
    }

    @Test
    void everyIndexMethodKeepsItsDigits() throws IOException {
        Random random = new Random(2);
        Map<String, Arm> hidden = new LinkedHashMap<>();
        hidden.put("two-state", Instances.twoState());
        hidden.put("three-state", Instances.threeState());
        hidden.put("treated", Instances.treated(random, 3));
        Arm observed = Instances.observed(random, 8);
        for (double discount : new double[] {0.9, 1}) {
            for (IndexMethod method :
                    discount < 1 ? List.of(IndexMethod.GREEDY, IndexMethod.SWEEP) : List.of(IndexMethod.GREEDY)) {
                index("observed", observed, discount, SMALL_SPACE.withMethod(method));
                for (Projection projection : Projection.values()) {
                    IndexSettings settings = SMALL_SPACE.withMethod(method).withProjection(projection);
                    hidden.forEach((name, arm) -> index(name + " " + projection.key(), arm, discount, settings));
                }
            }
            index("two-state", Instances.twoState(), discount, SMALL_SPACE);
        }
        hidden.forEach((name, arm) -> index(name, arm, 0.9, SMALL_SPACE.withMethod(IndexMethod.POINT_BASED)));
        compareWith("indices.txt");
    }

    /** Records the size, both verdicts, the sum of the indices and the first few. */
    private void index(String name, Arm arm, double discount, IndexSettings settings) {
        ArmSolution solution =
                new Solver().solve(Project.of(discount, 1, List.of(arm)).withIndex(settings), 0, Progress.NONE);
        Values indices = solution.result().indices();
        DoubleStream whole = DoubleStream.of(
                indices.size(),
                solution.result().pclIndexable() ? 1 : 0,
                solution.result().indexable() ? 1 : 0,
                indices.stream().sum());
        results.put(
                settings.method().key() + " " + name + " " + discount,
                DoubleStream.concat(whole, indices.stream().limit(5)).toArray());
    }

    private void compareWith(String fileName) throws IOException {
        Path file = FOLDER.resolve(fileName);
        if (Boolean.getBoolean("golden.rewrite")) {
            Files.write(file, results.keySet().stream().map(this::line).toList());
        }
        List<String> names = new ArrayList<>();
        List<String> changed = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            String[] parts = line.split(": ", -1);
            names.add(parts[0]);
            if (results.containsKey(parts[0]) && !agree(parts[1].split(" ", -1), results.get(parts[0]))) {
                changed.add("\nwas " + line + "\nnow " + line(parts[0]));
            }
        }
        assertThat(changed).isEmpty();
        assertThat(results.keySet()).containsExactlyElementsOf(names);
    }

    private String line(String name) {
        return DoubleStream.of(results.get(name))
                .mapToObj(x -> x == (long) x ? Long.toString((long) x) : String.format(Locale.ROOT, "%.12g", x))
                .collect(Collectors.joining(" ", name + ": ", ""));
    }

    private static boolean agree(String[] golden, double[] found) {
        return golden.length == found.length
                && IntStream.range(0, found.length).allMatch(i -> {
                    double expected = Double.parseDouble(golden[i]);
                    return Double.isFinite(expected)
                            ? Math.abs(found[i] - expected) <= TOLERANCE * Math.max(1, Math.abs(expected))
                            : Double.compare(expected, found[i]) == 0;
                });
    }
}
