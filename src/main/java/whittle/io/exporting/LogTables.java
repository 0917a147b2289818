package whittle.io.exporting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.fit.EntryEstimates;
import whittle.fit.Fit;
import whittle.fit.FitText;
import whittle.fit.FittedMatrix;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.index.IndexEstimate;
import whittle.io.Provenance;
import whittle.io.table.EstimateCell;
import whittle.io.table.PaperTable;
import whittle.io.table.Table;
import whittle.model.Matrix;
import whittle.model.Project;

/** Makes the tables in which a fit and an advice are exported. */
public final class LogTables {
    private LogTables() {}

    /** One row for each entry of each matrix. */
    public static Table of(Fit fit, Project project, List<EntryEstimates> entries) {
        return new Table(
                List.of("model", "part", "row", "column", "estimate", "low", "high", "count"),
                rows(entries, FittedMatrix::key),
                Stream.of(
                                Provenance.of(project),
                                List.of(FitText.summary(fit)),
                                entries.stream()
                                        .map(EntryEstimates::method)
                                        .filter(text -> !text.isEmpty())
                                        .distinct()
                                        .toList(),
                                FitText.warnings(fit))
                        .flatMap(List::stream)
                        .toList(),
                table -> PaperTable.ofKeys(
                        new Table(table.columns(), rows(entries, FittedMatrix::title), table.provenance()), Map.of()));
    }

    /** A program reads a matrix's key, and a paper prints its title. */
    private static List<List<?>> rows(List<EntryEstimates> entries, Function<FittedMatrix, String> part) {
        List<List<?>> rows = new ArrayList<>();
        for (EntryEstimates entry : entries) {
            for (FittedMatrix block : entry.blocks()) {
                Matrix low = block.low();
                Matrix high = block.high();
                for (int i = 0; i < block.rows().size(); i++) {
                    for (int j = 0; j < block.columns().size(); j++) {
                        rows.add(List.of(
                                entry.name(),
                                part.apply(block),
                                block.rows().get(i),
                                block.columns().get(j),
                                block.estimate().get(i, j),
                                low == null ? Double.NaN : low.get(i, j),
                                high == null ? Double.NaN : high.get(i, j),
                                block.counts().size() == 0
                                        ? Double.NaN
                                        : block.counts().get(i)));
                    }
                }
            }
        }
        return rows;
    }

    public static Table of(Advice advice) {
        Project project = advice.current().project();
        int states = advice.ranking().stream()
                .mapToInt(choice -> choice.arm().belief().size())
                .max()
                .orElse(0);
        boolean named = advice.current().namesActions();
        int steps = advice.ranking().stream()
                .mapToInt(choice -> choice.arm().steps().indices().size())
                .max()
                .orElse(1);
        List<String> further = Stream.of(
                        Stream.of("action", "actionName", "cost").filter(column -> named),
                        IntStream.rangeClosed(2, steps).mapToObj(step -> "index" + step),
                        IntStream.rangeClosed(1, states).mapToObj(i -> "p" + i))
                .flatMap(columns -> columns)
                .toList();
        List<List<?>> rows = new ArrayList<>();
        for (Advice.Choice choice : advice.ranking()) {
            CurrentBeliefs.Standing arm = choice.arm();
            List<Object> row = new ArrayList<>(List.of(
                    rows.size() + 1L,
                    arm.name(),
                    project.armName(arm.entry()),
                    choice.activate() ? 1L : 0L,
                    EstimateCell.of(arm.index().index(), arm.index().error().orElse(Double.NaN)),
                    EstimateCell.error(arm.index().error().orElse(Double.NaN)),
                    choice.remark(),
                    arm.lastAction(),
                    arm.rested().isPresent() ? (double) arm.rested().getAsLong() : Double.NaN,
                    arm.lastSeen(),
                    choice.chance().orElse(Double.NaN)));
            if (named) {
                row.addAll(List.of((long) choice.action(), choice.actionName(), choice.cost()));
            }
            List<IndexEstimate> own = arm.steps().indices();
            IntStream.range(1, steps)
                    .forEach(k -> row.add(
                            k < own.size()
                                    ? EstimateCell.of(
                                            own.get(k).index(),
                                            own.get(k).error().orElse(Double.NaN))
                                    : (Object) Double.NaN));
            IntStream.range(0, states)
                    .forEach(i -> row.add(i < arm.belief().size() ? arm.belief().get(i) : Double.NaN));
            rows.add(row);
        }
        return new Table(
                Stream.concat(
                                Stream.of(
                                        "rank",
                                        "arm",
                                        "model",
                                        "activate",
                                        "index",
                                        "error",
                                        "remark",
                                        "lastAction",
                                        "rested",
                                        "lastSeen",
                                        "chance"),
                                further.stream())
                        .toList(),
                rows,
                Stream.of(List.of(advice.summary()), Provenance.of(project), advice.notes())
                        .flatMap(List::stream)
                        .toList(),
                table -> PaperTable.ofKeys(table, Map.of()));
    }
}
