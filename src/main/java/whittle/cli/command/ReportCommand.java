package whittle.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.cli.option.ProjectOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.output.ProgressBar;
import whittle.figure.page.FigureFile;
import whittle.figure.report.Report;
import whittle.model.Project;

/** {@code whittle report}: writes a {@link Report}. */
@Command(
        name = "report",
        description = "Writes a folder with every figure and table of a project, and a script that remakes them.")
public final class ReportCommand implements Callable<Integer> {

    @Option(
            names = "--output",
            required = true,
            paramLabel = "FOLDER",
            description = "A new or empty folder, or one that this command wrote.")
    private Path folder = Path.of("");

    @Option(
            names = "--format",
            split = ",",
            paramLabel = "TYPE",
            description = "The types of the figures: pdf, svg, png, tex, and csv for their data. Default: pdf,csv.")
    private @Nullable List<String> formats;

    @Option(
            names = "--arm",
            paramLabel = "ARM",
            description =
                    "An arm to draw, by its name or number. Repeatable. Default: the first " + Report.MOST_ARMS + ".")
    private List<String> arms = new ArrayList<>();

    @Mixin
    private ProjectOptions options = new ProjectOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        List<String> types = SettingOptions.or(formats, Report.FORMATS);
        types.forEach(type -> FigureFile.format(Path.of("figure." + type)));
        Project project = options.load();
        Report report = new Report(
                project,
                arms.isEmpty() ? List.of() : ProjectOptions.entries(project, arms),
                types,
                options.pluginJars(),
                options.figureMaker(true));
        PrintWriter err = spec.commandLine().getErr();
        if (report.leavesOutArms()) {
            err.println("whittle: only the first " + Report.MOST_ARMS
                    + " arms get figures and indices. --arm names others.");
        }
        Report.Written written;
        try (ProgressBar bar = new ProgressBar(err)) {
            written = report.write(folder, bar);
        }
        written.files().forEach(spec.commandLine().getOut()::println);
        written.remarks().forEach(err::println);
        return 0;
    }
}
