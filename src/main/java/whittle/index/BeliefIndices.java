package whittle.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.Projector;
import whittle.index.pointbased.map.StepMap;
import whittle.index.truearm.ActionArm;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.Criterion;
import whittle.model.IndexSettings;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Values;

/** The indices of one arm at given beliefs, without the belief space and the verdict where they need neither. */
public final class BeliefIndices {
    private BeliefIndices() {}

    /**
     * By belief, and then by action after the rest. An observed arm whose state is uncertain gets the mean of its states'
     * indices. The arm must be valid.
     */
    public static List<List<IndexEstimate>> steps(
            Arm arm, Criterion criterion, IndexSettings settings, double[][] beliefs, Progress progress) {
        Dynamics dynamics = arm.kind() == ArmKind.HIDDEN ? new Dynamics(arm) : null;
        if (dynamics != null && ArmJob.solvesTrueArm(dynamics, settings)) {
            double accuracy = accuracy(settings);
            return dynamics.isPlain()
                    ? ofTrueArm(new TrueArm(dynamics, criterion.discount()), accuracy, beliefs, progress)
                    : TrueSteps.at(new ActionArm(dynamics, criterion.discount()), beliefs, accuracy, progress);
        }
        ArmSolution solution = new ArmJob(arm, criterion, settings, progress.stage(0, 0)).solve(progress.stage(0, 0.1));
        List<List<IndexEstimate>> indices = new ArrayList<>();
        for (double[] belief : beliefs) {
            progress.step(0.1 + 0.9 * indices.size() / beliefs.length, "Indexing");
            indices.add(
                    dynamics != null
                            ? solution.stepsAt(belief, Progress.until(progress::cancelled))
                            : IntStream.range(1, arm.actionCount())
                                    .mapToObj(action -> mean(solution, action, belief))
                                    .toList());
        }
        return indices;
    }

    /**
     * Actions of one cost share a step index. For a belief, this gives numbers by action that order them as they stand at
     * that price. The rest's is 0. It serves one thread.
     */
    public static Function<double[], double[]> merits(
            Arm arm, Criterion criterion, IndexSettings settings, Progress progress) {
        if (arm.kind() == ArmKind.HIDDEN && ArmJob.solvesTrueArm(new Dynamics(arm), settings)) {
            double accuracy = accuracy(settings);
            StepLookup lookup = Objects.requireNonNull(RaceIndex.ofSteps(
                            StepMap.of(new ActionArm(new Dynamics(arm), criterion.discount()), accuracy, progress))
                    .steps());
            return belief -> {
                double[] merits = new double[arm.actionCount()];
                lookup.at(belief, merits);
                return merits;
            };
        }
        ArmSolution solution = new ArmJob(arm, criterion, settings, progress).solve(progress);
        // Above this price no best action changes, so it stands for an infinite index.
        double highest =
                solution.result().subsidies().filter(Double::isFinite).reduce(0, Math::max) + solution.rewardScale();
        Map<Integer, double[]> known = new HashMap<>();
        IntFunction<double[]> atRow = row -> known.computeIfAbsent(
                row,
                fresh -> IntStream.range(0, arm.actionCount())
                        .mapToDouble(action -> {
                            double price = action == 0 ? 0 : solution.stepIndex(action, row);
                            double finite = Double.isFinite(price) ? price : price > 0 ? highest : 0;
                            return solution.actionAdvantages(row, finite, 1, 1, progress)[action][0];
                        })
                        .toArray());
        Projector projector = solution.space().map(BeliefSpace::projector).orElse(null);
        return belief -> projector != null
                ? atRow.apply(projector.nearest(belief))
                : IntStream.range(0, arm.actionCount())
                        .mapToDouble(action -> IntStream.range(0, belief.length)
                                .mapToDouble(state -> belief[state] * atRow.apply(state)[action])
                                .sum())
                        .toArray();
    }

    private static double accuracy(IndexSettings settings) {
        return settings.accuracy() > 0 ? settings.accuracy() : IndexSettings.DEFAULT.accuracy();
    }

    private static List<List<IndexEstimate>> ofTrueArm(
            TrueArm arm, double accuracy, double[][] beliefs, Progress progress) {
        IndexResult solved = TrueIndices.of(arm, beliefs, accuracy, progress.stage(0, 0.9));
        AverageLimit found = AverageLimit.of(arm, beliefs, solved, accuracy, progress.stage(0.9, 1));
        return IntStream.range(0, beliefs.length)
                .mapToObj(k -> List.of(found.estimate(k, Values.of())))
                .toList();
    }

    private static IndexEstimate mean(ArmSolution solution, int action, double[] belief) {
        ToDoubleFunction<Values> mean = byState -> IntStream.range(0, belief.length)
                .filter(state -> belief[state] > 0)
                .mapToDouble(state -> belief[state] * byState.get(state))
                .sum();
        double index = mean.applyAsDouble(solution.stepIndices(action));
        if (Double.isNaN(index)) {
            throw new InvalidInputException(Problem.of(
                    "discount",
                    "at 1 this arm has infinite indices of both signs, which have no mean. Use a discount below 1."));
        }
        return new IndexEstimate(
                index,
                OptionalDouble.of(mean.applyAsDouble(solution.result().stepTolerances(action))),
                solution.result().converged(),
                Values.of());
    }
}
