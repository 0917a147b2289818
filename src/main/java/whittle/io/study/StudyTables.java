package whittle.io.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import whittle.io.table.Table;
import whittle.simulation.Estimate;
import whittle.study.experiment.Column;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyTable;

/** Makes the tables in which a study is exported or copied. */
public final class StudyTables {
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
        return new Table(header, rows, provenance(study, table.columns(), Column::key));
    }

    /** For people: the main columns under their labels, rounded. The status appears if a point is not done. */
    public static Table brief(Study study, StudyTable table) {
        boolean allDone = table.rows().stream()
                .allMatch(row -> row.getOrDefault("status", "done").equals("done"));
        List<Column> columns = table.columns().stream()
                .filter(column -> !column.detail() || (!allDone && column.key().equals("status")))
                .toList();
        return new Table(
                columns.stream().map(Column::label).toList(),
                table.rows().stream()
                        .map(row -> columns.stream()
                                .map(column -> column.text(row.get(column.key())))
                                .toList())
                        .toList(),
                provenance(study, columns, Column::label));
    }

    /** Saves the brief table as .tex, or the full one as .csv or .tsv. */
    public static void write(Study study, StudyTable table, Path file) throws IOException {
        (file.toString().toLowerCase(Locale.ROOT).endsWith(".tex") ? brief(study, table) : full(study, table))
                .write(file);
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
