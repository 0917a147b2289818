package whittle.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whittle.cli.option.PluginOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.output.JsonOutput;
import whittle.io.PluginJars;
import whittle.io.ProjectFile;
import whittle.io.file.HomeFolder;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Variable;
import whittle.model.settings.Setting;
import whittle.policy.catalogue.Contender;
import whittle.study.generator.Generator;

/** {@code whittle policies}: lists the policies that can be raced, with their parameters. */
@Command(
        name = "policies",
        description = "Lists the policies that can be raced, and saves formulas and tables into a project.")
public final class PoliciesCommand extends PrintingCommand {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A project, whose own policies are listed too.")
    private @Nullable Path file;

    @Option(
            names = "--output",
            paramLabel = "F",
            description = "Save the project with the flags applied, such as --formula and --table.")
    private @Nullable Path output;

    @Option(
            names = "--numbers",
            description =
                    "Save numbers in place of the variables and the cells' formulas, which release 1.1 cannot read.")
    private boolean numbers;

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    void run() throws IOException {
        if (output != null && file == null) {
            throw new InvalidInputException(Problem.of("--output", "name the project to start from"));
        }
        Project project = settings.apply(
                file == null ? Generator.TEMPLATE : ProjectFile.read(file, err()::println), err()::println);
        List<Contender> all = plugins.catalogue(err()).all(project);
        if (output != null) {
            Validator.requireValid(project);
            ProjectFile.write(numbers ? withNumbers(project) : project, output);
        }
        Path folder = PluginJars.folder(HomeFolder.path());
        if (json) {
            JsonOutput.print(out(), generator -> {
                generator.writeStringField("pluginFolder", folder.toString());
                write(generator, all, project);
            });
            return;
        }
        int width = all.stream()
                        .mapToInt(contender -> contender.id().key().length())
                        .max()
                        .orElseThrow()
                + 2;
        for (Contender contender : all) {
            String key = contender.id().key();
            out().println(key
                    + " ".repeat(width - key.length())
                    + contender.provider().description()
                    + contender
                            .unavailable(project)
                            .filter(reason -> file != null)
                            .map(reason -> " Not for this project: it " + reason)
                            .orElse(""));
            contender
                    .settings()
                    .forEach(setting -> out().println(" ".repeat(width + 2)
                            + String.join(" ", setting.arguments(project)) + "  " + setting.help()));
        }
        out().println("Plug-ins are read from " + folder);
    }

    private static void write(JsonGenerator json, List<Contender> all, Project project) throws IOException {
        json.writeArrayFieldStart("policies");
        for (Contender contender : all) {
            json.writeStartObject();
            json.writeStringField("name", contender.id().key());
            json.writeStringField("label", contender.id().label());
            json.writeStringField("description", contender.provider().description());
            json.writeObjectFieldStart("settings");
            for (Setting<?> setting : contender.settings()) {
                json.writeObjectField(
                        setting.key(), setting.text(project).equals(Setting.AUTO) ? Setting.AUTO : setting.of(project));
            }
            json.writeEndObject();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static Project withNumbers(Project given) {
        Project project =
                given.withArms(given.arms().stream().map(Arm::withoutFormulas).toList());
        for (Variable variable : given.variables()) {
            project = project.withoutVariable(variable.name());
        }
        return project;
    }
}
