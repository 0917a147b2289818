package whittle.figure.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.figure.FigureKind;
import whittle.figure.FigureMaker;
import whittle.figure.FigureRequest.AtBelief;
import whittle.figure.FigureRequest.AtSubsidy;
import whittle.figure.FigureRequest.OfArms;
import whittle.figure.FigureRequest.OfBeliefs;
import whittle.figure.FigureRequest.OfLearner;
import whittle.figure.FigureRequest.OfRace;
import whittle.figure.FigureRequest.OfRun;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Origin;
import whittle.figure.page.FigureFile;
import whittle.figure.page.Page;
import whittle.figure.page.PageChoices;
import whittle.index.ArmSolution;
import whittle.index.Verdict;
import whittle.io.ProjectFile;
import whittle.io.exporting.Exporter;
import whittle.io.exporting.RaceTables;
import whittle.io.file.AtomicFile;
import whittle.io.table.TableChoices;
import whittle.io.text.ShellWords;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Version;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.policy.learning.OraclePolicy;
import whittle.simulation.Measure;
import whittle.study.Comparison;
import whittle.study.SolvedArm;
import whittle.study.Summary;

/** A folder of a project's figures and tables, with a script that has the command for each. */
public final class Report {
    public static final int MOST_ARMS = 24;
    public static final List<String> FORMATS = List.of("pdf", "csv");

    private static final int MOST_REGION_ROWS = 4000;

    private final Project project;
    private final boolean armsNamed;
    private final List<Integer> entries;
    private final List<String> formats;
    private final List<Path> pluginJars;
    private final FigureMaker maker;
    private final Set<String> remarks = new LinkedHashSet<>();

    /** The figure made last, which the next format needs again. */
    private Map.@Nullable Entry<Origin, Figure> last;

    /** The files in the order of the script, and what a reader should know of them. */
    public record Written(List<Path> files, List<String> remarks) {}

    /** One file, with the command that remakes it from the folder's project, and the code that makes it now. */
    private record Line(String command, String file, List<String> flags, Writer writer) {}

    @FunctionalInterface
    private interface Writer {
        void write(Path file, Comparison race, Progress progress) throws IOException;
    }

    /**
     * A report of a valid project.
     *
     * @param entries the arms that get figures and indices; none for the first {@value #MOST_ARMS}
     * @param maker its races must have the upper bound
     */
    public Report(
            Project project, List<Integer> entries, List<String> formats, List<Path> pluginJars, FigureMaker maker) {
        this.project = project;
        armsNamed = !entries.isEmpty();
        this.entries = armsNamed
                ? entries
                : IntStream.range(0, Math.min(MOST_ARMS, project.arms().size()))
                        .boxed()
                        .toList();
        this.formats = formats.stream().distinct().toList();
        this.pluginJars = pluginJars;
        this.maker = maker;
    }

    /** Whether there are more arms than get figures by default, and none were named. */
    public boolean leavesOutArms() {
        return !armsNamed && entries.size() < project.arms().size();
    }

    /** Writes it. If that fails or is cancelled, an older report in the folder stays as it was. */
    public Written write(Path folder, Progress progress) throws IOException {
        try (ReportFolder target = ReportFolder.claim(folder, remarks::add)) {
            // Check the folder now, since solving the arms may take long.
            target.requireRoomFor(List.of());
            List<Line> lines = new ArrayList<>(tables());
            figures(progress.stage(0, 0.2)).forEach((name, origin) -> lines.addAll(lines(name, origin)));
            target.requireRoomFor(lines.stream().map(Line::file).toList());
            Path draft = target.newDraft();
            writeScript(lines, draft);
            ProjectFile.write(project, draft.resolve(ReportFolder.PROJECT));
            Comparison race = maker.races().apply(project, progress.stage(0.2, 0.6));
            for (int k = 0; k < lines.size(); k++) {
                Line line = lines.get(k);
                progress.step(0.6 + 0.4 * k / lines.size(), "Making " + line.file);
                try {
                    line.writer.write(draft.resolve(line.file), race, Progress.until(progress::cancelled));
                } catch (InvalidInputException e) {
                    throw new InvalidInputException(line.file + ": " + e.getMessage(), e);
                }
            }
            target.publish();
            return new Written(
                    lines.stream().map(line -> folder.resolve(line.file)).toList(), List.copyOf(remarks));
        }
    }

