package whittle.io.exporting;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import whittle.index.UpperBound;
import whittle.io.table.PaperTable;
import whittle.io.table.Table;
import whittle.io.text.NumberText;
import whittle.model.Values;
import whittle.simulation.Curve;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;

/** The reward curves of a comparison, as one table or as variables. */
record CurveResults(Comparison comparison) implements Exportable {
    private static final String ERROR = "StandardError";

    @Override
    public List<String> remarks() {
        List<String> lines = new ArrayList<>(comparison.notes());
        UpperBound bound = comparison.bound();
        if (bound != null) {
            lines.add("bound: upperBound=" + NumberText.format(bound.infinite()) + " upperBoundWithinHorizon="
                    + NumberText.format(bound.withinHorizon()));
        }
        if (!comparison.complete()) {
            lines.add("The comparison was stopped early, and has fewer runs than the settings ask for.");
        }
        return lines;
    }

    @Override
    public List<ExportVariable> variables() {
        List<ExportVariable> variables = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        variables.add(ExportVariable.vector("epoch", Values.of(horizon(), t -> t + 1)));
        for (PolicyResult result : comparison.policies()) {
            String prefix = prefix(result.id().key(), taken);
            variables.add(ExportVariable.scalar(prefix + "runs", result.runs()));
            for (Measure measure : Measure.values()) {
                variables.add(ExportVariable.vector(
                        prefix + name(measure), result.curve(measure).mean()));
                variables.add(ExportVariable.vector(
                        prefix + name(measure) + ERROR, result.curve(measure).standardError()));
            }
        }
        UpperBound bound = comparison.bound();
        if (bound != null) {
            variables.add(ExportVariable.scalar("upperBound", bound.infinite()));
            variables.add(ExportVariable.scalar("upperBoundWithinHorizon", bound.withinHorizon()));
        }
        return variables;
    }

    // MATLAB's names begin with a letter, hold only ASCII, and end at 63 characters.
    private static String prefix(String policy, Set<String> taken) {
        String plain = policy.replaceAll("[^A-Za-z0-9]", "_").replaceFirst("^(?![A-Za-z])", "policy_");
        String stem = plain.substring(0, Math.min(32, plain.length()));
        String name = stem;
        for (int number = 2; !taken.add(name); number++) {
            name = stem + number;
        }
        return name + "_";
    }

    /** A row for each policy and epoch. */
    @Override
    public Table table(List<String> provenance) {
        List<String> columns = new ArrayList<>(List.of("policy", "runs", "epoch"));
        for (Measure measure : Measure.values()) {
            columns.addAll(List.of(name(measure), name(measure) + ERROR));
        }
        Exportable.requireTableFits((double) horizon() * comparison.policies().size(), columns.size());
        List<List<Object>> rows = new ArrayList<>();
        for (PolicyResult result : comparison.policies()) {
            for (int t = 0; t < horizon(); t++) {
                List<Object> cells = new ArrayList<>(List.of(result.id().key(), result.runs(), t + 1));
                for (Measure measure : Measure.values()) {
                    Curve curve = result.curve(measure);
                    cells.addAll(
                            List.of(curve.mean().get(t), curve.standardError().get(t)));
                }
                rows.add(cells);
            }
        }
        return new Table(columns, rows, provenance, table -> PaperTable.ofKeys(table, Map.of()));
    }

    private int horizon() {
        return comparison.project().simulation().horizon();
    }

    private static String name(Measure measure) {
        return switch (measure) {
            case PER_EPOCH -> "perEpoch";
            case AVERAGE -> "average";
            case DISCOUNTED -> "discounted";
        };
    }
}
