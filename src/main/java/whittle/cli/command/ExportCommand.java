package whittle.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.cli.option.ProjectOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.option.TableOptions;
import whittle.cli.output.ProgressBar;
import whittle.io.exporting.ExportKind;
import whittle.io.exporting.Exporter;
import whittle.io.table.Table;
import whittle.io.table.TableChoices;
import whittle.io.text.NumberText;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.numeric.Parallel;
import whittle.study.Solver;

/** {@code whittle export}: writes a project's matrices, beliefs, indices or curves for other programs. */
@Command(name = "export", description = "Writes matrices, results or a POMDP model for other programs.")
public final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "F",
            description = "The file: .csv, .mat, .npz, .tex or .POMDP; for results also .tsv.")
    private Path output = Path.of("");

    @Option(
            names = "--what",
            paramLabel = "NAME",
            description =
                    "matrices, beliefs, indices (with their beliefs) or curves. Default: matrices, and indices for .tsv and .tex.")
    private @Nullable String what;

    @Option(
            names = "--arm",
            paramLabel = "ARM",
            description = "An arm's name, or its number from 1. Repeatable. Default: all.")
    private List<String> arms = new ArrayList<>();

    @Option(
            names = {"--subsidy", "--price"},
            paramLabel = "X",
            description =
                    "What a passive epoch earns in a .POMDP; with a list of actions, the price of a unit of cost. Default: 0.")
    private @Nullable String subsidy;

    @Mixin
    private TableOptions tables = new TableOptions();

    @Mixin
    private ProjectOptions options = new ProjectOptions();

    @Override
    public Integer call() throws IOException {
        ExportKind kind = kind();
        if (subsidy != null && kind != ExportKind.POMDP) {
            throw new InvalidInputException(Problem.of("--subsidy", "applies only to a .POMDP file; leave it out"));
        }
        if (!arms.isEmpty() && kind == ExportKind.CURVES) {
            throw new InvalidInputException(Problem.of("--arm", "curves are the reward of all arms; leave it out"));
        }
        TableChoices flags = tables.choices(Table.isLatex(output));
        Project project = options.load();
        TableChoices choices = flags.or(kind.savedChoices(project));
        List<Integer> entries = ProjectOptions.entries(project, arms);
        List<String> remarks = List.of();
        try (ProgressBar bar = new ProgressBar(spec.commandLine().getErr())) {
            switch (kind) {
                case MATRICES -> Exporter.matrices(project, entries, output);
                case BELIEFS -> remarks = Exporter.beliefs(project, entries, output, choices, bar);
                case INDICES -> remarks = Exporter.indices(project, entries, new Solver(), output, choices, bar);
                case CURVES ->
                    remarks = Exporter.curves(
                            options.race(project, new Solver(), Parallel.CORES, true, bar), output, choices);
                case POMDP ->
                    Exporter.pomdp(project, only(entries), subsidy == null ? 0 : NumberText.parse(subsidy), output);
            }
        }
        remarks.forEach(spec.commandLine().getErr()::println);
        return 0;
    }

    private ExportKind kind() {
        ExportKind kind = what != null
                ? SettingOptions.choice("--what", ExportKind.class, what)
                : Stream.of(ExportKind.POMDP, ExportKind.MATRICES, ExportKind.INDICES)
                        .filter(candidate -> candidate.accepts(output)
                                && !(candidate == ExportKind.MATRICES && Table.isLatex(output)))
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(Problem.of(
                                "--output",
                                "the extension chooses the format; use .csv, .mat, .npz, .POMDP, .tsv or .tex")));
        kind.check(output);
        return kind;
    }

    private static int only(List<Integer> entries) {
        if (entries.size() > 1) {
            throw new InvalidInputException(
                    Problem.of("--arm", "a POMDP is one arm; choose it by name or number, as in --arm 1"));
        }
        return entries.get(0);
    }
}