    /** None if they are all the arms, which is each command's default. */
    private List<Integer> someArms() {
        return entries.size() == project.arms().size() ? List.of() : entries;
    }

    private static Stream<String> armFlags(List<Integer> arms) {
        return arms.stream().flatMap(entry -> Stream.of("--arm", String.valueOf(entry + 1)));
    }

    private List<Line> tables() {
        Writer table = (file, race, progress) -> remarks.addAll(
                RaceTables.numbers(new Summary(race, project.simulation().defaultBaseline(), Measure.AVERAGE))
                        .write(file, TableChoices.saved(project, TableChoices.RACE)));
        List<Integer> all = IntStream.range(0, project.arms().size()).boxed().toList();
        return List.of(
                new Line("simulate", "race.csv", List.of(), table),
                new Line("simulate", "race.tex", List.of(), table),
                new Line(
                        "export",
                        "curves.csv",
                        List.of("--what", "curves"),
                        (file, race, progress) -> remarks.addAll(Exporter.curves(race, file))),
                new Line(
                        "export",
                        "matrices.csv",
                        List.of(),
                        (file, race, progress) -> Exporter.matrices(project, all, file)),
                new Line(
                        "export",
                        "indices.csv",
                        Stream.concat(Stream.of("--what", "indices"), armFlags(someArms()))
                                .toList(),
                        (file, race, progress) -> remarks.addAll(Exporter.indices(
                                project, someArms().isEmpty() ? all : entries, maker.solver(), file, progress))));
    }

    /** The figures by the names of their files. */
    private Map<String, Origin> figures(Progress progress) {
        Map<String, Origin> figures = new LinkedHashMap<>();
        PolicyCatalogue catalogue = maker.catalogue().get();
        boolean hasOracle =
                catalogue.raced(project).stream().anyMatch(policy -> policy.id().equals(OraclePolicy.ID));
        Optional<Contender> learner = catalogue.firstLearner(project);
        for (FigureKind kind : FigureKind.taking(OfRace.class)) {
            boolean several = project.simulation().policyNames().size() > 1;
            if (kind == FigureKind.REGRET ? several && hasOracle : several || kind != FigureKind.GAIN) {
                figures.put(kind.key(), origin(kind));
                if (kind.hasMeasure()) {
                    figures.put(
                            kind.key() + "-discounted",
                            origin(kind).with(Origin.Flag.MEASURE, Measure.DISCOUNTED.key()));
                }
            }
        }
        FigureKind.taking(OfRun.class).forEach(kind -> figures.put(kind.key(), origin(kind)));
        FigureKind.taking(OfArms.class)
                .forEach(kind -> figures.put(kind.key(), origin(kind).withArms(someArms())));
        for (int k = 0; k < entries.size(); k++) {
            int entry = entries.get(k);
            ArmSolution solution = maker.solver()
                    .solve(project, entry, progress.stage((double) k / entries.size(), (k + 1.0) / entries.size()));
            String prefix = "arm-" + (entry + 1) + "-";
            Function<FigureKind, Origin> ofArm = kind -> origin(kind).withArms(List.of(entry));
            SolvedArm arm = new SolvedArm(project, entry, solution);
            String subsidy = Numbers.exact(arm.typicalPrice());
            FigureKind.taking(OfBeliefs.class).forEach(kind -> figures.put(prefix + kind.key(), ofArm.apply(kind)));
            FigureKind.taking(OfLearner.class).stream()
                    .filter(kind -> learner.filter(one -> kind != FigureKind.ESTIMATES || one.keepsModel())
                            .isPresent())
                    .forEach(kind -> figures.put(prefix + kind.key(), ofArm.apply(kind)));
            if (arm.hasSteps()) {
                remarks.add(
                        "The value, the policy graph and the achievable region are left out for arms that do more than rest unseen or act at a cost of 1.");
            }
            FigureKind.taking(AtSubsidy.class).stream()
                    .filter(kind -> !arm.hasSteps() && (kind != FigureKind.REGION || hasRegion(arm, progress)))
                    .forEach(kind ->
                            figures.put(prefix + kind.key(), ofArm.apply(kind).with(Origin.Flag.SUBSIDY, subsidy)));
            // An infinite index has no crossing to plot.
            if (Verdict.of(solution).witness() != null
                    || arm.steps().stream()
                            .anyMatch(step -> Double.isFinite(step.indices().get(0)))) {
                FigureKind.taking(AtBelief.class).forEach(kind -> figures.put(prefix + kind.key(), ofArm.apply(kind)));
            }
        }
        return figures;
    }

