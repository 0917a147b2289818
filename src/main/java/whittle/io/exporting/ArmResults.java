package whittle.io.exporting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import whittle.belief.BeliefSpace;
import whittle.index.ArmSolution;
import whittle.index.IndexResult;
import whittle.io.table.EstimateCell;
import whittle.io.table.PaperTable;
import whittle.io.table.Table;
import whittle.io.text.NumberText;
import whittle.model.Matrix;
import whittle.model.Project;
import whittle.model.Values;

/**
 * The beliefs of some entries and, if they were solved, their indices: as one table or as variables. The lists are parallel,
 * except that there are no solutions if only beliefs are wanted.
 */
record ArmResults(
        Project project, List<Integer> entries, List<Optional<BeliefSpace>> spaces, List<ArmSolution> solutions)
        implements Exportable {
    private static final Map<String, String> HEADINGS =
            Map.of("myopic", "Myopic value", "error", "Estimated error", "finiteArmIndex", "Finite arm's index");

    @Override
    public List<String> remarks() {
        List<String> lines = new ArrayList<>();
        for (int k = 0; k < entries.size(); k++) {
            String arm = "arm " + (entries.get(k) + 1) + ": ";
            spaces.get(k).ifPresent(space -> lines.add(arm + "epsilonUsed=" + NumberText.format(space.epsilonUsed())));
            if (!solutions.isEmpty()) {
                lines.add(arm + solutions.get(k).headline() + "; "
                        + solutions.get(k).summary() + ".");
                solutions.get(k).remarks().forEach(remark -> lines.add(arm + remark));
            }
        }
        return lines;
    }

    @Override
    public List<ExportVariable> variables() {
        List<ExportVariable> variables = new ArrayList<>();
        for (int k = 0; k < entries.size(); k++) {
            String prefix = ModelVariables.prefix(entries, entries.get(k));
            variables.add(new ExportVariable.Texts(prefix + "states", states(k)));
            spaces.get(k).ifPresent(space -> {
                variables.add(ExportVariable.matrix(
                        prefix + "beliefs", Matrix.of(space.size(), space.states(), space::probability)));
                variables.add(ExportVariable.scalar(prefix + "epsilonUsed", space.epsilonUsed()));
            });
            if (!solutions.isEmpty()) {
                ArmSolution solution = solutions.get(k);
                IndexResult result = solution.result();
                variables.add(ExportVariable.vector(prefix + "indices", result.indices()));
                variables.add(ExportVariable.vector(prefix + "myopic", Values.of(solution.size(), solution::myopic)));
                variables.add(ExportVariable.vector(prefix + "marginalWork", result.marginalWork()));
                variables.add(new ExportVariable.Texts(prefix + "headline", List.of(solution.headline())));
                variables.add(ExportVariable.scalar(prefix + "pclIndexable", ofPcl(result, result.pclIndexable())));
                variables.add(ExportVariable.scalar(prefix + "indexable", result.indexable() ? 1 : 0));
                variables.add(ExportVariable.scalar(prefix + "pclUndecided", ofPcl(result, result.pclUndecided())));
                variables.add(ExportVariable.scalar(
                        prefix + "indexabilityUndecided", result.indexabilityUndecided() ? 1 : 0));
                variables.add(ExportVariable.vector(prefix + "tolerances", result.tolerances()));
                solution.errors().ifPresent(errors -> variables.add(ExportVariable.vector(prefix + "errors", errors)));
                if (result.steps() != null) {
                    variables.add(byStep(prefix + "stepIndices", result.steps().indices()));
                    if (solution.errors().isPresent()) {
                        variables.add(
                                byStep(prefix + "stepErrors", result.steps().tolerances()));
                    }
                }
                if (result.finiteArm() != null) {
                    variables.add(ExportVariable.vector(
                            prefix + "finiteArmIndices", result.finiteArm().indices()));
                }
            }
        }
        return variables;
    }

    private static double ofPcl(IndexResult result, boolean finding) {
        return !result.checksPcl() ? Double.NaN : finding ? 1 : 0;
    }

    private static ExportVariable byStep(String name, List<Values> steps) {
        return ExportVariable.matrix(
                name,
                Matrix.of(
                        steps.size(),
                        steps.get(0).size(),
                        (step, row) -> steps.get(step).get(row)));
    }

    /** A row for each belief, or each state of an observed arm. A probability that does not apply is empty. */
    @Override
    public Table table(List<String> provenance) {
        List<List<String>> names = IntStream.range(0, entries.size())
                .filter(k -> spaces.get(k).isPresent())
                .mapToObj(this::states)
                .distinct()
                .toList();
        int width = names.stream().mapToInt(List::size).max().orElse(0);
        List<String> columns = new ArrayList<>(List.of("arm", "row"));
        for (int i = 0; i < width; i++) {
            columns.add("P(" + (names.size() == 1 ? names.get(0).get(i) : "State " + (i + 1)) + ")");
        }
        columns.addAll(
                solutions.isEmpty()
                        ? List.of()
                        : List.of("index", "myopic", "marginalWork", "error", "finiteArmIndex"));
        Map<String, String> headings = new HashMap<>(HEADINGS);
        int actions =
                solutions.stream().mapToInt(ArmSolution::actionCount).max().orElse(0);
        for (int action = 2; action < actions; action++) {
            columns.addAll(List.of("index" + action, "error" + action));
            headings.put("index" + action, "Index of step " + action);
            headings.put("error" + action, "Error of step " + action);
        }
        Exportable.requireTableFits(
                IntStream.range(0, entries.size()).mapToDouble(this::size).sum(), columns.size());
        List<List<Object>> rows = new ArrayList<>();
        for (int k = 0; k < entries.size(); k++) {
            for (int row = 0; row < size(k); row++) {
                rows.add(row(k, row, width, actions));
            }
        }
        return new Table(columns, rows, provenance, table -> PaperTable.ofKeys(table, headings));
    }

    private List<Object> row(int k, int row, int width, int actions) {
        List<Object> cells = new ArrayList<>(List.of(project.armName(entries.get(k)), row + 1));
        double[] belief = spaces.get(k).map(space -> space.belief(row)).orElse(new double[0]);
        for (int i = 0; i < width; i++) {
            cells.add(i < belief.length ? belief[i] : Double.NaN);
        }
        if (!solutions.isEmpty()) {
            ArmSolution solution = solutions.get(k);
            IndexResult finite = solution.result().finiteArm();
            double error = solution.errors().map(errors -> errors.get(row)).orElse(Double.NaN);
            cells.addAll(List.of(
                    EstimateCell.of(solution.index(row), error),
                    solution.myopic(row),
                    solution.result().marginalWork().get(row),
                    EstimateCell.error(error),
                    finite == null ? Double.NaN : finite.indices().get(row)));
            for (int action = 2; action < actions; action++) {
                boolean has = action < solution.actionCount();
                double own = has
                        ? solution.stepErrors(action)
                                .map(errors -> errors.get(row))
                                .orElse(Double.NaN)
                        : Double.NaN;
                cells.addAll(List.of(
                        EstimateCell.of(has ? solution.stepIndex(action, row) : Double.NaN, own),
                        EstimateCell.error(own)));
            }
        }
        return cells;
    }

    private int size(int k) {
        return spaces.get(k)
                .map(BeliefSpace::size)
                .orElse(project.arms().get(entries.get(k)).stateCount());
    }

    private List<String> states(int k) {
        return ModelVariables.states(project.arms().get(entries.get(k)));
    }
}
