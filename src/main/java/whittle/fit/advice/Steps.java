package whittle.fit.advice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import whittle.index.BeliefIndices;
import whittle.index.IndexEstimate;
import whittle.model.Arm;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;

/**
 * The step indices at one belief.
 *
 * @param indices for each action after the rest
 * @param scores by action, as {@link whittle.policy.ranking.StepGrant} takes them: the index, or minus infinity where another
 *     action of the same cost is better, which for a free action may be the rest
 */
public record Steps(List<IndexEstimate> indices, Values scores) {
    /** One for each belief. Equal beliefs are indexed once. */
    static List<Steps> at(Arm model, Project project, List<Values> beliefs, Progress progress) {
        List<Values> distinct = beliefs.stream().distinct().toList();
        double[][] rows = distinct.stream().map(Values::toArray).toArray(double[][]::new);
        List<List<IndexEstimate>> indices =
                BeliefIndices.steps(model.essence(), project.criterion(), project.index(), rows, progress);
        boolean ties = IntStream.range(1, model.actionCount())
                .anyMatch(action -> model.cost(action) == model.cost(action - 1));
        Function<double[], double[]> worth = ties
                ? BeliefIndices.merits(
                        model.essence(), project.criterion(), project.index(), Progress.until(progress::cancelled))
                : belief -> new double[model.actionCount()];
        Map<Values, Steps> byBelief = new HashMap<>();
        for (int k = 0; k < rows.length; k++) {
            List<IndexEstimate> own = indices.get(k);
            double[] merit = worth.apply(rows[k]);
            byBelief.put(
                    distinct.get(k),
                    new Steps(
                            own,
                            Values.of(
                                    model.actionCount(),
                                    action -> action > 0 && isBestOfItsCost(model, merit, action)
                                            ? own.get(action - 1).index()
                                            : Double.NEGATIVE_INFINITY)));
        }
        return beliefs.stream()
                .map(belief -> Objects.requireNonNull(byBelief.get(belief)))
                .toList();
    }

    private static boolean isBestOfItsCost(Arm model, double[] merit, int action) {
        return IntStream.range(0, merit.length)
                .filter(other -> model.cost(other) == model.cost(action))
                .noneMatch(other -> merit[other] > merit[action] || (merit[other] == merit[action] && other < action));
    }
}
