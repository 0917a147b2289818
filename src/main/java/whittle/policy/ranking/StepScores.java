package whittle.policy.ranking;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import whittle.belief.BeliefSpace;
import whittle.belief.Projector;
import whittle.index.ArmSolution;
import whittle.index.RaceIndex;
import whittle.index.StepIndices;
import whittle.index.StepLookup;
import whittle.model.Arm;
import whittle.model.Projection;
import whittle.policy.Preparation;
import whittle.policy.ranking.ScoringPolicy.Scores;
import whittle.simulation.Population;

/** The step indices of every arm of a race, as scores. An arm with two actions is looked up as the Whittle policy does. */
public final class StepScores implements Supplier<Scores> {
    private final Population population;
    private final WhittlePolicy twoActions;

    /** By type of arm. */
    private final RaceIndex[] indices;

    /** By type, row and action, for an arm with more than two actions whose indices are a finite arm's. */
    private final double[][][] tables;

    public StepScores(Preparation preparation) {
        population = preparation.population();
        twoActions = new WhittlePolicy(preparation);
        List<RaceIndex> byEntry = preparation.inputs().indices(preparation.progress());
        indices = new RaceIndex[population.types().size()];
        for (int arm = 0; arm < population.size(); arm++) {
            indices[population.typeOf(arm)] = byEntry.get(population.entryOf(arm));
        }
        tables = new double[indices.length][][];
        List<Arm> arms = population.types().stream().map(type -> type.arm()).toList();
        Arrays.setAll(tables, type -> table(arms.get(type), indices[type]));
    }

    private static double[][] table(Arm arm, RaceIndex index) {
        ArmSolution solution = index.solution();
        // A free action has an infinite index even where the rest is better, so it needs the table.
        if (solution == null
                || (arm.actionCount() == 2
                        && arm.cost(1) > 0
                        && solution.space().isPresent())) {
            return new double[0][];
        }
        StepIndices steps = solution.result().steps();
        double[][] table = new double[solution.size()][arm.actionCount()];
        for (int row = 0; row < table.length; row++) {
            for (int action = 1; action < arm.actionCount(); action++) {
                double price = steps == null ? solution.index(row) : steps.index(action, row);
                int best = steps == null ? action : steps.bestAction(row, Math.nextDown(price));
                // Actions of equal cost share an index, and only the best of them is wanted.
                table[row][action] =
                        best != action && arm.cost(best) == arm.cost(action) ? Double.NEGATIVE_INFINITY : price;
            }
        }
        return table;
    }

    @Override
    public Scores get() {
        RankingPolicy.Priorities whittle = twoActions.priorities();
        Scores[] byType = new Scores[indices.length];
        Arrays.setAll(byType, type -> reader(type, whittle));
        return (known, arm, byAction) -> byType[population.typeOf(arm)].of(known, arm, byAction);
    }

    private Scores reader(int type, RankingPolicy.Priorities whittle) {
        StepLookup lookup = indices[type].steps();
        double[][] table = tables[type];
        if (lookup != null) {
            return (known, arm, byAction) -> lookup.at(known.belief(arm), byAction);
        }
        if (table.length == 0) {
            return (known, arm, byAction) -> byAction[1] = whittle.of(known, arm);
        }
        BeliefSpace space =
                Objects.requireNonNull(indices[type].solution()).space().orElse(null);
        return space == null
                ? (known, arm, byAction) -> copy(table[known.state(arm)], byAction)
                : projected(space, table);
    }

    private static Scores projected(BeliefSpace space, double[][] table) {
        Projector projector = space.projector();
        double[][] byAction = new double[table[0].length][];
        Arrays.setAll(
                byAction,
                action -> Arrays.stream(table).mapToDouble(row -> row[action]).toArray());
        return (known, arm, scores) -> {
            copy(table[projector.nearest(known.belief(arm))], scores);
            for (int action = 1; action < scores.length && space.projection() != Projection.NEAREST; action++) {
                // An infinite index cannot be mixed with others, so beside one the nearest belief's stands.
                double mixed = projector.interpolate(known.belief(arm), byAction[action]);
                scores[action] = Double.isFinite(mixed) && Double.isFinite(scores[action]) ? mixed : scores[action];
            }
        };
    }

    private static void copy(double[] row, double[] byAction) {
        for (int action = 1; action < byAction.length; action++) {
            byAction[action] = row[action];
        }
    }
}
