package whittle.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whittle.cli.option.LogOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.option.TableOptions;
import whittle.cli.output.JsonOutput;
import whittle.cli.output.TextTable;
import whittle.fit.Log;
import whittle.fit.advice.Advice;
import whittle.fit.advice.CurrentBeliefs;
import whittle.fit.advice.ResampledIndices;
import whittle.index.IndexEstimate;
import whittle.io.ProjectFile;
import whittle.io.exporting.LogTables;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.TypedLists;
import whittle.model.Project;
import whittle.simulation.Budget;

/** {@code whittle advise}: reads a log, and prints which arms to activate in the next epoch. */
@Command(
        name = "advise",
        description = "Follows each arm's belief through a log, and lists the arms in order for the next epoch.")
public final class AdviseCommand extends PrintingCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The project (.rmab).")
    private Path file = Path.of("");

    @Option(names = "--log", required = true, paramLabel = "LOG", description = "CSV or a workbook.")
    private Path logFile = Path.of("");

    @Option(names = "--exclude", paramLabel = "ARM,...", description = "Arms that must not be activated. Repeatable.")
    private List<String> excluded = new ArrayList<>();

    @Option(names = "--rest", paramLabel = "N", description = "Another name for --least-rest.")
    private @Nullable Integer rest;

    @Option(
            names = "--absorbing",
            paramLabel = "STATE,...",
            description = "An arm that has shown one of these has left. The project's absorbing states need no naming.")
    private List<String> absorbing = new ArrayList<>();

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description =
                    "The resamples behind each arm's chance of being chosen, or 0. Default: up to 200, as far as that is quick.")
    private @Nullable Integer resamples;

    @Option(names = "--output", paramLabel = "F", description = "Write the list as .csv, .xlsx or .tex.")
    private @Nullable Path output;

    @Mixin
    private TableOptions tables = new TableOptions();

    @Mixin
    private LogOptions reading = new LogOptions();

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Override
    void run() throws IOException {
        FitCommand.requireOther(logFile, output);
        tables.check(output);
        Project project = settings.apply(ProjectFile.read(file, err()::println), err()::println);
        List<String> named = TypedLists.words(String.join(",", absorbing));
        Log log = withProgress(progress -> reading.read(logFile, project, named, progress));
        FitCommand.requireOther(LogLayout.actionsFile(logFile, log).orElse(logFile), output);
        CurrentBeliefs current = withProgress(progress -> CurrentBeliefs.of(project, log, named, progress));
        Advice advice = Advice.of(
                current,
                withProgress(progress -> ResampledIndices.of(current, resamples, progress)),
                Budget.of(project).limit(),
                Set.copyOf(TypedLists.words(String.join(",", excluded))),
                rest == null ? project.rules() : project.rules().withLeastRest(rest));
        advice.notes().forEach(note -> err().println("whittle: " + note));
        if (output != null) {
            tables.write(LogTables.of(advice), output);
        }
        if (json) {
            JsonOutput.print(out(), project, generator -> write(generator, advice));
            return;
        }
        out().println(advice.summary());
        if (output == null) {
            TextTable table = new TextTable(List.of(
                    "Arm",
                    current.namesActions() ? "Action" : "Activate",
                    advice.chanceTitle(),
                    advice.indexTitle(),
                    "Error",
                    "Belief",
                    "Last action",
                    "Rested",
                    "Last seen",
                    "Remark"));
            advice.ranking().forEach(choice -> {
                CurrentBeliefs.Standing arm = choice.arm();
                table.add(List.of(
                        arm.name(),
                        !choice.activate() ? "" : current.namesActions() ? choice.actionName() : "yes",
                        choice.chanceText(),
                        arm.indexText(),
                        arm.errorText(),
                        arm.beliefText(),
                        arm.lastAction(),
                        arm.restedText(),
                        arm.lastSeen(),
                        choice.remark()));
            });
            out().println();
            table.print(out());
        }
    }

    private static void write(JsonGenerator json, Advice advice) throws IOException {
        json.writeStringField("epoch", advice.current().epoch());
        json.writeNumberField("budget", advice.budget().limit());
        json.writeNumberField("spent", advice.spent());
        json.writeArrayFieldStart("ranking");
        for (Advice.Choice choice : advice.ranking()) {
            CurrentBeliefs.Standing arm = choice.arm();
            json.writeStartObject();
            json.writeStringField("arm", arm.name());
            json.writeStringField("model", advice.current().project().armName(arm.entry()));
            JsonOutput.numbers(json, "belief", arm.belief().toArray());
            json.writeNumberField("index", arm.index().index());
            json.writeObjectField(
                    "error",
                    arm.index().error().isPresent() ? arm.index().error().getAsDouble() : null);
            json.writeBooleanField("activate", choice.activate());
            json.writeNumberField("action", choice.action());
            json.writeStringField("actionName", choice.actionName());
            json.writeNumberField("cost", choice.cost());
            JsonOutput.numbers(
                    json,
                    "stepIndices",
                    arm.steps().indices().stream()
                            .mapToDouble(IndexEstimate::index)
                            .toArray());
            json.writeStringField("due", choice.due());
            json.writeBooleanField("close", choice.close());
            json.writeObjectField(
                    "chance", choice.chance().isPresent() ? choice.chance().getAsDouble() : null);
            json.writeStringField("noData", arm.noData());
            json.writeBooleanField("mayHaveLeft", arm.mayHaveLeft());
            json.writeStringField("held", choice.held());
            json.writeStringField("lastAction", arm.lastAction());
            json.writeObjectField(
                    "rested", arm.rested().isPresent() ? arm.rested().getAsLong() : null);
            json.writeStringField("lastSeen", arm.lastSeen());
            json.writeEndObject();
        }
        json.writeEndArray();
        JsonOutput.strings(json, "notes", advice.notes());
    }
}
