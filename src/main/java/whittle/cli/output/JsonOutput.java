package whittle.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import whittle.model.Keyed;
import whittle.model.Project;
import whittle.model.Version;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;
import whittle.simulation.Estimate;

/** The one JSON object that a command prints, which begins with the version and the settings that made it. */
public final class JsonOutput {
    private JsonOutput() {}

    /** Writes the fields of the object. */
    public interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    public static void print(PrintWriter out, Project project, Fields fields) throws IOException {
        print(out, json -> {
            settings(json, project);
            fields.write(json);
        });
    }

    /** For a command that has no one project. */
    public static void print(PrintWriter out, Fields fields) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        try (JsonGenerator json = factory.createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("version", Version.current());
            fields.write(json);
            json.writeEndObject();
        }
        out.println();
    }

    private static void settings(JsonGenerator json, Project project) throws IOException {
        json.writeObjectFieldStart("settings");
        for (Setting<?> setting : Settings.inUse(project)) {
            Object value = setting.of(project);
            if (value instanceof List<?> names) {
                strings(json, setting.key(), names.stream().map(String::valueOf).toList());
            } else {
                json.writeObjectField(setting.key(), value instanceof Keyed choice ? choice.key() : value);
            }
        }
        json.writeEndObject();
    }

    public static void numbers(JsonGenerator json, String name, double[] values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values, 0, values.length);
    }

    public static void strings(JsonGenerator json, String name, List<String> values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
    }

    public static void estimate(JsonGenerator json, String name, Estimate estimate) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeNumberField("mean", estimate.mean());
        json.writeNumberField("standardError", estimate.standardError());
        json.writeNumberField("low", estimate.low());
        json.writeNumberField("high", estimate.high());
        json.writeEndObject();
    }
}
