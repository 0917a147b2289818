package whittle.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.io.file.TextInput;
import whittle.io.importing.log.LogOption;
import whittle.io.text.Excerpt;
import whittle.io.text.JsonCursor;
import whittle.model.InvalidInputException;
import whittle.model.PolicyKind;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.model.formula.Spelling;
import whittle.model.settings.FigureOption;
import whittle.model.settings.Section;
import whittle.model.settings.Setting;
import whittle.model.settings.Settings;

/** Reads a project in one pass over a stream of JSON, so that only its numbers are ever held in memory. */
final class ProjectReader {
    private static final String VERSION = "formatVersion";
    private static final List<String> KEYS = List.of(
            VERSION,
            "name",
            "description",
            "discount",
            "activeArms",
            "activation",
            "budget",
            "rules",
            "variables",
            "arms",
            "customPolicies",
            "index",
            "simulation",
            "learning",
            "figures",
            "reading");
    private static final List<String> VARIABLE_KEYS = List.of("name", "value", "least", "most");

    // Below this size, loading the fast number parser costs more than it saves.
    private static final int LARGE_FILE = 200_000;

    private final JsonParser parser;
    private final JsonCursor json;
    private final String source;
    private final Set<String> topKeys = new HashSet<>();
    private double version;

    /** The refusal of a policy that format 1 does not have. Under format 2, the name may be a plug-in's. */
    private @Nullable InvalidInputException laterPolicy;

    private ProjectReader(JsonParser parser, String source) {
        this.parser = parser;
        this.json = new JsonCursor(parser, source);
        this.source = source;
    }

    static Project read(TextInput text, long size, String source) throws IOException {
        JsonParser parser = new JsonFactory().createParser(text);
        try {
            parser.configure(JsonParser.Feature.USE_FAST_DOUBLE_PARSER, size > LARGE_FILE);
            return new ProjectReader(parser, source).document();
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
            throw new InvalidInputException(
                    source + ", line " + place.getLineNr() + ", column " + place.getColumnNr() + ": " + explain(e)
                            + (text.usedCodePage() ? " The file is not Unicode; saving it as UTF-8 may help." : ""),
                    e);
        }
    }

    private static String explain(JsonProcessingException e) {
        String message = e.getOriginalMessage();
        if (e instanceof StreamConstraintsException) {
            return "a value is longer or more deeply nested than the limit. Check that this is a project file.";
        }
        if (message.contains("end-of-input")) {
            return "the file ends too early. It was cut off, or a closing bracket or quote is missing.";
        }
        if (message.contains("code 8220") || message.contains("code 8221") || message.contains("code 8222")) {
            return "a curly quote is not valid JSON. Replace it with a straight one (\").";
        }
        if (message.contains("('}' (code 125)): was expecting double-quote")
                || message.contains("(']' (code 93)): expected a val")) {
            return "a comma stands before a closing bracket, or a value is missing. JSON allows no comma after the last item.";
        }
        if (message.startsWith("Non-standard token")) {
            return "JSON has no NaN or Infinity. Write a number, or null for a cell that is still empty.";
        }
        // The rest of such a message is advice to programmers.
        for (String tail : List.of(": enable `", " (not recognized as", " (for ", " (consider")) {
            message = message.contains(tail) ? message.substring(0, message.indexOf(tail)) : message;
        }
        return "not valid JSON. " + message.replaceAll("\\p{Cntrl}", " ") + ".";
    }

