package whittle.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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
import whittle.figure.FigureKind;
import whittle.figure.FigureRequest.AtBelief;
import whittle.figure.FigureRequest.AtSubsidy;
import whittle.figure.FigureRequest.OfArms;
import whittle.figure.FigureRequest.OfBeliefs;
import whittle.figure.FigureRequest.OfRace;
import whittle.figure.FigureRequest.OfRun;
import whittle.figure.page.FigureFile;
import whittle.index.ArmSolution;
import whittle.index.SubsidyPolicy;
import whittle.index.Verdict;
import whittle.io.ProjectFile;
import whittle.io.file.AtomicFile;
import whittle.io.text.ShellWords;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Project;
import whittle.model.Version;
import whittle.simulation.Measure;

/**
 * {@code whittle report}: writes a folder of figures and tables, with a script that remakes them. It makes them by
 * running the script's own commands in this process, so the two cannot disagree.
 */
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
        List<Integer> named = ProjectOptions.entries(project, arms);
        List<Integer> entries = arms.isEmpty() ? named.stream().limit(MOST_ARMS).toList() : named;
        PrintWriter err = spec.commandLine().getErr();
        try (ReportFolder report = ReportFolder.claim(folder, warning -> err.println("whittle: " + warning))) {
            // Check the folder now, since solving the arms may take long.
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
        figures(project, entries, chosen)
                .forEach((name, flags) ->
                        types.forEach(type -> lines.add(new Line("figure", name + "." + type, flags))));
        return lines;
    }

    /** The flags of each figure, by the name of its file. */
    private Map<String, List<String>> figures(Project project, List<Integer> entries, List<String> armFlags) {
        Map<String, List<String>> figures = new LinkedHashMap<>();
        for (FigureKind kind : FigureKind.taking(OfRace.class)) {
            if (kind != FigureKind.GAIN || project.simulation().policyNames().size() > 1) {
                figures.put(kind.key(), flags(kind));
                if (kind.hasMeasure()) {
                    figures.put(kind.key() + "-discounted", flags(kind, "--measure", Measure.DISCOUNTED.key()));
                }
            }
        }
        FigureKind.taking(OfRun.class).forEach(kind -> figures.put(kind.key(), flags(kind)));
        FigureKind.taking(OfArms.class)
                .forEach(kind -> figures.put(kind.key(), flags(kind, armFlags.toArray(String[]::new))));
        try (ProgressBar bar = new ProgressBar(spec.commandLine().getErr())) {
            for (int entry : entries) {
                ArmSolution solution = computed.solver.solve(project, entry, bar);
                String arm = String.valueOf(entry + 1);
                String prefix = "arm-" + arm + "-";
                String subsidy = "--subsidy=" + Numbers.exact(SubsidyPolicy.typicalSubsidy(solution));
                FigureKind.taking(OfBeliefs.class)
                        .forEach(kind -> figures.put(prefix + kind.key(), flags(kind, "--arm", arm)));
                FigureKind.taking(AtSubsidy.class)
                        .forEach(kind -> figures.put(prefix + kind.key(), flags(kind, "--arm", arm, subsidy)));
                // An infinite index has no crossing to plot.
                if (Verdict.of(solution).witness() != null || Double.isFinite(solution.index(0))) {
                    FigureKind.taking(AtBelief.class)
                            .forEach(kind -> figures.put(prefix + kind.key(), flags(kind, "--arm", arm)));
                }
            }
        }
        return figures;
    }

    private static List<String> flags(FigureKind kind, String... others) {
        return Stream.concat(Stream.of("--kind", kind.key()), Stream.of(others)).toList();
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
                                        .map(ShellWords::posix)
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
