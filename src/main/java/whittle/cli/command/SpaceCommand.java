package whittle.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import whittle.belief.BeliefSpace;
import whittle.cli.option.ProjectOptions;
import whittle.cli.output.JsonOutput;
import whittle.cli.output.SpaceOutput;
import whittle.cli.output.TextTable;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.study.Solver;

/** {@code whittle space}: prints the approximate belief space of each arm. */
@Command(name = "space", description = "Lists the approximate belief space of each arm.")
public final class SpaceCommand extends PrintingCommand {
    @Mixin
    private ProjectOptions options = new ProjectOptions();

    @Override
    void run() throws IOException {
        Project project = options.load();
        List<Optional<BeliefSpace>> spaces = withProgress(progress -> Solver.spaces(project, progress));
        List<SpaceOutput> reports = IntStream.range(0, spaces.size())
                .mapToObj(entry -> new SpaceOutput(project, entry, spaces.get(entry)))
                .toList();
        reports.forEach(report -> report.warnIfCoarsened(err()));
        if (!json) {
            reports.forEach(this::print);
            return;
        }
        JsonOutput.print(out(), project, generator -> {
            generator.writeArrayFieldStart("arms");
            for (SpaceOutput report : reports) {
                generator.writeStartObject();
                report.write(generator);
                generator.writeEndObject();
            }
            generator.writeEndArray();
        });
    }

    private void print(SpaceOutput report) {
        String size = report.size()
                + report.space()
                        .map(space -> " beliefs, epsilon " + Numbers.exact(space.epsilonUsed()))
                        .orElse(" states, fully observed");
        out().println((report.entry() > 0 ? "\n" : "") + report.project().armName(report.entry()) + ": " + size);
        TextTable table = new TextTable(report.header());
        IntStream.range(0, report.size()).mapToObj(report::cells).forEach(table::add);
        table.print(out());
    }
}
