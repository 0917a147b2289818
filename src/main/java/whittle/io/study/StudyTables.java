package whittle.io.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import whittle.io.table.PaperColumn;
import whittle.io.table.PaperLayout;
import whittle.io.table.PaperTable;
import whittle.io.table.Table;
import whittle.io.table.TableChoices;
import whittle.model.Numbers;
import whittle.simulation.Estimate;
import whittle.study.experiment.Column;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyTable;

/** Makes the tables in which a study is exported or copied. */
public final class StudyTables {
    /** These tell how a point was computed, and not what it found. */
    private static final Set<String> DIAGNOSTICS = Set.of("epsilonUsed", "pclArms", "seconds");

    private StudyTables() {}

    /** For programs: every column under its key, at full precision. An estimate takes three: mean, low and high. */
    public static Table full(Study study, StudyTable table) {
        List<String> header = new ArrayList<>();
        for (Column column : table.columns()) {
            header.add(column.key());
            if (column.type() == Column.Type.ESTIMATE) {
                header.addAll(List.of(column.key() + "Low", column.key() + "High"));
            }
        }
        List<List<Object>> rows = new ArrayList<>();
        for (Map<String, Object> row : table.rows()) {
            List<Object> cells = new ArrayList<>();
            for (Column column : table.columns()) {
                Object cell = row.getOrDefault(column.key(), "");
                if (cell instanceof Estimate estimate) {
                    boolean known = estimate.samples() > 1;
                    cells.addAll(List.of(estimate.mean(), known ? estimate.low() : "", known ? estimate.high() : ""));
                } else {
                    cells.addAll(column.type() == Column.Type.ESTIMATE ? List.of("", "", "") : List.of(cell));
                }
            }
            rows.add(cells);
        }
        return new Table(header, rows, provenance(study, table.columns(), Column::key), full -> inPrint(study, table));
    }

    /** The diagnostics are among the usual columns only where there is room for them. */
    private static PaperTable inPrint(Study study, StudyTable table) {
        PaperTable fuller = inPrint(study, table, main(table));
        return PaperLayout.of(fuller, TableChoices.USUAL).fitsEasily()
                ? fuller
                : inPrint(
                        study,
                        table,
                        main(table).stream()
                                .filter(column -> !DIAGNOSTICS.contains(column.key()))
                                .toList());
    }

    private static PaperTable inPrint(Study study, StudyTable table, List<Column> main) {
        List<PaperColumn> columns = table.columns().stream()
                .map(column ->
                        new PaperColumn(column.key(), column.label(), printed(column, table), main.contains(column)))
                .toList();
        boolean estimates = main.stream().anyMatch(column -> column.type() == Column.Type.ESTIMATE);
        return new PaperTable(
                columns,
                estimates ? List.of(PaperTable.MARGINS) : List.of(),
                provenance(study, main(table), Column::label));
    }

    private static List<Object> printed(Column column, StudyTable table) {
        List<Object> cells = table.rows().stream()
                .map(row -> row.getOrDefault(column.key(), ""))
                .toList();
        boolean typed = !column.measured()
                && cells.stream()
                        .allMatch(cell -> !(cell instanceof Double number)
                                || column.text(number).equals(Numbers.exact(number)));
        return cells.stream()
                .map(cell -> cell instanceof Estimate estimate
                        ? new PaperColumn.Mean(estimate, PaperColumn.Standing.UNMARKED)
                        : typed && cell instanceof Double number ? BigDecimal.valueOf(number) : cell)
                .toList();
    }

    /** The status is among them if a point is not done. If all are, a column that none has filled is not. */
    private static List<Column> main(StudyTable table) {
        boolean allDone = table.rows().stream()
                .allMatch(row -> row.getOrDefault("status", "done").equals("done"));
        return table.columns().stream()
                .filter(column -> !column.detail() || (!allDone && column.key().equals("status")))
                .filter(column -> !allDone
                        || table.rows().isEmpty()
                        || table.rows().stream().anyMatch(row -> row.get(column.key()) != null))
                .toList();
    }

    /** For people: the main columns under their labels, rounded. */
    public static Table brief(Study study, StudyTable table) {
        List<Column> columns = main(table);
        return new Table(
                columns.stream().map(Column::label).toList(),
                table.rows().stream()
                        .map(row -> columns.stream()
                                .map(column -> column.text(row.get(column.key())))
                                .toList())
                        .toList(),
                provenance(study, columns, Column::label));
    }

    private static List<String> provenance(Study study, List<Column> columns, Function<Column, String> name) {
        List<String> lines = new ArrayList<>(List.of("title: " + study.title()));
        lines.addAll(study.settings());
        if (columns.stream().anyMatch(column -> column.type() == Column.Type.ESTIMATE)) {
            lines.add("intervals: 95%");
        }
        String measured = columns.stream().filter(Column::measured).map(name).collect(Collectors.joining(", "));
        if (!measured.isEmpty()) {
            lines.add("measured, so different in each run: " + measured);
        }
        return lines;
    }
}
