package whittle.io.study;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import whittle.io.ProjectFile;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Project;
import whittle.simulation.Measure;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.study.experiment.StudyParameter;
import whittle.study.generator.ErrorStructure;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;
import whittle.study.generator.RewardShape;

/** Turns the text of a study file into a study. */
final class StudyReader {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final String text;
    private final Path file;
    private final Consumer<String> warnings;

    StudyReader(String text, Path file, Consumer<String> warnings) {
        this.text = text;
        this.file = file;
        this.warnings = warnings;
    }

    CustomStudy read() throws IOException {
        JsonValue root = root();
        Optional<GeneratorSettings> generator = root.find("generator").map(StudyReader::generator);
        Project project = generator.isPresent() && root.find("project").isEmpty()
                ? Generator.TEMPLATE
                : project(root.get("project"));
        List<Axis> axes = root.find("axes").stream()
                .flatMap(list -> list.items("axis").stream())
                .map(StudyReader::axis)
                .toList();
        CustomStudy defaults = CustomStudy.of(project, axes);
        return new CustomStudy(
                root.find("title").map(JsonValue::text).orElse(defaults.title()),
                project,
                generator.orElse(null),
                root.find("instances").map(JsonValue::integer).orElse(defaults.instances()),
                axes,
                root.find("baseline").map(JsonValue::text).orElse(defaults.baseline()),
                root.find("measure").map(name -> name.choice(Measure.class)).orElse(defaults.measure()),
                root.find("bound").map(JsonValue::flag).orElse(defaults.bound()));
    }

    private JsonValue root() {
        JsonValue root;
        try {
            root = new JsonValue(JSON.readTree(text), "", file.toString());
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            // What follows these words is advice to programmers.
            String reason = e.getOriginalMessage()
                    .split(": enable `| \\((for |not recognized|consider|start marker|of type)", 2)[0];
            throw new InvalidInputException(
                    file + (place == null ? "" : ", line " + place.getLineNr() + ", column " + place.getColumnNr())
                            + ": not valid JSON. " + reason.replaceAll("\\p{Cntrl}", " ") + ".",
                    e);
        }
        if (!root.node().isObject() || root.find("arms").isPresent()) {
            throw new InvalidInputException(
                    file + " is not a study. A study looks like {\"formatVersion\": 1,"
                            + " \"project\": \"FILE.rmab\", \"axes\": [{\"parameter\": \"discount\", \"values\": [0.5, 0.9]}]}.");
        }
        JsonValue version = root.get("formatVersion");
        if (version.integer() != StudyFile.FORMAT_VERSION) {
            throw version.error(
                    "is " + version.integer() + ", and this release reads version " + StudyFile.FORMAT_VERSION,
                    "A later version needs a newer Whittle Workbench.");
        }
        return root.object(
                "formatVersion", "title", "project", "generator", "instances", "axes", "baseline", "measure", "bound");
    }

    private Project project(JsonValue value) throws IOException {
        if (value.node().isTextual()) {
            try {
                return ProjectFile.read(file.resolveSibling(value.text()), warnings);
            } catch (InvalidPathException e) {
                throw value.error("is not the name of a file", "");
            }
        }
        if (!value.node().isObject()) {
            throw value.error("must be a project in braces, or the name of its file", "");
        }
        // The project's reader gets its own text on its own lines, so that its messages name lines of this file.
        try (JsonParser parser = JSON.createParser(text)) {
            parser.nextToken();
            while (!"project".equals(parser.nextFieldName())) {
                parser.nextToken();
                parser.skipChildren();
            }
            parser.nextToken();
            JsonLocation start = parser.currentTokenLocation();
            int end = (int) parser.skipChildren().currentTokenLocation().getCharOffset() + 1;
            String alone = "\n".repeat(start.getLineNr() - 1) + text.substring((int) start.getCharOffset(), end);
            return ProjectFile.parse(alone.getBytes(StandardCharsets.UTF_8), file.toString());
        }
    }

    private static GeneratorSettings generator(JsonValue value) {
        value.object("arms", "states", "stickiness", "reward", "errors", "noise", "seed", "pclOnly");
        GeneratorSettings defaults = GeneratorSettings.DEFAULT;
        return new GeneratorSettings(
                value.find("arms").map(JsonValue::integer).orElse(defaults.arms()),
                value.find("states").map(JsonValue::integer).orElse(defaults.states()),
                value.find("stickiness").map(JsonValue::number).orElse(defaults.stickiness()),
                value.find("reward").map(name -> name.choice(RewardShape.class)).orElse(defaults.reward()),
                value.find("errors")
                        .map(name -> name.choice(ErrorStructure.class))
                        .orElse(defaults.errors()),
                value.find("noise").map(JsonValue::number).orElse(defaults.noise()),
                value.find("seed").map(JsonValue::whole).orElse(defaults.seed()),
                value.find("pclOnly").map(JsonValue::flag).orElse(defaults.pclOnly()));
    }

    private static Part part(JsonValue value) {
        return Stream.of(Part.values())
                .filter(part -> part.truthKey().equals(value.text()))
                .findFirst()
                .orElseGet(() -> value.choice(Part.class));
    }

    private static Axis axis(JsonValue value) {
        value.object("parameter", "values", "arm", "part", "row", "column", "name");
        StudyParameter parameter = value.get("parameter").choice(StudyParameter.class);
        boolean ofFamily = parameter == StudyParameter.FAMILY;
        boolean placed = parameter == StudyParameter.ENTRY
                || Stream.of("arm", "part", "row", "column")
                        .anyMatch(key -> value.find(key).isPresent() && !(ofFamily && key.equals("arm")));
        return new Axis(
                parameter,
                value.get("values").items(value.key() + ", value").stream()
                        .map(JsonValue::number)
                        .toList(),
                placed
                        ? new Axis.Cell(
                                value.get("arm").integer() - 1,
                                part(value.get("part")),
                                value.get("part").text().startsWith("truth."),
                                value.get("row").integer() - 1,
                                value.get("column").integer() - 1)
                        : null,
                ofFamily || value.find("name").isPresent()
                        ? new Axis.Dial(
                                value.get("name").text(),
                                value.find("arm").stream()
                                        .mapToInt(arm -> arm.integer() - 1)
                                        .findFirst())
                        : null);
    }
}
