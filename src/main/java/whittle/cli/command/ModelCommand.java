package whittle.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whittle.cli.option.SettingOptions;
import whittle.cli.output.JsonOutput;
import whittle.io.ProjectFile;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.family.Family;
import whittle.model.family.FamilyRequest;
import whittle.model.family.Gallery;
import whittle.model.settings.NumberParameter;

/** {@code whittle model}: lists the gallery's standard models, or makes a project from one. */
@Command(
        name = "model",
        description = "Makes a project from a standard model. --seed seeds the draws as well as the simulation.")
public final class ModelCommand extends PrintingCommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "NAME", description = "The family.")
    private @Nullable String name;

    @Parameters(
            index = "1..*",
            paramLabel = "KEY=VALUE",
            description = "A parameter, such as p11=0.9, or a range to draw each arm's from, such as p11=0.6..0.95.")
    private List<String> values = new ArrayList<>();

    @Option(names = "--list", description = "Name the families and their parameters, or those of NAME.")
    private boolean list;

    @Option(
            names = "--arms",
            paramLabel = "N",
            description = "The number of arms. K, or the budget, keeps its share of them.")
    private @Nullable Integer arms;

    @Option(names = "--output", paramLabel = "F", description = "The project to write. Default: standard output.")
    private @Nullable Path output;

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Override
    void run() throws IOException {
        if (list) {
            list(name == null ? Gallery.ALL : List.of(Gallery.named(name)));
            return;
        }
        if (name == null) {
            throw new InvalidInputException(
                    "name a model: " + Gallery.ALL.stream().map(Family::key).collect(Collectors.joining(", "))
                            + ". --list describes them.");
        }
        FamilyRequest order = new FamilyRequest(
                Gallery.named(name),
                ranges(),
                arms == null ? OptionalInt.empty() : OptionalInt.of(arms),
                settings.seed());
        Project project = Validator.requireValid(settings.apply(order.project(), err()::println));
        if (output == null) {
            out().print(ProjectFile.toText(project));
        } else {
            ProjectFile.write(project, output);
        }
    }

    private Map<String, FamilyRequest.Range> ranges() {
        Map<String, FamilyRequest.Range> ranges = new LinkedHashMap<>();
        for (String word : values) {
            String[] parts = word.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidInputException(
                        "'" + word + "' is no KEY=VALUE. See 'whittle model " + name + " --list'.");
            }
            if (ranges.put(parts[0].strip(), range(parts[0], parts[1])) != null) {
                throw new InvalidInputException(parts[0] + " is given twice.");
            }
        }
        return ranges;
    }

    private static FamilyRequest.Range range(String key, String text) {
        try {
            return FamilyRequest.Range.parse(text, NumberText::parse);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(key + ": " + e.getMessage(), e);
        }
    }

    private void list(List<Family> families) throws IOException {
        if (json) {
            JsonOutput.print(out(), generator -> {
                generator.writeArrayFieldStart("models");
                for (Family family : families) {
                    write(generator, family);
                }
                generator.writeEndArray();
            });
            return;
        }
        for (Family family : families) {
            out().println(family.key() + ": " + family.description());
            family.parameters()
                    .forEach(parameter -> out().printf(
                                    "  %-16s %-14s %s%n",
                                    parameter.key() + "=" + Numbers.exact(parameter.standard()),
                                    Numbers.exact(parameter.least()) + ".." + Numbers.exact(parameter.most()),
                                    parameter.help()));
        }
    }

    private static void write(JsonGenerator json, Family family) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", family.key());
        json.writeStringField("label", family.label());
        json.writeStringField("description", family.description());
        json.writeArrayFieldStart("parameters");
        for (NumberParameter parameter : family.parameters()) {
            json.writeStartObject();
            json.writeStringField("name", parameter.key());
            json.writeStringField("description", parameter.help());
            json.writeNumberField("default", parameter.standard());
            json.writeNumberField("least", parameter.least());
            json.writeNumberField("most", parameter.most());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
