package whittle.figure.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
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
        Map<String, IntFunction<Object>> own = new LinkedHashMap<>();
        Map<String, Values> further = new LinkedHashMap<>();
        boolean estimated = solution.errors().isPresent();
        IndexResult finite = solution.result().finiteArm();
        for (SolvedArm step : arm.steps()) {
            Values errors = step.tolerances();
            own.put(step.stepLabel(), row -> EstimateCell.of(step.indices().get(row), estimated ? errors.get(row) : 0));
            if (!arm.hasSteps()) {
                own.put("Myopic value", solution::myopic);
                own.put("Marginal work", solution.result().marginalWork()::get);
            }
            if (estimated) {
                own.put(step.ofStep("Estimated error"), row -> EstimateCell.error(errors.get(row)));
            }
            if (finite != null) {
                further.put(step.ofStep("Finite arm's index"), finite.stepIndices(step.step()));
            }
        }
        columns.addAll(own.keySet());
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
            own.values().forEach(cell -> line.add(cell.apply(row)));
            further.values().forEach(values -> line.add(values.get(row)));
            cells.add(line);
        }
        List<String> provenance = new ArrayList<>(Provenance.of(arm.project()));
        provenance.add("arm: " + arm.name() + "; " + solution.headline() + "; " + solution.summary());
        provenance.addAll(solution.remarks());
        return new Table(columns, cells, provenance);
    }
}
