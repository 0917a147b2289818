package whittle.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import whittle.io.study.StudyTables;
import whittle.io.table.Table;
import whittle.simulation.Estimate;
import whittle.study.experiment.Column;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyTable;
import whittle.study.paper.BuiltInStudy;

/** Prints the finished points of a study for {@code whittle study}, a row for each. */
public record StudyOutput(Study study, List<PointResult> results) {
    public StudyTable table() {
        StudyTable all = study.table(results);
        return new StudyTable(
                all.columns(),
                results.stream().map(result -> all.rows().get(result.point())).toList());
    }

    public void printText(PrintWriter out) {
        Table brief = StudyTables.brief(study, table());
        brief.provenance().forEach(out::println);
        print(brief, out);
        study.averages(results).ifPresent(averages -> {
            out.println("Means, with intervals across the instances:");
            print(StudyTables.brief(study, averages), out);
        });
        Map<String, List<String>> rowsByNote = new LinkedHashMap<>();
        for (int row = 0; row < results.size(); row++) {
            PointResult result = results.get(row);
            if (result.status() == PointResult.Status.DONE && !result.note().isEmpty()) {
                rowsByNote
                        .computeIfAbsent(result.note(), note -> new ArrayList<>())
                        .add(String.valueOf(row + 1));
            }
        }
        rowsByNote.forEach((note, rows) -> out.println("Row " + String.join(", ", rows) + ": " + note));
    }

    private static void print(Table table, PrintWriter out) {
        TextTable text = new TextTable(table.columns());
        table.rows().forEach(row -> text.add(row.stream().map(Object::toString).toList()));
        out.println();
        text.print(out);
        out.println();
    }

    /** How much of the study the results cover. */
    public void printPlan(PrintWriter out, boolean asJson) throws IOException {
        long done = results.stream()
                .filter(result -> result.status() == PointResult.Status.DONE)
                .count();
        if (asJson) {
            JsonOutput.print(out, json -> {
                identify(json);
                json.writeNumberField("points", study.size());
                json.writeNumberField("done", done);
            });
        } else {
            study.settings().forEach(out::println);
            out.println(study.title() + ": " + done + " of " + study.size() + " points are done.");
        }
    }

    private void identify(JsonGenerator json) throws IOException {
        json.writeStringField("study", study.name());
        json.writeStringField("title", study.title());
        json.writeStringField("fingerprint", study.fingerprint());
        JsonOutput.strings(json, "settings", study.settings());
    }

    public void printJson(PrintWriter out) throws IOException {
        JsonOutput.print(out, json -> {
            identify(json);
            StudyTable table = table();
            json.writeArrayFieldStart("columns");
            for (Column column : table.columns()) {
                json.writeStartObject();
                json.writeStringField("key", column.key());
                json.writeStringField("label", column.label());
                json.writeStringField("type", column.type().name().toLowerCase(Locale.ROOT));
                json.writeBooleanField("measured", column.measured());
                json.writeEndObject();
            }
            json.writeEndArray();
            rows(json, "rows", table);
            Optional<StudyTable> averages = study.averages(results);
            if (averages.isPresent()) {
                rows(json, "averages", averages.get());
            }
        });
    }

    private static void rows(JsonGenerator json, String name, StudyTable table) throws IOException {
        json.writeArrayFieldStart(name);
        for (Map<String, Object> row : table.rows()) {
            json.writeStartObject();
            for (Column column : table.columns()) {
                if (row.get(column.key()) instanceof Estimate estimate) {
                    JsonOutput.estimate(json, column.key(), estimate);
                } else {
                    json.writeObjectField(column.key(), row.get(column.key()));
                }
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    public static void listText(PrintWriter out) {
        for (BuiltInStudy study : BuiltInStudy.values()) {
            out.println(String.format(Locale.ROOT, "%-15s %s", study.key(), study.description()));
        }
    }

    public static void listJson(PrintWriter out) throws IOException {
        JsonOutput.print(out, json -> {
            json.writeArrayFieldStart("studies");
            for (BuiltInStudy study : BuiltInStudy.values()) {
                json.writeStartObject();
                json.writeStringField("name", study.key());
                json.writeStringField("title", study.label());
                json.writeStringField("description", study.description());
                json.writeNumberField("points", study.study(false).size());
                json.writeNumberField("quickPoints", study.study(true).size());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }
}
