package whittle.ui.beliefs.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import whittle.figure.simplex.Shading;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.io.latex.Maths;
import whittle.model.IndexMethod;
import whittle.model.NumberColumn;
import whittle.model.Numbers;
import whittle.model.Values;
import whittle.study.SolvedArm;

/**
 * One numeric column of the index table.
 *
 * @param word what a filter calls it
 */
record IndexColumn(String title, String word, IntToDoubleFunction value, IntFunction<String> cell) {
    /** What may stand before the index in a narrow window, in letters: four states with short names. */
    private static final int MOST_LEADING_LETTERS = 26;

    private static final int NUMBER_LETTERS = 6;
    private static final int MOST_STATE_COLUMNS = 30;
    private static final char FIGURE_SPACE = '\u2007';

    private static IndexColumn plain(
            String title, String word, IntToDoubleFunction value, DoubleFunction<String> format) {
        return new IndexColumn(title, word, value, row -> format.apply(value.applyAsDouble(row)));
    }

    /** Each number has only the digits that its own error supports. */
    private static IndexColumn measured(String title, String word, Values numbers, Values errors, NumberColumn format) {
        return new IndexColumn(title, word, numbers::get, row -> format.text(numbers.get(row), errors.get(row)));
    }

    /** Each number goes down to the digit of its estimated error, and the decimal points line up. */
    private static IndexColumn estimated(
            String title, String word, Values numbers, Values errors, NumberColumn format) {
        return new IndexColumn(
                title,
                word,
                numbers::get,
                row -> format.aligned(
                        format.estimate(numbers.get(row), errors.get(row)), numbers.get(row), FIGURE_SPACE));
    }

    static List<IndexColumn> of(SolvedArm arm, Optional<IndexResult> check, Optional<Shading> priorities) {
        ArmSolution solution = arm.solution();
        DoubleFunction<String> whole = value -> String.valueOf((long) value);
        IndexResult result = solution.result();
        NumberColumn reward = NumberColumn.of(result.indices(), errors(arm.atStep(1)), 5);
        boolean estimated = solution.space().isPresent() && solution.errors().isPresent();
        String title = solution.isDraft() || result.givesWhittleIndices() ? "Index" : "Priority";
        List<IndexColumn> columns = new ArrayList<>(List.of(plain("#", "number", row -> row + 1, whole)));
        if (!hasBar(arm)) {
            columns.addAll(probabilities(arm));
        }
        List<SolvedArm> steps = arm.steps();
        for (SolvedArm step : steps) {
            String own = heading(title, step);
            NumberColumn format = NumberColumn.of(step.indices(), errors(step), 5);
            columns.add(
                    estimated
                            ? estimated(own, word("index", step), step.indices(), errors(step), format)
                            : measured(own, word("index", step), step.indices(), errors(step), format));
        }
        if (estimated) {
            columns.add(plain(
                    "Error",
                    "error",
                    row -> steps.stream()
                            .mapToDouble(step -> step.tolerances().get(row))
                            .max()
                            .orElseThrow(),
                    error -> Double.isFinite(error) ? NumberColumn.error(error) : "…"));
        }
        priorities.ifPresent(own ->
                columns.add(plain(own.label(), "policy", own.values()::get, value -> Numbers.significant(value, 5))));
        IndexResult finite = result.finiteArm();
        if (finite != null) {
            String method = finite.method() == IndexMethod.GREEDY ? "Greedy" : "Sweep";
            steps.forEach(step -> columns.add(measured(
                    heading(method, step),
                    word(finite.method().key(), step),
                    finite.stepIndices(step.step()),
                    finite.stepTolerances(step.step()),
                    reward)));
        } else if (solution.isDraft() && arm.project().index().method() == IndexMethod.AUTO && !arm.hasSteps()) {
            columns.add(new IndexColumn("Greedy", "greedy", row -> Double.NaN, row -> "…"));
        }
        check.ifPresent(other -> steps.forEach(step -> {
            Values second = other.stepIndices(step.step());
            columns.add(estimated(
                    heading("Point-based", step),
                    word("point-based", step),
                    second,
                    other.stepTolerances(step.step()),
                    reward));
            columns.add(plain(
                    heading("Difference", step),
                    word("difference", step),
                    row -> step.indices().get(row) - second.get(row),
                    reward::text));
        }));
        if (!arm.hasSteps()) {
            columns.add(plain("Myopic", "myopic", solution::myopic, reward::text));
            columns.add(plain(
                    "Work",
                    "work",
                    solution.result().marginalWork()::get,
                    value -> solution.isDraft() ? "…" : Numbers.fixed(value, estimated ? 2 : 3)));
        }
        if (solution.space().isPresent()) {
            columns.add(plain("Depth", "depth", arm::depth, whole));
        }
        if (hasBar(arm)) {
            columns.addAll(probabilities(arm));
        }
        return columns;
    }

    /** A first draft has no error estimate yet, and about two digits. */
    private static Values errors(SolvedArm step) {
        ArmSolution solution = step.solution();
        double rough = 0.05 * solution.rewardScale();
        return Double.isFinite(solution.result().tolerance())
                ? step.tolerances()
                : Values.of(solution.size(), row -> rough);
    }

    private static String word(String word, SolvedArm step) {
        return step.step() == 1 ? word : word + step.step();
    }

    private static String heading(String title, SolvedArm step) {
        return step.hasSteps() ? title + ": " + Maths.plain(step.stepName()) : title;
    }

    /** Whether a belief is too long to stand first in numbers. A bar then stands there, and the numbers last. */
    static boolean hasBar(SolvedArm arm) {
        return arm.solution().space().isPresent()
                && arm.solution().states() > 2
                && IntStream.range(0, arm.solution().states())
                                .map(state -> Math.max(
                                        NUMBER_LETTERS,
                                        arm.arm().stateName(state).length()))
                                .sum()
                        > MOST_LEADING_LETTERS;
    }

    private static List<IndexColumn> probabilities(SolvedArm arm) {
        ArmSolution solution = arm.solution();
        return IntStream.range(0, solution.space().isEmpty() ? 0 : Math.min(MOST_STATE_COLUMNS, solution.states()))
                .mapToObj(state -> plain(
                        arm.arm().stateName(state),
                        "p" + (state + 1),
                        row -> solution.probability(row, state),
                        value -> Numbers.fixed(value, 3)))
                .toList();
    }

    String text(int row) {
        return cell.apply(row);
    }
}
