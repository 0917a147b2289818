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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.io.ProjectFile;
import whittle.io.text.JsonCursor;
import whittle.io.text.ValueList;
import whittle.model.Action;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Part;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.slot.Slot;
import whittle.simulation.Measure;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.PointIndex;
import whittle.study.custom.Spot;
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
    private static final List<String> KEYS = List.of(
            VERSION,
            "title",
            "project",
            "generator",
            "instances",
            "axes",
            "baseline",
            "measure",
            "bound",
            "index",
            "race",
            "fairness");
    private static final Pattern OF_ACTION = Pattern.compile("(truth\\.)?actions\\[(\\d{1,6})]\\.(.*)");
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

    /** @param given the study's project if that is stored apart, and else null */
    CustomStudy read(@Nullable Project given) throws IOException {
        checkDocument();
        parser.nextToken();
        Project project = given == null ? Generator.TEMPLATE : given;
        GeneratorSettings generator = null;
        List<Axis> axes = List.of();
        CustomStudy defaults = CustomStudy.of(project, axes);
        String title = defaults.title();
        int instances = defaults.instances();
        String baseline = null;
        Measure measure = defaults.measure();
        boolean bound = defaults.bound();
        PointIndex index = null;
        boolean race = true;
        boolean fairness = false;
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
                case "index" -> index = index();
                case "race" -> race = json.flag();
                case "fairness" -> fairness = json.flag();
                default -> bound = json.flag();
            }
        }
        json.requireKeys("", seen, VERSION);
        if (given == null && generator == null) {
            json.requireKeys("", seen, "project");
        }
        baseline = baseline != null ? baseline : CustomStudy.of(project, axes).baseline();
        return new CustomStudy(
                title,
                project,
                generator,
                instances,
                axes,
                baseline,
                measure,
                bound,
                index,
                seen.contains("race") ? race : index == null,
                fairness);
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
        if (version.isNumber() && version.doubleValue() != 1 && version.doubleValue() != StudyFile.NEWEST_FORMAT) {
            throw new InvalidInputException(Problem.of(
                    VERSION,
                    "is " + version + ", and this release reads versions 1 to " + StudyFile.NEWEST_FORMAT + " (" + file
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

    private PointIndex index() throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        int arm = 0;
        int action = 1;
        List<Spot> spots = List.of(Spot.INITIAL);
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey("index", List.of("arm", "action", "at"), seen)) != null; ) {
            if (key.equals("arm")) {
                arm = json.integer() - 1;
            } else if (key.equals("action")) {
                action = json.integer();
            } else {
                spots = spots();
            }
        }
        return new PointIndex(arm, action, spots);
    }

    private List<Spot> spots() throws IOException {
        json.require(JsonToken.START_ARRAY, "a list in square brackets");
        List<Spot> spots = new ArrayList<>();
        while (json.nextItem()) {
            json.atKey("index.at, item " + (spots.size() + 1));
            if (json.is(JsonToken.START_ARRAY)) {
                spots.add(new Spot.Belief(json.numbers()));
            } else if (!json.is(JsonToken.VALUE_STRING) && parser.getText().matches("\\d+(\\.0*)?")) {
                spots.add(new Spot.State(json.integer() - 1));
            } else if (parser.getText().equals(Spot.INITIAL.text())) {
                spots.add(Spot.INITIAL);
            } else {
                throw json.error("must be a belief in square brackets, the number of a state, or \"initial\"", "");
            }
        }
        return spots;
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
        int action = Slot.OWN;
        // The arm, row and column, counted from 0.
        Map<String, Integer> position = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey(place, AXIS_KEYS, seen)) != null; ) {
            switch (key) {
                case "parameter" -> parameter = json.choice(StudyParameter.class);
                case "values" -> values = values(place);
                case "name" -> name = json.text();
                case "part" -> {
                    Matcher listed = OF_ACTION.matcher(json.text());
                    action = listed.matches() ? Integer.parseInt(listed.group(2)) : Slot.OWN;
                    String given = json.text();
                    Optional<Part> inTruth = Stream.of(Part.values())
                            .filter(known -> known.truthKey().equals(given))
                            .findFirst();
                    truth = inTruth.isPresent() || (listed.matches() && listed.group(1) != null);
                    part = listed.matches()
                            ? ofAction(listed.group(3))
                            : inTruth.isPresent() ? inTruth.get() : json.choice(Part.class);
                }
                default -> position.put(key, json.integer() - 1);
            }
        }
        json.requireKeys(place, seen, "parameter", "values");
        boolean named = parameter == StudyParameter.FAMILY || parameter == StudyParameter.VARIABLE;
        int arm = position.getOrDefault("arm", 0);
        Axis.Cell cell = null;
        if (parameter == StudyParameter.ENTRY
                || (seen.contains("arm") && !named)
                || Stream.of("part", "row", "column").anyMatch(seen::contains)) {
            json.requireKeys(place, seen, "arm", "part", "row", "column");
            cell = new Axis.Cell(
                    arm, action, part, truth, position.getOrDefault("row", 0), position.getOrDefault("column", 0));
        }
        Axis.Target target = null;
        if (named || seen.contains("name")) {
            json.requireKeys(place, seen, "name");
            target = new Axis.Target(name, seen.contains("arm") ? OptionalInt.of(arm) : OptionalInt.empty());
        }
        return new Axis(parameter, values, cell, target);
    }

    private Part ofAction(String key) {
        return Keyed.find(Part.class, key)
                .filter(Action.PARTS::contains)
                .orElseThrow(() -> json.error(
                        "must end in transition, observation, reward or feedback",
                        "To vary a cost, make it a variable."));
    }

    private List<Double> values(String place) throws IOException {
        if (json.is(JsonToken.VALUE_STRING)) {
            return valuesInText();
        }
        json.require(JsonToken.START_ARRAY, "a list in square brackets, or a range such as \"0:0.1:0.5\"");
        List<Double> values = new ArrayList<>();
        for (int item = 1; json.nextItem(); item++) {
            json.atKey(place + ", value " + item);
            boolean range = json.is(JsonToken.VALUE_STRING) && parser.getText().contains(":");
            values.addAll(range ? valuesInText() : List.of(json.finiteNumber()));
        }
        return values;
    }

    private List<Double> valuesInText() throws IOException {
        String given = json.text();
        List<Double> values;
        try {
            values = ValueList.parse(given);
        } catch (InvalidInputException e) {
            throw json.error(String.valueOf(e.getMessage()).replaceFirst("\\.$", ""), "");
        }
        json.hold(32.0 * values.size());
        return values;
    }
}
