package whittle.io.study;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import whittle.io.ProjectFile;
import whittle.io.text.JsonCursor;
import whittle.model.InvalidInputException;
import whittle.model.Part;
import whittle.model.Problem;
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
    private static final String VERSION = "formatVersion";
    private static final List<String> KEYS =
            List.of(VERSION, "title", "project", "generator", "instances", "axes", "baseline", "measure", "bound");
    private static final List<String> GENERATOR_KEYS =
            List.of("arms", "states", "stickiness", "reward", "errors", "noise", "seed", "pclOnly");
    private static final List<String> AXIS_KEYS =
            List.of("parameter", "values", "arm", "part", "row", "column", "name");

    private final String text;
    private final Path file;
    private final Consumer<String> warnings;
    private final JsonParser parser;
    private final JsonCursor json;

    StudyReader(String text, Path file, Consumer<String> warnings) throws IOException {
        this.text = text;
        this.file = file;
        this.warnings = warnings;
        parser = JSON.createParser(text);
        json = new JsonCursor(parser, file.toString());
    }

    CustomStudy read() throws IOException {
        checkDocument();
        parser.nextToken();
        Project project = Generator.TEMPLATE;
        GeneratorSettings generator = null;
        List<Axis> axes = List.of();
        CustomStudy defaults = CustomStudy.of(project, axes);
        String title = defaults.title();
        int instances = defaults.instances();
        String baseline = null;
        Measure measure = defaults.measure();
        boolean bound = defaults.bound();
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey("", KEYS, seen)) != null; ) {
            switch (key) {
                case VERSION -> json.integer();
                case "project" -> project = project();
                case "generator" -> generator = generator();
                case "axes" -> axes = axes();
                case "title" -> title = json.text();
                case "instances" -> instances = json.integer();
                case "baseline" -> baseline = json.text();
                case "measure" -> measure = json.choice(Measure.class);
                default -> bound = json.flag();
            }
        }
        json.requireKeys("", seen, VERSION, generator == null ? "project" : "generator");
        baseline = baseline != null ? baseline : CustomStudy.of(project, axes).baseline();
        return new CustomStudy(title, project, generator, instances, axes, baseline, measure, bound);
    }

    /** Checks the syntax, the kind of file and its version, since any of them would explain every other error. */
    private void checkDocument() {
        JsonNode root;
        try {
            root = JSON.readTree(text);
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
        if (!root.isObject() || root.has("arms")) {
            throw new InvalidInputException(
                    file + " is not a study. A study looks like {\"formatVersion\": 1,"
                            + " \"project\": \"FILE.rmab\", \"axes\": [{\"parameter\": \"discount\", \"values\": [0.5, 0.9]}]}.");
        }
        JsonNode version = root.path(VERSION);
        if (version.isNumber() && version.doubleValue() != StudyFile.FORMAT_VERSION) {
            throw new InvalidInputException(Problem.of(
                    VERSION,
                    "is " + version + ", and this release reads version " + StudyFile.FORMAT_VERSION + " (" + file
                            + "). A later version needs a newer Whittle Workbench."));
        }
    }

    private Project project() throws IOException {
        if (json.is(JsonToken.VALUE_STRING)) {
            try {
                return ProjectFile.read(file.resolveSibling(json.text()), warnings);
            } catch (InvalidPathException e) {
                throw json.error("is not the name of a file", "");
            }
        }
        json.require(JsonToken.START_OBJECT, "a project in braces, or the name of its file");
        // The project's reader gets its own text on its own lines, so that its messages name lines of this file.
        JsonLocation start = parser.currentTokenLocation();
        int end = (int) parser.skipChildren().currentTokenLocation().getCharOffset() + 1;
        String alone = "\n".repeat(start.getLineNr() - 1) + text.substring((int) start.getCharOffset(), end);
        return ProjectFile.parse(alone.getBytes(StandardCharsets.UTF_8), file.toString());
    }

    private GeneratorSettings generator() throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        GeneratorSettings settings = GeneratorSettings.DEFAULT;
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey("generator", GENERATOR_KEYS, seen)) != null; ) {
            settings = switch (key) {
                case "arms" -> settings.withArms(json.integer());
                case "states" -> settings.withStates(json.integer());
                case "stickiness" -> settings.withStickiness(json.finiteNumber());
                case "reward" -> settings.withReward(json.choice(RewardShape.class));
                case "errors" -> settings.withErrors(json.choice(ErrorStructure.class));
                case "noise" -> settings.withNoise(json.finiteNumber());
                case "seed" -> settings.withSeed(json.seed());
                default -> settings.withPclOnly(json.flag());
            };
        }
        return settings;
    }

    private List<Axis> axes() throws IOException {
        json.require(JsonToken.START_ARRAY, "a list in square brackets");
        List<Axis> axes = new ArrayList<>();
        while (json.nextItem()) {
            axes.add(axis("axis " + (axes.size() + 1)));
        }
        return axes;
    }

    private Axis axis(String place) throws IOException {
        json.atKey(place);
        json.require(JsonToken.START_OBJECT, "an object in braces");
        StudyParameter parameter = StudyParameter.ENTRY;
        List<Double> values = List.of();
        String name = "";
        Part part = Part.TRANSITION;
        boolean truth = false;
        // The arm, row and column, counted from 0.
        Map<String, Integer> position = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey(place, AXIS_KEYS, seen)) != null; ) {
            switch (key) {
                case "parameter" -> parameter = json.choice(StudyParameter.class);
                case "values" -> values = values(place);
                case "name" -> name = json.text();
                case "part" -> {
                    String given = json.text();
                    Optional<Part> inTruth = Stream.of(Part.values())
                            .filter(known -> known.truthKey().equals(given))
                            .findFirst();
                    truth = inTruth.isPresent();
                    part = inTruth.isPresent() ? inTruth.get() : json.choice(Part.class);
                }
                default -> position.put(key, json.integer() - 1);
            }
        }
        json.requireKeys(place, seen, "parameter", "values");
        boolean ofFamily = parameter == StudyParameter.FAMILY;
        int arm = position.getOrDefault("arm", 0);
        Axis.Cell cell = null;
        if (parameter == StudyParameter.ENTRY
                || (seen.contains("arm") && !ofFamily)
                || Stream.of("part", "row", "column").anyMatch(seen::contains)) {
            json.requireKeys(place, seen, "arm", "part", "row", "column");
            cell = new Axis.Cell(arm, part, truth, position.getOrDefault("row", 0), position.getOrDefault("column", 0));
        }
        Axis.FamilyTarget target = null;
        if (ofFamily || seen.contains("name")) {
            json.requireKeys(place, seen, "name");
            target = new Axis.FamilyTarget(name, seen.contains("arm") ? OptionalInt.of(arm) : OptionalInt.empty());
        }
        return new Axis(parameter, values, cell, target);
    }

    private List<Double> values(String place) throws IOException {
        json.require(JsonToken.START_ARRAY, "a list in square brackets");
        List<Double> values = new ArrayList<>();
        while (json.nextItem()) {
            json.atKey(place + ", value " + (values.size() + 1));
            values.add(json.finiteNumber());
        }
        return values;
    }
}
