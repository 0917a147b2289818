package whittle.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.fit.BootstrapRaces;
import whittle.fit.EntryEstimates;
import whittle.fit.Fit;
import whittle.fit.FitText;
import whittle.fit.FittedMatrix;
import whittle.fit.Log;
import whittle.fit.MarkovCheck;
import whittle.fit.StateCount;
import whittle.io.ProjectFile;
import whittle.model.Matrix;
import whittle.model.Project;

/** Prints the result of {@code whittle fit}, as text or as JSON. */
public record FitOutput(
        Log log,
        Fit fit,
        Project project,
        List<EntryEstimates> evidence,
        List<StateCount> counts,
        Optional<BootstrapRaces> worlds,
        List<String> notes) {
    public List<String> warnings() {
        return Stream.concat(
                        FitText.warnings(fit).stream(), evidence.stream().flatMap(entry -> entry.warnings().stream()))
                .toList();
    }

    public void print(PrintWriter out) {
        out.println(log.summary());
        out.println(FitText.summary(fit));
        if (!counts.isEmpty()) {
            out.println(StateCount.describe(counts));
        }
        for (EntryEstimates entry : evidence) {
            out.println();
            out.println(
                    (entry.name() + ": " + entry.arms() + (entry.arms() == 1 ? " arm. " : " arms. ") + entry.method())
                            .strip());
            entry.blocks().forEach(block -> print(block, out));
        }
        worlds.ifPresent(raced -> {
            out.println();
            out.println(raced.describe(project));
            raced.gains().forEach(gain -> out.println(gain.describe()));
        });
        out.println();
        notes.forEach(out::println);
    }

    private static void print(FittedMatrix block, PrintWriter out) {
        out.println();
        TextTable table = new TextTable(Stream.of(
                        List.of(block.title()),
                        block.columns(),
                        List.of(block.counts().size() > 0 ? "Count" : ""))
                .flatMap(List::stream)
                .toList());
        for (int i = 0; i < block.rows().size(); i++) {
            List<String> row = new ArrayList<>(List.of(block.rows().get(i)));
            for (int j = 0; j < block.columns().size(); j++) {
                row.add(block.text(i, j) + (block.low() == null ? "" : " (" + block.interval(i, j) + ")"));
            }
            row.add(block.count(i));
            table.add(row);
        }
        table.print(out);
    }

    public void printJson(PrintWriter out) throws IOException {
        JsonOutput.print(out, project, json -> {
            json.writeNumberField("logLikelihood", fit.logLikelihood());
            json.writeBooleanField("converged", fit.converged());
            json.writeNumberField("starts", fit.startsTried());
            json.writeNumberField("startsAgreed", fit.startsAgreed());
            JsonOutput.strings(json, "absorbing", fit.settingsUsed().absorbing());
            if (fit.check().isPresent()) {
                write(json, fit.check().get());
            }
            json.writeFieldName("project");
            json.writeRawValue(ProjectFile.toText(project).strip());
            json.writeArrayFieldStart("models");
            for (EntryEstimates entry : evidence) {
                write(json, entry);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("stateCounts");
            for (StateCount count : counts) {
                json.writeStartObject();
                json.writeNumberField("states", count.states());
                json.writeNumberField("logLikelihood", count.logLikelihood());
                json.writeNumberField("parameters", count.parameters());
                json.writeNumberField("bic", count.bic());
                json.writeBooleanField("converged", count.converged());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("worlds");
            for (BootstrapRaces.Gain gain : worlds.map(BootstrapRaces::gains).orElse(List.of())) {
                json.writeStartObject();
                json.writeStringField("over", gain.rival().key());
                json.writeNumberField("mean", gain.mean());
                json.writeNumberField("low", gain.low());
                json.writeNumberField("high", gain.high());
                json.writeNumberField("standardErrorOfEach", gain.noise());
                JsonOutput.numbers(json, "gains", gain.byWorld().toArray());
                json.writeEndObject();
            }
            json.writeEndArray();
            JsonOutput.strings(json, "warnings", warnings());
            JsonOutput.strings(json, "notes", notes);
        });
    }

    private static void write(JsonGenerator json, MarkovCheck check) throws IOException {
        json.writeObjectFieldStart("heldOut");
        json.writeNumberField("observations", check.predicted());
        json.writeBooleanField("beatsNoMemory", check.beatsNoMemory());
        json.writeBooleanField("needsLongerMemory", check.needsLongerMemory());
        write(json, "noMemory", check.noMemory());
        if (check.longerMemory().isPresent()) {
            write(json, "longerMemory", check.longerMemory().get());
        }
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, String name, MarkovCheck.Rival rival) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeNumberField("gain", rival.gain());
        json.writeNumberField("standardError", rival.standardError());
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, EntryEstimates entry) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", entry.name());
        json.writeNumberField("arms", entry.arms());
        json.writeNumberField("resamples", entry.resamples());
        for (FittedMatrix block : entry.blocks()) {
            json.writeObjectFieldStart(block.key());
            matrix(json, "estimate", block.estimate());
            matrix(json, "low", block.low());
            matrix(json, "high", block.high());
            if (block.counts().size() > 0) {
                JsonOutput.numbers(json, "counts", block.counts().toArray());
            }
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void matrix(JsonGenerator json, String name, @Nullable Matrix matrix) throws IOException {
        if (matrix != null) {
            json.writeArrayFieldStart(name);
            for (double[] row : matrix.toArray()) {
                json.writeArray(row, 0, row.length);
            }
            json.writeEndArray();
        }
    }
}
