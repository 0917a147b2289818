package whittle.io.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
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
import whittle.study.generator.GeneratorSettings;

/** The JSON file of a custom study. Reading checks its structure; {@link CustomStudy#study} checks the rest. */
public final class StudyFile {
    static final int FORMAT_VERSION = 1;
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
            return new StudyReader(text.toString(), file, warnings).read();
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

    private static void fields(JsonGenerator json, CustomStudy study) throws IOException {
        json.writeNumberField("formatVersion", FORMAT_VERSION);
        json.writeStringField("title", study.title());
        json.writeArrayFieldStart("axes");
        for (Axis axis : study.axes()) {
            axis(json, axis);
        }
        json.writeEndArray();
        json.writeStringField("baseline", study.baseline());
        json.writeStringField("measure", study.measure().key());
        json.writeBooleanField("bound", study.bound());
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
        Axis.FamilyTarget target = axis.target();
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
