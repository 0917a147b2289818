package whittle.ui.beliefs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.model.Numbers;
import whittle.study.SolvedArm;

/**
 * One numeric column of the index table.
 *
 * @param word what a filter calls it
 */
record IndexColumn(String title, String word, IntToDoubleFunction value, DoubleFunction<String> format) {
    private static final int MOST_STATE_COLUMNS = 30;

    static List<IndexColumn> of(SolvedArm arm, Optional<IndexResult> check) {
        ArmSolution solution = arm.solution();
        DoubleFunction<String> whole = value -> String.valueOf((long) value);
        DoubleFunction<String> reward = Numbers.column(
                solution.result().indices().stream().map(Math::abs).max().orElseThrow(), 5);
        List<IndexColumn> columns = new ArrayList<>(List.of(
                new IndexColumn("#", "number", row -> row + 1, whole),
                new IndexColumn(
                        solution.result().indexable() ? "Index" : "Priority", "index", solution::index, reward)));
        check.ifPresent(other -> {
            columns.add(new IndexColumn("Point-based", "point-based", other.indices()::get, reward));
            columns.add(new IndexColumn(
                    "Difference",
                    "difference",
                    row -> solution.index(row) - other.indices().get(row),
                    reward));
        });
        columns.add(new IndexColumn("Myopic", "myopic", solution::myopic, reward));
        columns.add(new IndexColumn(
                "Work", "work", solution.result().marginalWork()::get, value -> Numbers.fixed(value, 3)));
        if (solution.space().isPresent()) {
            IntStream.range(0, Math.min(MOST_STATE_COLUMNS, solution.states()))
                    .forEach(state -> columns.add(new IndexColumn(
                            arm.arm().stateName(state),
                            "p" + (state + 1),
                            row -> solution.probability(row, state),
                            value -> Numbers.fixed(value, 3))));
            columns.add(new IndexColumn("Depth", "depth", arm::depth, whole));
        }
        return columns;
    }

    String text(int row) {
        return format.apply(value.applyAsDouble(row));
    }
}
