package whittle.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import whittle.cli.option.ProjectOptions;
import whittle.cli.output.JsonOutput;
import whittle.cli.output.TextTable;
import whittle.io.ProjectFile;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.study.Solver;
import whittle.study.tuning.Trial;
import whittle.study.tuning.Tuner;
import whittle.study.tuning.Tuning;

/** {@code whittle tune}: searches for the depth T and the spacing epsilon, and prints the trials. */
@Command(name = "tune", description = "Halves epsilon and doubles T while the Whittle policy's reward improves.")
public final class TuneCommand extends PrintingCommand {
    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description = "The gain in average reward that a step must exceed. Default: 0.1%% of the first reward.")
    private @Nullable Double tolerance;

    @Option(names = "--output", paramLabel = "F", description = "Also save the project with the chosen settings.")
    private @Nullable Path output;

    @Mixin
    private ProjectOptions options = new ProjectOptions();

    @Override
    void run() throws IOException {
        Project project = options.load();
        OptionalDouble least = tolerance == null ? OptionalDouble.empty() : OptionalDouble.of(tolerance);
        Tuning tuning = withProgress(progress -> Tuner.tune(project, least, new Solver(), progress, trial -> {}));
        if (json) {
            JsonOutput.print(out(), project, generator -> write(generator, tuning));
        } else {
            print(tuning);
        }
        if (output != null) {
            ProjectFile.write(project.withIndex(tuning.chosen()), output);
        }
    }

    private static void write(JsonGenerator json, Tuning tuning) throws IOException {
        json.writeNumberField("depth", tuning.chosen().depth());
        json.writeNumberField("epsilon", tuning.chosen().epsilon());
        json.writeNumberField("tolerance", tuning.tolerance());
        json.writeArrayFieldStart("trials");
        for (Trial trial : tuning.trials()) {
            json.writeStartObject();
            json.writeNumberField("depth", trial.settings().depth());
            json.writeNumberField("epsilon", trial.settings().epsilon());
            json.writeNumberField("epsilonUsed", trial.epsilonUsed());
            json.writeNumberField("beliefs", trial.beliefs());
            JsonOutput.estimate(json, "averageReward", trial.reward());
            if (trial.gain() != null) {
                JsonOutput.estimate(json, "gain", trial.gain());
            }
            json.writeBooleanField("accepted", trial.accepted());
            json.writeEndObject();
        }
        json.writeEndArray();
        JsonOutput.strings(json, "notes", tuning.notes());
    }

    private void print(Tuning tuning) {
        TextTable table = new TextTable(Trial.HEADER);
        tuning.trials().forEach(trial -> table.add(trial.row()));
        table.print(out());
        out().println("Chosen: T = " + tuning.chosen().depth() + ", epsilon = "
                + Numbers.exact(tuning.chosen().epsilon()) + ". A step had to gain more than "
                + Numbers.significant(tuning.tolerance(), 3) + ". Intervals are 95%.");
        tuning.notes().forEach(out()::println);
    }
}
