package whittle.io.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import whittle.io.ProjectFile;
import whittle.io.file.AtomicFile;
import whittle.io.file.InputFile;
import whittle.io.file.TextInput;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.PointIndex;
import whittle.study.custom.Spot;
import whittle.study.generator.GeneratorSettings;

/** The JSON file of a custom study. Reading checks its structure; {@link CustomStudy#study} checks the rest. */
public final class StudyFile {
    /** Format 2 adds the axes of a variable, the budget and the rules, the index, and fairness. A study is written in the oldest format that holds it. */
    static final int NEWEST_FORMAT = 2;

    // A larger project can be named instead of included.
    private static final int MOST_MEGABYTES = 100;

    private StudyFile() {}

    /**
     * Reads a study, and the project that it names or includes.
     *
     * @param warnings hears if a file's encoding was not certain, which can garble names but not numbers
     * @throws InvalidInputException if either cannot be read
     */
    public static CustomStudy read(Path file, Consumer<String> warnings) {
        return InputFile.read(file, MOST_MEGABYTES, (in, size) -> {
            StringWriter text = new StringWriter();
            TextInput input = new TextInput(in);
            input.transferTo(text);
            if (input.usedCodePage()) {
                warnings.accept(file + ": " + TextInput.CODE_PAGE_WARNING);
            }
            return new StudyReader(text.toString(), file, warnings).read(null);
        });
    }

    /** Saves through {@link AtomicFile}, with the project included, so that the file can travel alone. */
    public static void write(CustomStudy study, Path file) throws IOException {
        String project = ProjectFile.toText(study.project()).strip().replace("\n", "\n  ");
        if (project.length() > 0.9e6 * MOST_MEGABYTES) {
            throw new InvalidInputException("The project is too large to include in a study file. Save it by itself,"
                    + " and give its file name as the study's \"project\".");
        }
        AtomicFile.write(file, out -> {
            try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
                json.setPrettyPrinter(new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER)));
                json.writeStartObject();
                fields(json, study);
                json.writeFieldName("project");
                json.writeRawValue(project);
                json.writeEndObject();
                json.writeRaw('\n');
            }
        });
    }

    /** The keys of its file, other than the project. */
    static JsonNode withoutProject(CustomStudy study) {
        StringWriter text = new StringWriter();
        try {
            try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
                json.writeStartObject();
                fields(json, study);
                json.writeEndObject();
            }
            return new ObjectMapper().readTree(text.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void fields(JsonGenerator json, CustomStudy study) throws IOException {
        PointIndex index = study.index();
        boolean newer = index != null
                || !study.race()
                || study.axes().stream()
                        .anyMatch(axis ->
                                axis.variable().isPresent() || axis.parameter().isConstraint())
                || study.fairness();
        json.writeNumberField("formatVersion", newer ? NEWEST_FORMAT : 1);
        json.writeStringField("title", study.title());
        json.writeArrayFieldStart("axes");
        for (Axis axis : study.axes()) {
            axis(json, axis);
        }
        json.writeEndArray();
        if (index != null) {
            index(json, index);
        }
        if (newer) {
            json.writeBooleanField("race", study.race());
        }
        json.writeStringField("baseline", study.baseline());
        json.writeStringField("measure", study.measure().key());
        json.writeBooleanField("bound", study.bound());
        if (study.fairness()) {
            json.writeBooleanField("fairness", true);
        }
        json.writeNumberField("instances", study.instances());
        GeneratorSettings generator = study.generator();
        if (generator != null) {
            json.writeObjectFieldStart("generator");
            json.writeNumberField("arms", generator.arms());
            json.writeNumberField("states", generator.states());
            json.writeFieldName("stickiness");
            number(json, generator.stickiness());
            json.writeStringField("reward", generator.reward().key());
            json.writeStringField("errors", generator.errors().key());
            json.writeFieldName("noise");
            number(json, generator.noise());
            json.writeNumberField("seed", generator.seed());
            json.writeBooleanField("pclOnly", generator.pclOnly());
            json.writeEndObject();
        }
    }

    private static void index(JsonGenerator json, PointIndex index) throws IOException {
        json.writeObjectFieldStart("index");
        json.writeNumberField("arm", index.arm() + 1);
        if (index.action() != 1) {
            json.writeNumberField("action", index.action());
        }
        json.writeArrayFieldStart("at");
        for (Spot spot : index.spots()) {
            if (spot instanceof Spot.Belief belief) {
                json.writeStartArray();
                for (double probability : belief.probabilities().toArray()) {
                    number(json, probability);
                }
                json.writeEndArray();
            } else if (spot instanceof Spot.State at) {
                json.writeNumber(at.state() + 1);
            } else {
                json.writeString(spot.text());
            }
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void axis(JsonGenerator json, Axis axis) throws IOException {
        json.writeStartObject();
        json.writeStringField("parameter", axis.parameter().key());
        Axis.Cell cell = axis.cell();
        if (cell != null) {
            json.writeNumberField("arm", cell.arm() + 1);
            json.writeStringField("part", cell.partKey());
            json.writeNumberField("row", cell.row() + 1);
            json.writeNumberField("column", cell.column() + 1);
        }
        Axis.Target target = axis.target();
        if (target != null) {
            json.writeStringField("name", target.name());
            if (target.arm().isPresent()) {
                json.writeNumberField("arm", target.arm().getAsInt() + 1);
            }
        }
        json.writeArrayFieldStart("values");
        for (double value : axis.values()) {
            number(json, value);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void number(JsonGenerator json, double value) throws IOException {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("A study cannot be saved with the value " + value + ". Give a number.");
        }
        json.writeNumber(NumberText.format(value));
    }
}
