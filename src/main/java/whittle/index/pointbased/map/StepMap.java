package whittle.index.pointbased.map;

import java.util.Arrays;
import java.util.stream.IntStream;
import whittle.belief.ActionDynamics;
import whittle.index.pointbased.steps.Changes.Change;
import whittle.index.pointbased.steps.PriceTree;
import whittle.index.pointbased.steps.StepSolver;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.RaceBeliefs;
import whittle.model.Progress;
import whittle.numeric.Linear;

/** The step indices of a true arm for races, with an {@link IndexMap} for each action. Any thread may ask. */
public final class StepMap {
    private static final int SOLVED_BELIEFS = 48;

    private final double[] costs;

    /**
     * By action after the rest. The first action of each cost has the map of its index, and every other that of its lead over the
     * first at that price.
     */
    private final IndexMap[] maps;

    /** By action after the rest: what it earns over resting in each state for a unit of cost, which its map leaves out. */
    private final double[][] myopic;

    private StepMap(ActionArm arm) {
        costs = Linear.vector(arm.actions(), arm::cost);
        maps = new IndexMap[costs.length - 1];
        myopic = new double[maps.length][];
        ActionDynamics rest = arm.dynamics.action(0);
        for (int a = 1; a < costs.length; a++) {
            ActionDynamics own = arm.dynamics.action(a);
            boolean step = isStep(a);
            myopic[a - 1] = Linear.vector(arm.states(), i -> step ? (own.reward(i) - rest.reward(i)) / own.cost() : 0);
        }
    }

    /** For an accuracy relative to the price scale. The same arguments give the same digits. */
    public static StepMap of(ActionArm arm, double accuracy, Progress progress) {
        double aim = IndexMap.COARSER * accuracy * arm.priceScale;
        double[][] beliefs = RaceBeliefs.of(arm, IndexTree.beliefs(arm.states()));
        double[][] few = new double[SOLVED_BELIEFS][];
        Arrays.setAll(few, k -> beliefs[k * (beliefs.length / few.length)]);
        StepSolver solver = new StepSolver(arm, few, 8 * IndexMap.COARSER * accuracy, false, progress);
        // The estimates are bounds, and about three times the errors.
        boolean more = solver.advance(progress);
        while (more && solver.meanError() / 3 > aim && solver.tree().work() < IndexMap.MOST_WORK / 4) {
            more = solver.advance(progress);
        }
        StepMap map = new StepMap(arm);
        double error = solver.meanError() / 3;
        for (int a = 1; a < arm.actions(); a++) {
            double scale = map.isStep(a) ? arm.priceScale : arm.rewardScale();
            IndexCell.Source source = map.source(solver.tree(), a, scale);
            map.maps[a - 1] = IndexTree.fit(source, beliefs, aim * scale / arm.priceScale, progress);
            error = Math.max(error, map.maps[a - 1].misfit * arm.priceScale / scale);
        }
        boolean reverses = IntStream.range(0, few.length)
                .anyMatch(k -> solver.changes(k).reversal().isPresent());
        map.first().judged(arm.neverForgets(), aim, error, reverses);
        return map;
    }

    private boolean isStep(int action) {
        return costs[action] > costs[action - 1];
    }

    private IndexCell.Source source(PriceTree tree, int action, double scale) {
        int first = IntStream.rangeClosed(0, action)
                .filter(a -> costs[a] == costs[action])
                .findFirst()
                .orElseThrow();
        long before = tree.work();
        return new IndexCell.Source(
                scale,
                /* smooth= */ false,
                () -> tree.work() - before,
                (belief, guess) -> {
                    Change step = tree.changes(belief).step(action);
                    if (first < action) {
                        double[] lead = tree.lead(belief, step.price(), action, first);
                        return new IndexCell.Solved(belief, Linear.dot(belief, lead), lead);
                    }
                    double[] lead = tree.lead(belief, step.price(), step.action(), step.from());
                    // Where the marginal cost nearly vanishes, the slope holds only for a tiny step.
                    double slope = Math.max(step.slope(), 0.05 * (costs[step.action()] - costs[step.from()]));
                    double lift = step.price() - Linear.dot(belief, lead) / slope;
                    double[] tangent =
                            Linear.vector(belief.length, i -> lead[i] / slope + lift - myopic[action - 1][i]);
                    return new IndexCell.Solved(belief, Linear.dot(belief, tangent), tangent);
                });
    }

    /** The map of the first action after the rest. Its error and its warnings are those of all the steps. */
    public IndexMap first() {
        return maps[0];
    }

    /** Writes the index of each action after the rest. Of actions that cost the same, all but the best get minus infinity. */
    public void at(double[] belief, double[] byAction) {
        double index = Double.POSITIVE_INFINITY;
        double bestLead = 0;
        int holder = 0;
        for (int a = 1; a < costs.length; a++) {
            double value = maps[a - 1].at(belief, Linear.dot(belief, myopic[a - 1]));
            byAction[a] = Double.NEGATIVE_INFINITY;
            if (isStep(a)) {
                index = Math.min(index, value);
                bestLead = 0;
            } else if (value > bestLead) {
                bestLead = value;
                if (holder > 0) {
                    byAction[holder] = Double.NEGATIVE_INFINITY;
                }
            } else {
                continue;
            }
            holder = a;
            byAction[a] = index;
        }
    }
}
