package whittle.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import whittle.Engine;
import whittle.model.Action;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Project;
import whittle.model.Rules;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;

class RulesTest {
    private static Arm costing(double... costs) {
        List<Action> actions = new ArrayList<>();
        Arrays.stream(costs).forEach(cost -> actions.add(Action.of(cost, Matrix.identity(1), Matrix.vector(0))));
        return Arm.empty(ArmKind.OBSERVED).withActions(actions);
    }

    private static Project project(double budget, Rules rules, double... leastCosts) {
        return Project.of(
                        0.9,
                        1,
                        Arrays.stream(leastCosts)
                                .mapToObj(cost -> costing(0, cost, cost + 1))
                                .toList())
                .withBudget(budget)
                .withRules(rules);
    }

    private static boolean canPack(double[] costs, int next, double[] room) {
        boolean can = next == costs.length;
        for (int epoch = 0; !can && epoch < room.length; epoch++) {
            room[epoch] -= costs[next];
            can = room[epoch] >= 0 && canPack(costs, next + 1, room);
            room[epoch] += costs[next];
        }
        return can;
    }

    @Test
    void rulesAreKeptWheneverTheyCanBeAndRefusedOtherwise() {
        Random random = new Random(1);
        int kept = 0;
        for (int trial = 0; trial < 1500; trial++) {
            double[] costs =
                    random.ints(2 + random.nextInt(7), 1, 6).asDoubleStream().toArray();
            int most = random.nextInt(4);
            double budget = Math.ceil(Arrays.stream(costs).sum() / (most + 1)) + random.nextInt(3) - 1;
            Project project = project(budget, new Rules(random.nextInt(most + 1), most), costs);
            double[] room = new double[most + 1];
            Arrays.fill(room, budget);
            if (canPack(costs, 0, room)) {
                playCarelessly(project, random);
                kept++;
            } else {
                String message = assertThrows(
                                InvalidInputException.class,
                                () -> Engine.population(project).firstRound())
                        .getMessage();
                assertTrue(message.contains("mostRest"), message);
            }
        }
        assertTrue(kept > 400 && kept < 1200, "kept " + kept);
    }

    private static void playCarelessly(Project project, Random random) {
        double budget = project.budget().orElseThrow();
        Policy.Player careless = new Policy.Player() {
            @Override
            public void choose(Knowledge known, int[] chosen) {
                throw new AssertionError("a budget asks for actions");
            }

            @Override
            public void chooseActions(Knowledge known, int[] actions) {
                int arm = random.nextInt(actions.length);
                int action = random.nextInt(3);
                actions[arm] = known.cost(arm, action) <= budget ? action : 0;
            }
        };
        Environment environment = Engine.environment(project);
        for (int run = 0; run < 2; run++) {
            environment.reset(1, run);
            int[] last = new int[project.armCount()];
            Arrays.fill(last, -1);
            for (int epoch = 0; epoch < 12; epoch++) {
                Outcome outcome = environment.step(careless);
                double cost = 0;
                for (int arm = 0; arm < last.length; arm++) {
                    cost += project.arms().get(arm).cost(outcome.action(arm));
                    if (outcome.wasActive(arm)) {
                        assertTrue(last[arm] < 0
                                || epoch - last[arm] > project.rules().leastRest());
                        last[arm] = epoch;
                    }
                    assertTrue(epoch - last[arm] <= project.rules().mostRest());
                }
                assertTrue(cost <= budget);
            }
        }
    }

    @Test
    void aRankingKeepsItsFavouritesUntilTheOthersCannotWait() {
        Project project = Project.of(
                        0.9, 2, List.of(costing(0, 1).plain().orElseThrow().withCopies(7)))
                .withRules(new Rules(0, 3));
        Policy.Player lowestFirst = new Policy.Player() {
            @Override
            public void choose(Knowledge known, int[] chosen) {
                Arrays.setAll(chosen, place -> place);
            }

            @Override
            public OptionalDouble priority(Knowledge known, int arm) {
                return OptionalDouble.of(-arm);
            }
        };
        Environment environment = Engine.environment(project);
        environment.reset(1, 0);
        for (int[] expected : new int[][] {{0, 1}, {0, 2}, {3, 4}, {5, 6}, {0, 1}, {0, 2}}) {
            assertArrayEquals(expected, environment.ask(lowestFirst));
            environment.step(lowestFirst);
        }
    }

    @Test
    void aStepThatBreaksARuleOrTheBudgetMovesNothing() {
        Environment environment = Engine.environment(project(2, new Rules(1, 2), 1, 1));
        environment.reset(1, 0);
        environment.stepActions(new int[] {2, 0});
        assertThrows(InvalidInputException.class, () -> environment.stepActions(new int[] {1, 0}));
        environment.stepActions(new int[] {0, 0});
        assertThrows(InvalidInputException.class, () -> environment.stepActions(new int[] {1, 0}));
        assertThrows(InvalidInputException.class, () -> environment.stepActions(new int[] {1, 2}));
        assertThrows(InvalidInputException.class, () -> environment.stepActions(new int[] {0, 3}));
        assertEquals(2, environment.beliefs().epoch());
    }
}