    private Project document() throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new InvalidInputException(source
                    + (parser.currentToken() == null ? " is empty" : ", line 1: this is not a project file")
                    + ". A project starts with {\"formatVersion\": 1. To read matrices, import them.");
        }
        Project project;
        try {
            project = project();
        } catch (InvalidInputException e) {
            // A newer file is bound to have unknown keys, so its version is the thing to report.
            if (!topKeys.contains(VERSION) && !findVersion()) {
                throw missingVersion();
            }
            throw e;
        }
        if (!topKeys.contains(VERSION)) {
            throw missingVersion();
        }
        json.atKey("");
        if (parser.nextToken() != null) {
            throw json.error("more text follows the end of the project", "Remove it, or check the brackets above.");
        }
        if (version == 1 && laterPolicy != null && project.customPolicies().isEmpty()) {
            throw laterPolicy;
        }
        if (version < 3 && project.variables().isEmpty() && json.firstFormula().isPresent()) {
            throw json.firstFormula().get();
        }
        for (String key : List.of("activeArms", "activation")) {
            if (topKeys.contains("budget") && topKeys.contains(key)) {
                throw new InvalidInputException(Problem.of(
                        "budget", "stands in place of " + key + ", but " + source + " has both. Remove one of them."));
            }
        }
        for (String key : List.of("discount", topKeys.contains("budget") ? "budget" : "activeArms", "arms")) {
            if (!topKeys.contains(key)) {
                String remedy = key.equals("activeArms") ? "Add it, or a budget." : "Add it.";
                throw new InvalidInputException(Problem.of(key, "is missing from " + source + ". " + remedy));
            }
        }
        return project;
    }

    private boolean findVersion() throws IOException {
        while (!parser.getParsingContext().inRoot()) {
            if (parser.nextToken() == JsonToken.FIELD_NAME
                    && parser.getParsingContext().getNestingDepth() == 1
                    && parser.currentName().equals(VERSION)) {
                parser.nextToken();
                checkVersion();
                return true;
            }
        }
        return false;
    }

    private InvalidInputException missingVersion() {
        return new InvalidInputException(Problem.of(
                VERSION,
                source + " does not give the version of its format. If it is a project, add \"formatVersion\": 1."));
    }

    private void checkVersion() throws IOException {
        json.inArm(Problem.NONE, "");
        json.atKey(VERSION);
        version = parser.currentToken().isNumeric() ? parser.getDoubleValue() : Double.NaN;
        if (version > ProjectFile.FORMAT_VERSION) {
            throw json.error(
                    "the file has format version " + parser.getText() + ", and this release reads versions up to "
                            + ProjectFile.FORMAT_VERSION,
                    "Open it with a newer Whittle Workbench.");
        }
        if (!(version >= 1 && version == Math.rint(version))) {
            throw json.error("this is not a known format version", "Write the number 1, 2 or 3, without quotes.");
        }
    }

    private Project project() throws IOException {
        Project project = Project.of(0, 0, List.of());
        for (String key; (key = json.nextKey("", KEYS, topKeys)) != null; ) {
            switch (key) {
                case VERSION -> checkVersion();
                case "name" -> project = project.withName(json.text());
                case "description" -> project = project.withDescription(json.text());
                case "variables" -> project = project.withVariables(variables());
                case "arms" -> project = project.withArms(new ArmReader(json).arms());
                case "customPolicies" -> project = project.withCustomPolicies(new PolicyReader(json).policies());
                case "figures" -> project = project.withFigures(figures());
                case "reading" -> project = project.withReading(flags("reading", LogOption.KEYS));
                case "rules" -> project = section(Section.RULES, project);
                case "index" -> project = section(Section.INDEX, project);
                case "simulation" -> project = section(Section.SIMULATION, project);
                case "learning" -> project = section(Section.LEARNING, project);
                default -> project = setting(Section.MODEL, key, project);
            }
        }
        return project;
    }

    /** The values are checked when a figure is drawn, so that a wrong one cannot keep the project from opening. */
    private Map<String, Map<String, String>> figures() throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        List<String> options = Stream.concat(
                        Arrays.stream(FigureOption.values()).map(FigureOption::key),
                        Stream.of(FigureOption.TABLE_COLUMNS, FigureOption.TABLE_DIGITS))
                .toList();
        Map<String, Map<String, String>> figures = new HashMap<>();
        for (String figure; (figure = parser.nextFieldName()) != null; ) {
            parser.nextToken();
            json.atKey("figures");
            json.hold(256 + 2.0 * figure.length());
            if (figures.containsKey(figure)) {
                throw json.error(Excerpt.of(figure) + " appears twice", "Remove one of them.");
            }
            figures.put(figure, flags("figures", options));
        }
        return figures;
    }

    /** An object that gives the values of some flags, as texts. */
    private Map<String, String> flags(String parent, List<String> names) throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        Map<String, String> values = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey(parent, names, seen)) != null; ) {
            JsonToken token = parser.currentToken();
            values.put(key, token.isNumeric() || token.isBoolean() ? parser.getText() : json.text());
        }
        return values;
    }

    private List<Variable> variables() throws IOException {
        json.require(JsonToken.START_ARRAY, "a list of variables in square brackets");
        List<Variable> variables = new ArrayList<>();
        while (json.nextItem()) {
            json.require(JsonToken.START_OBJECT, "an object in braces");
            String name = "";
            Map<String, OptionalDouble> numbers = new HashMap<>();
            Set<String> seen = new HashSet<>();
            for (String key; (key = json.nextKey("variables", VARIABLE_KEYS, seen)) != null; ) {
                if (key.equals("name")) {
                    name = json.text();
                } else {
                    numbers.put(key, OptionalDouble.of(json.number()));
                }
            }
            json.requireKeys("variables", seen, "name", "value");
            Function<String, OptionalDouble> number = key -> numbers.getOrDefault(key, OptionalDouble.empty());
            variables.add(new Variable(
                    name, number.apply("value").orElseThrow(), number.apply("least"), number.apply("most")));
        }
        return variables;
    }

    private Project section(Section section, Project before) throws IOException {
        json.require(JsonToken.START_OBJECT, "an object in braces");
        List<String> keys = new ArrayList<>();
        Settings.of(section).forEach(setting -> keys.add(setting.key()));
        if (section == Section.SIMULATION) {
            keys.add(Setting.PARAMETERS);
        }
        Project project = before;
        Set<String> seen = new HashSet<>();
        for (String key; (key = json.nextKey(section.key(), keys, seen)) != null; ) {
            project = key.equals(Setting.PARAMETERS)
                    ? project.withSimulation(project.simulation().withParameters(json.numbersByName()))
                    : setting(section, key, project);
        }
        return project;
    }

    private Project setting(Section section, String key, Project before) throws IOException {
        for (Setting<?> setting : Settings.of(section)) {
            if (setting.key().equals(key)) {
                Project project = setting.read(before, json);
                if (key.equals(Settings.POLICIES.key())) {
                    noteLaterPolicy(project.simulation().policyNames());
                }
                return project;
            }
        }
        throw new IllegalStateException("no setting is called " + key);
    }

    private void noteLaterPolicy(List<String> names) {
        List<String> known =
                Arrays.stream(PolicyKind.values()).map(PolicyKind::key).toList();
        for (String name : names) {
            if (laterPolicy == null && !known.contains(name)) {
                laterPolicy = json.error(
                        "unknown value " + Excerpt.of(name),
                        Spelling.advice(name, known) + " Other policies need \"formatVersion\": 2.");
            }
        }
    }
}
