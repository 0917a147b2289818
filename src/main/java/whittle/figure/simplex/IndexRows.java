package whittle.figure.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.io.Provenance;
import whittle.io.table.EstimateCell;
import whittle.io.table.Table;
import whittle.model.Values;
import whittle.study.SolvedArm;

/** Makes a table of an arm's beliefs and indices, for copying and export. */
public final class IndexRows {
    private IndexRows() {}

    /** The given rows in the given order, with further columns by name. */
    public static Table table(SolvedArm arm, int[] rows, Map<String, Values> extra) {
        ArmSolution solution = arm.solution();
        boolean hidden = solution.space().isPresent();
        List<String> columns = new ArrayList<>(List.of(hidden ? "Belief" : "State"));
        if (hidden) {
            IntStream.range(0, solution.states()).mapToObj(arm.arm()::stateName).forEach(columns::add);
            columns.add("Depth");
        }
        columns.addAll(List.of(arm.indexLabel(), "Myopic value", "Marginal work"));
        Map<String, Values> further = new LinkedHashMap<>();
        Values errors = solution.errors().orElse(null);
        if (errors != null) {
            columns.add("Estimated error");
        }
        IndexResult finite = solution.result().finiteArm();
        if (finite != null) {
            further.put("Finite arm's index", finite.indices());
        }
        further.putAll(extra);
        columns.addAll(further.keySet());
        List<List<Object>> cells = new ArrayList<>();
        for (int row : rows) {
            List<Object> line = new ArrayList<>(
                    List.of(hidden ? (Object) (row + 1) : arm.arm().stateName(row)));
            if (hidden) {
                Arrays.stream(arm.belief(row)).forEach(line::add);
                line.add(arm.depth(row));
            }
            line.addAll(List.of(
                    EstimateCell.of(solution.index(row), errors == null ? 0 : errors.get(row)),
                    solution.myopic(row),
                    solution.result().marginalWork().get(row)));
            if (errors != null) {
                line.add(EstimateCell.error(errors.get(row)));
            }
            further.values().forEach(values -> line.add(values.get(row)));
            cells.add(line);
        }
        List<String> provenance = new ArrayList<>(Provenance.of(arm.project()));
        provenance.add("arm: " + arm.name() + "; " + solution.headline() + "; " + solution.summary());
        provenance.addAll(solution.remarks());
        return new Table(columns, cells, provenance);
    }
}
