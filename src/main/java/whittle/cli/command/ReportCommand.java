package whittle.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.cli.option.ProjectOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.output.ProgressBar;
import whittle.cli.output.ReportFolder;
import whittle.figure.page.FigureFile;
import whittle.index.ArmSolution;
import whittle.index.SubsidyPolicy;
import whittle.index.Verdict;
import whittle.io.ProjectFile;
import whittle.io.file.AtomicFile;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.Version;
import whittle.simulation.Measure;

/** {@code whittle report}. It runs the very lines that it writes into its script. */
@Command(
        name = "report",
        description = "Writes a folder with every figure and table of a project, and a script that remakes them.")
public final class ReportCommand implements Callable<Integer> {
    private static final int MOST_ARMS = 24;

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
            description = "The types of the figures: pdf, svg, png, and csv for their data. Default: pdf,csv.")
    private @Nullable List<String> formats;

    @Option(
            names = "--arm",
            paramLabel = "ARM",
            description = "An arm to draw, by its name or number. Repeatable. Default: the first " + MOST_ARMS + ".")
    private List<String> arms = new ArrayList<>();

    @Mixin
    private ProjectOptions options = new ProjectOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private final SharedResults computed = new SharedResults();

    /** One command, which reads the folder's project and writes one file there. */
    private record Line(String command, String file, List<String> flags) {}

    @Override
    public Integer call() throws Exception {
        List<String> types = SettingOptions.or(formats, List.of("pdf", "csv")).stream()
                .distinct()
                .toList();
        types.forEach(type -> FigureFile.format(Path.of("figure." + type)));
        Project project = options.load();
        List<Integer> entries = arms.isEmpty()
                ? IntStream.range(0, Math.min(MOST_ARMS, project.arms().size()))
                        .boxed()
                        .toList()
                : arms.stream()
                        .map(arm -> ProjectOptions.entry(project, arm))
                        .distinct()
                        .toList();
        PrintWriter err = spec.commandLine().getErr();
        try (ReportFolder report = ReportFolder.claim(folder, warning -> err.println("whittle: " + warning))) {
            // Before the arms are solved, which may take long.
            report.requireRoomFor(List.of());
            if (arms.isEmpty() && entries.size() < project.arms().size()) {
                err.println(
                        "whittle: only the first " + MOST_ARMS + " arms get figures and indices. --arm names others.");
            }
            List<Line> lines = lines(project, entries, types);
            report.requireRoomFor(lines.stream().map(Line::file).toList());
            Path draft = report.newDraft();
            writeScript(lines, draft);
            ProjectFile.write(project, draft.resolve(ReportFolder.PROJECT));
            StringWriter remarks = new StringWriter();
            try (ProgressBar bar = new ProgressBar(err)) {
                for (int k = 0; k < lines.size(); k++) {
                    bar.step((double) k / lines.size(), "Making " + lines.get(k).file);
                    run(lines.get(k), draft, remarks);
                }
            }
            report.publish();
            lines.forEach(line -> spec.commandLine().getOut().println(folder.resolve(line.file)));
            remarks.toString().lines().distinct().forEach(err::println);
        }
        return 0;
    }

    private List<Line> lines(Project project, List<Integer> entries, List<String> types) {
        List<String> chosen = entries.size() == project.arms().size()
                ? List.of()
                : entries.stream()
                        .flatMap(entry -> Stream.of("--arm", String.valueOf(entry + 1)))
                        .toList();
        List<Line> lines = new ArrayList<>(List.of(
                new Line("simulate", "race.csv", List.of()),
                new Line("simulate", "race.tex", List.of()),
                new Line("export", "curves.csv", List.of("--what", "curves")),
                new Line("export", "matrices.csv", List.of()),
                new Line(
                        "export",
                        "indices.csv",
                        Stream.concat(Stream.of("--what", "indices"), chosen.stream())
                                .toList())));
        BiConsumer<String, List<String>> figure = (name, flags) -> types.forEach(type -> lines.add(new Line(
                "figure",
                name + "." + type,
                Stream.concat(Stream.of("--kind"), flags.stream()).toList())));
        for (String kind :
                project.simulation().policyNames().size() > 1 ? List.of("reward", "gain") : List.of("reward")) {
            figure.accept(kind, List.of(kind));
            figure.accept(kind + "-discounted", List.of(kind, "--measure", Measure.DISCOUNTED.key()));
        }
        figure.accept("activations", List.of("activations"));
        figure.accept("timeline", List.of("timeline"));
        figure.accept(
                "index", Stream.concat(Stream.of("index"), chosen.stream()).toList());
        try (ProgressBar bar = new ProgressBar(spec.commandLine().getErr())) {
            for (int entry : entries) {
                ArmSolution solution = computed.solver.solve(project, entry, bar);
                String arm = String.valueOf(entry + 1);
                String subsidy = "--subsidy=" + Numbers.exact(SubsidyPolicy.telling(solution));
                figure.accept("arm-" + arm + "-simplex", List.of("simplex", "--arm", arm));
                figure.accept("arm-" + arm + "-value", List.of("value", "--arm", arm, subsidy));
                figure.accept("arm-" + arm + "-policy-graph", List.of("policy-graph", "--arm", arm, subsidy));
                // An infinite index has no crossing to plot.
                if (Verdict.of(solution).witness() != null || Double.isFinite(solution.index(0))) {
                    figure.accept("arm-" + arm + "-advantage", List.of("advantage", "--arm", arm));
                }
            }
        }
        return lines;
    }

    private Stream<String> words(Line line, Path within) {
        return Stream.of(
                        Stream.of(within.resolve(ReportFolder.PROJECT).toString()),
                        line.flags.stream(),
                        options.pluginJars().stream()
                                .flatMap(jar -> Stream.of(
                                        "--plugin", jar.toAbsolutePath().toString())),
                        Stream.of("--output", within.resolve(line.file).toString()))
                .flatMap(words -> words);
    }

    private void run(Line line, Path draft, StringWriter remarks) throws Exception {
        SharingCommand command = switch (line.command) {
            case "simulate" -> new SimulateCommand();
            case "export" -> new ExportCommand();
            default -> new FigureCommand();
        };
        command.share(computed);
        new CommandLine(command)
                .setOut(new PrintWriter(Writer.nullWriter()))
                .setErr(new PrintWriter(remarks))
                .setExpandAtFiles(false)
                .parseArgs(words(line, draft.toAbsolutePath()).toArray(String[]::new));
        try {
            command.call();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(line.file + ": " + e.getMessage(), e);
        }
    }

    private void writeScript(List<Line> lines, Path draft) throws IOException {
        String text = "#!/bin/sh\n" + ReportFolder.MARK + "\n# They were made by Whittle Workbench " + Version.current()
                + ". Set WHITTLE if its command is not whittle.\nset -eu\ncd \"$(dirname \"$0\")\"\nWHITTLE=${WHITTLE:-whittle}\n\n"
                + lines.stream()
                        .map(line -> "\"$WHITTLE\" " + line.command + " "
                                + words(line, Path.of(""))
                                        .map(word -> word.matches("[\\w./:,=-]+")
                                                ? word
                                                : "'" + word.replace("'", "'\\''") + "'")
                                        .collect(Collectors.joining(" "))
                                + "\n")
                        .collect(Collectors.joining());
        Path script = draft.resolve(ReportFolder.SCRIPT);
        AtomicFile.write(script, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
        if (!script.toFile().setExecutable(true, false)) {
            spec.commandLine()
                    .getErr()
                    .println("whittle: " + ReportFolder.SCRIPT + " could not be made executable. Run it with sh.");
        }
    }
}
