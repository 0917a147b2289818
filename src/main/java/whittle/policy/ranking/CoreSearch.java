package whittle.policy.ranking;

import java.util.Arrays;
import whittle.model.InvalidInputException;
import whittle.model.Problem;

/**
 * The combinations of changes to a {@link Knapsack}'s greedy choice that may still lead to the best one. They are kept by rising
 * cost, without any that another beats in both cost and gain. Each is a node, which adds one change to an earlier node.
 */
final class CoreSearch {
    private static final int MOST_NODES = 1 << 21;

    private double[] costs = new double[64];
    private double[] gains = new double[64];
    private int[] parents = new int[64];
    private int[] arms = new int[64];
    private int[] actions = new int[64];
    private int nodes;

    /** Lists of nodes: those before the present arm, those with its actions so far, and the next such list. */
    private int[] before = new int[64];

    private int[] kept = new int[64];
    private int[] merged = new int[64];
    private int count;
    private int best;
    private double price;
    private double room;
    private double mostGain;

    /** For a choice that leaves this room in the budget, of which only so much can be spent in whole units. */
    void begin(double newPrice, double newRoom, double usable) {
        price = newPrice;
        room = newRoom;
        // Gains that differ only by rounding are ties.
        mostGain = price * usable * (1 - 1e-9);
        nodes = 0;
        best = node(-1, 0, 0, 0, 0);
        kept[0] = best;
        count = 1;
    }

    /** Whether a combination with this loss could beat the best so far. */
    boolean mayAfford(double loss) {
        return loss < mostGain - gains[best];
    }

    /** Adds every change of one arm's action to every combination. */
    void tryArm(int arm, int least, int now, double[] armCosts, double[] scores) {
        int earlier = count;
        System.arraycopy(kept, 0, before, 0, earlier);
        for (int action = least; action < scores.length; action++) {
            if (action != now) {
                merge(earlier, arm, action, armCosts[action] - armCosts[now], scores[action] - scores[now]);
            }
        }
    }

    private void merge(int earlier, int arm, int action, double extraCost, double extraGain) {
        int size = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int old = 0, changed = 0; old < count || changed < earlier; ) {
            boolean isOld =
                    changed == earlier || (old < count && costs[kept[old]] <= costs[before[changed]] + extraCost);
            int from = isOld ? kept[old++] : before[changed++];
            double cost = costs[from] + (isOld ? 0 : extraCost);
            double gain = gains[from] + (isOld ? 0 : extraGain);
            if (gain > highest + 1e-12 * mostGain && mayAfford(price * cost - gain)) {
                highest = gain;
                int node = isOld ? from : node(from, arm, action, cost, gain);
                merged[size++] = node;
                best = cost <= room && gain > gains[best] + 1e-12 * mostGain ? node : best;
            }
        }
        int[] free = kept;
        kept = merged;
        merged = free;
        count = size;
    }

    private int node(int parent, int arm, int action, double cost, double gain) {
        if (nodes == costs.length) {
            grow();
        }
        parents[nodes] = parent;
        arms[nodes] = arm;
        actions[nodes] = action;
        costs[nodes] = cost;
        gains[nodes] = gain;
        return nodes++;
    }

    private void grow() {
        if (nodes == MOST_NODES) {
            throw new InvalidInputException(
                    Problem.of(
                            "budget",
                            "too many ways to spend it come close to the best, since the costs have many digits and the gains follow them. Round the costs."));
        }
        costs = Arrays.copyOf(costs, 2 * nodes);
        gains = Arrays.copyOf(gains, 2 * nodes);
        parents = Arrays.copyOf(parents, 2 * nodes);
        arms = Arrays.copyOf(arms, 2 * nodes);
        actions = Arrays.copyOf(actions, 2 * nodes);
        before = Arrays.copyOf(before, 2 * nodes);
        kept = Arrays.copyOf(kept, 2 * nodes);
        merged = Arrays.copyOf(merged, 2 * nodes);
    }

    void applyBest(int[] byArm) {
        for (int node = best; parents[node] >= 0; node = parents[node]) {
            byArm[arms[node]] = actions[node];
        }
    }
}