    /** Whether the arm's achievable region is to be drawn. If not, a remark says why. */
    private boolean hasRegion(SolvedArm arm, Progress progress) {
        if (arm.solution().size() > MOST_REGION_ROWS) {
            remarks.add(arm.name() + ": the achievable region is left out, since it is slow on more than "
                    + MOST_REGION_ROWS + " " + arm.solution().noun() + "s. whittle figure --kind region draws it.");
            return false;
        }
        try {
            // Only tracing it tells whether an arm has one under the long-run average.
            if (project.criterion().isAverage()) {
                arm.region(Progress.until(progress::cancelled));
            }
            return true;
        } catch (InvalidInputException e) {
            remarks.add(arm.name() + ": the achievable region is left out. " + e.getMessage());
            return false;
        }
    }

    private Origin origin(FigureKind kind) {
        return new Origin(project, kind.key());
    }

    /** A line for each format. */
    private List<Line> lines(String name, Origin origin) {
        List<String> flags = new ArrayList<>(List.of("--kind", origin.kind()));
        armFlags(origin.arms()).forEach(flags::add);
        origin.text(Origin.Flag.MEASURE)
                .ifPresent(measure -> flags.addAll(List.of(Origin.Flag.MEASURE.word(), measure)));
        origin.text(Origin.Flag.SUBSIDY).ifPresent(subsidy -> flags.add(Origin.Flag.SUBSIDY.word() + "=" + subsidy));
        return formats.stream()
                .map(format -> new Line("figure", name + "." + format, flags, (file, race, progress) -> {
                    Figure figure = last != null && origin.equals(last.getKey())
                            ? last.getValue()
                            : new FigureMaker(maker.solver(), maker.catalogue(), (same, unused) -> race)
                                    .make(origin, progress);
                    last = Map.entry(origin, figure);
                    Page page = PageChoices.saved(project, figure).page(figure);
                    figure.prepare(page.look(), progress);
                    remarks.addAll(FigureFile.write(figure, page, file));
                }))
                .toList();
    }

    private String command(Line line) {
        return Stream.of(
                        Stream.of(line.command, ReportFolder.PROJECT),
                        line.flags.stream(),
                        pluginJars.stream()
                                .flatMap(jar -> Stream.of(
                                        "--plugin", jar.toAbsolutePath().toString())),
                        Stream.of("--output", line.file))
                .flatMap(words -> words)
                .map(ShellWords::posix)
                .collect(Collectors.joining(" ", "\"$WHITTLE\" ", "\n"));
    }

    private void writeScript(List<Line> lines, Path draft) throws IOException {
        String text = "#!/bin/sh\n" + ReportFolder.MARK + "\n# They were made by Whittle Workbench " + Version.current()
                + ". Set WHITTLE if its command is not whittle.\nset -eu\ncd \"$(dirname \"$0\")\"\nWHITTLE=${WHITTLE:-whittle}\n\n"
                + lines.stream().map(this::command).collect(Collectors.joining());
        Path script = draft.resolve(ReportFolder.SCRIPT);
        AtomicFile.write(script, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
        if (!script.toFile().setExecutable(true, false)) {
            remarks.add(ReportFolder.SCRIPT + " could not be made executable. Run it with sh.");
        }
    }
}
