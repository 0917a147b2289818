package whittle.policy.ranking;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.simulation.Budget;

class AllocationTest {
    private static Budget budget(int arms, double limit) {
        return new Budget(arms, true, limit, true);
    }

    /** Halves, which may be equal or free, or else any numbers. */
    private static double[][] costs(Random random, int arms, boolean halves) {
        double[][] costs = new double[arms][];
        for (int arm = 0; arm < arms; arm++) {
            costs[arm] = new double[2 + random.nextInt(3)];
            for (int action = 1; action < costs[arm].length; action++) {
                costs[arm][action] = costs[arm][action - 1] + (halves ? 0.5 * random.nextInt(4) : random.nextDouble());
            }
        }
        return costs;
    }

    private static double total(double[][] table, int[] actions) {
        return IntStream.range(0, actions.length)
                .mapToDouble(arm -> table[arm][actions[arm]])
                .sum();
    }

    private static double best(double[][] costs, double[][] gains, int arm, double left) {
        double best = arm == costs.length ? 0 : Double.NEGATIVE_INFINITY;
        for (int action = 0; arm < costs.length && action < costs[arm].length && costs[arm][action] <= left; action++) {
            best = Math.max(best, gains[arm][action] + best(costs, gains, arm + 1, left - costs[arm][action]));
        }
        return best;
    }

    @Test
    void theKnapsackMatchesEnumeration() {
        Random random = new Random(1);
        for (int trial = 0; trial < 4000; trial++) {
            double[][] costs = costs(random, 1 + random.nextInt(7), trial % 2 == 0);
            double limit = 0.25 * random.nextInt(24);
            Knapsack knapsack = new Knapsack(budget(costs.length, limit), costs);
            for (int arm = 0; arm < costs.length; arm++) {
                for (int action = 1; action < costs[arm].length; action++) {
                    knapsack.scores(arm)[action] = trial % 3 == 0
                            ? random.nextInt(5) - 1
                            : trial % 3 == 1 ? costs[arm][action] + 0.1 * random.nextGaussian() : random.nextGaussian();
                }
            }
            int[] actions = new int[costs.length];
            knapsack.allocate(actions);
            assertTrue(total(costs, actions) <= limit + 1e-9);
            assertEquals(
                    best(costs, knapsack.scores, 0, limit), total(knapsack.scores, actions), 1e-8, "trial " + trial);
        }
    }

    @Test
    void amongManyCopiesItMatchesATableOverTheBudget() {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            double[][] kinds = costs(random, 3, true);
            double[][] gains = Arrays.stream(kinds)
                    .map(own -> Arrays.stream(own)
                            .map(cost -> cost * (1 + 0.1 * random.nextInt(3)))
                            .toArray())
                    .toArray(double[][]::new);
            double[][] costs =
                    IntStream.range(0, 90).mapToObj(arm -> kinds[arm % 3]).toArray(double[][]::new);
            int halves = random.nextInt(120);
            Knapsack knapsack = new Knapsack(budget(90, halves / 2.0), costs);
            double[] best = new double[halves + 1];
            for (int arm = 0; arm < 90; arm++) {
                System.arraycopy(gains[arm % 3], 0, knapsack.scores(arm), 0, costs[arm].length);
                double[] before = best.clone();
                for (int action = 1; action < costs[arm].length; action++) {
                    int size = (int) (2 * costs[arm][action]);
                    for (int room = size; room <= halves; room++) {
                        best[room] = Math.max(best[room], before[room - size] + gains[arm % 3][action]);
                    }
                }
            }
            int[] actions = new int[90];
            knapsack.allocate(actions);
            assertTrue(total(costs, actions) <= halves / 2.0);
            assertEquals(best[halves], total(knapsack.scores, actions), 1e-8, "trial " + trial);
        }
    }

    @Test
    void stepsAreGrantedAsASortedListWouldBe() {
        Random random = new Random(3);
        for (int trial = 0; trial < 2000; trial++) {
            double[][] costs = costs(random, 1 + random.nextInt(8), true);
            double left = 0.5 * random.nextInt(12);
            StepGrant grant = new StepGrant(budget(costs.length, left), costs);
            List<int[]> steps = new ArrayList<>();
            for (int arm = 0; arm < costs.length; arm++) {
                double index = random.nextInt(5);
                for (int action = 1; action < costs[arm].length; action++) {
                    grant.scores(arm)[action] = index;
                    index -= random.nextInt(2);
                    steps.add(new int[] {arm, action});
                }
            }
            steps.sort(Comparator.comparingDouble(step -> -grant.scores(step[0])[step[1]]));
            int[] expected = new int[costs.length];
            for (int[] step : steps) {
                double cost = costs[step[0]][step[1]] - costs[step[0]][step[1] - 1];
                if (grant.scores(step[0])[step[1]] > 0 && expected[step[0]] == step[1] - 1 && cost <= left) {
                    expected[step[0]]++;
                    left -= cost;
                }
            }
            int[] actions = new int[costs.length];
            grant.allocate(actions);
            assertArrayEquals(expected, actions, "trial " + trial);
        }
    }
}
