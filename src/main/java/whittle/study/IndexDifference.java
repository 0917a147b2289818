package whittle.study;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.index.ArmSolution;
import whittle.index.BeliefIndices;
import whittle.index.IndexEstimate;
import whittle.model.IndexMethod;
import whittle.model.InvalidInputException;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * One arm's index less another's, at the first arm's rows and for each one's step in view. States are matched by their places. Two hidden arms list
 * different beliefs, so both are taken as true arms, whatever the project's method.
 *
 * @param values NaN where both indices are the same infinity
 * @param error the largest sum of the two estimated errors
 * @param converged whether both arms' indices reached their accuracy
 */
public record IndexDifference(Values values, double error, boolean converged) {
    private record Indices(Values values, Values errors, boolean converged) {}

    /** Why the two arms have no difference, if they have none. */
    public static Optional<String> obstacle(SolvedArm first, SolvedArm second) {
        ArmSolution one = first.solution();
        ArmSolution other = second.solution();
        if (one.space().isPresent() != other.space().isPresent()) {
            return Optional.of("Cannot subtract: one arm is hidden, and the other is fully observed.");
        }
        if (first.arm().actionCount() != second.arm().actionCount()) {
            return Optional.of("Cannot subtract: the arms have " + first.arm().actionCount() + " and "
                    + second.arm().actionCount() + " actions.");
        }
        return one.states() == other.states()
                ? Optional.empty()
                : Optional.of("Cannot subtract: the arms have " + one.states() + " and " + other.states() + " states.");
    }

    public static IndexDifference of(SolvedArm first, SolvedArm second, Progress progress) {
        obstacle(first, second).ifPresent(reason -> {
            throw new InvalidInputException(reason);
        });
        Indices own =
                first.solution().errors().isPresent() ? listed(first) : atRowsOf(first, first, progress.stage(0, 0.5));
        Indices other =
                first.solution().space().isEmpty() ? listed(second) : atRowsOf(first, second, progress.stage(0.5, 1));
        int size = first.solution().size();
        return new IndexDifference(
                Values.of(size, row -> own.values.get(row) - other.values.get(row)),
                IntStream.range(0, size)
                        .mapToDouble(row -> own.errors.get(row) + other.errors.get(row))
                        .max()
                        .orElseThrow(),
                own.converged && other.converged);
    }

    private static Indices listed(SolvedArm arm) {
        return new Indices(
                arm.indices(), arm.tolerances(), arm.solution().result().converged());
    }

    private static Indices atRowsOf(SolvedArm listing, SolvedArm arm, Progress progress) {
        List<IndexEstimate> found = BeliefIndices.steps(
                        arm.arm().essence(),
                        arm.project().criterion(),
                        arm.project().index().withMethod(IndexMethod.POINT_BASED),
                        IntStream.range(0, listing.solution().size())
                                .mapToObj(listing::belief)
                                .toArray(double[][]::new),
                        progress)
                .stream()
                .map(steps -> steps.get(arm.step() - 1))
                .toList();
        return new Indices(
                Values.of(found.size(), row -> found.get(row).index()),
                Values.of(found.size(), row -> found.get(row).error().orElseThrow()),
                found.stream().allMatch(IndexEstimate::converged));
    }

    /** Its range and its error, in a line. */
    public String summary() {
        DoubleSummaryStatistics range =
                values.stream().filter(value -> !Double.isNaN(value)).summaryStatistics();
        if (range.getCount() == 0) {
            return "Cannot subtract: every index is infinite";
        }
        return "Difference from " + text(range.getMin()) + " to " + text(range.getMax())
                + (converged ? ", ± " + NumberColumn.error(error) : ", accuracy not reached");
    }

    private static String text(double value) {
        return Numbers.significant(value, 3).replace('-', '−');
    }
}
