package whittle.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whittle.cli.option.PageOptions;
import whittle.cli.option.PluginOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.option.SweepOptions;
import whittle.cli.option.TableOptions;
import whittle.cli.output.ProgressBar;
import whittle.cli.output.StudyOutput;
import whittle.figure.StudyCharts;
import whittle.io.ProjectFile;
import whittle.io.study.SavedStudies;
import whittle.io.study.SavedStudy;
import whittle.io.study.StudyFile;
import whittle.io.study.StudyFolder;
import whittle.io.study.StudyTables;
import whittle.io.table.Table;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Problem;
import whittle.model.Version;
import whittle.study.custom.CustomStudy;
import whittle.study.experiment.Chart;
import whittle.study.experiment.PointResult;
import whittle.study.experiment.Shard;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyRunner;
import whittle.study.paper.BuiltInStudy;

/** {@code whittle study}: runs a built-in or custom study, and writes its table and charts. */
@Command(
        name = "study",
        description =
                "Varies a project, or runs a study file or one of the paper's experiments. It resumes if stopped.")
public final class StudyCommand extends PrintingCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME-OR-FILE",
            description =
                    "A project with --vary, a study file (.json), a built-in study, or the folder of a study that any release computed.")
    private @Nullable Path target;

    @Option(names = "--list", description = "Name the built-in studies.")
    private boolean list;

    @Option(names = "--quick", description = "Run the small form of a built-in study.")
    private boolean quick;

    @Option(
            names = "--folder",
            paramLabel = "DIR",
            description = "Where finished points are kept. Default: ${DEFAULT-VALUE}.")
    private Path folder = Path.of("whittle-studies");

    @Option(names = "--fresh", description = "Compute even the points that the folder has.")
    private boolean fresh;

    @Option(names = "--dry-run", description = "Check the study and count its points, and compute nothing.")
    private boolean dryRun;

    @Option(names = "--shard", paramLabel = "I/N", description = "Run only every Nth point, from the Ith on.")
    private @Nullable String shard;

    @Option(names = "--merge", description = "Compute nothing, and report the points that the shards left.")
    private boolean merge;

    @Option(
            names = "--output",
            paramLabel = "F",
            description =
                    "Also save the table (.csv, .tsv, .tex) or a chart (.pdf, .svg, .png, or .tikz for pgfplots). Repeatable.")
    private List<Path> outputs = new ArrayList<>();

    @Option(names = "--chart", paramLabel = "N", description = "Which of the study's charts to save. Default: 1.")
    private int chart = 1;

    @Mixin
    private SweepOptions sweep = new SweepOptions();

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Mixin
    private TableOptions tables = new TableOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private PageOptions page = new PageOptions();

    @Override
    void run() throws IOException {
        if (list) {
            if (json) {
                StudyOutput.listJson(out());
            } else {
                StudyOutput.listText(out());
            }
            return;
        }
        if (merge && (shard != null || fresh)) {
            throw new InvalidInputException("--merge computes nothing, so it goes with neither --shard nor --fresh.");
        }
        outputs.forEach(StudyCommand::checkOutput);
        page.check();
        tables.choices(outputs.stream().anyMatch(Table::isLatex));
        if (target != null
                && Files.isDirectory(target)
                && Keyed.find(BuiltInStudy.class, target.toString()).isEmpty()) {
            showSaved(target);
            return;
        }
        Study study = study();
        StudyFolder store = new StudyFolder(folder, this::warn);
        if (dryRun) {
            new StudyOutput(study, new StudyRunner(study, store).stored()).printPlan(out(), json);
            return;
        }
        List<PointResult> results = merge ? new StudyRunner(study, store).merge() : compute(study, store);
        report(study, results);
        reportUnfinished(study, results);
    }

    private void showSaved(Path saved) throws IOException {
        if (quick || fresh || dryRun || merge || shard != null || sweep.given() || settings.givesAny()) {
            throw new InvalidInputException(
                    "A folder of results is only shown. To compute, name the study or its file.");
        }
        SavedStudy read = SavedStudies.read(saved, this::warn);
        warn("these results were computed by release " + read.release() + ".");
        report(read.study(), read.results());
    }

    private void report(Study study, List<PointResult> results) throws IOException {
        StudyOutput output = new StudyOutput(study, results);
        if (json) {
            output.printJson(out());
        } else {
            output.printText(out());
        }
        for (Path file : outputs) {
            if (isTable(file)) {
                tables.write(StudyTables.full(study, output.table()), file);
            } else {
                page.write(StudyCharts.of(study, chart(study.charts(results))), file);
            }
        }
    }

    private Chart chart(List<Chart> charts) {
        if (chart < 1 || chart > charts.size()) {
            throw new InvalidInputException(Problem.of(
                    "--chart",
                    "must be one of\n"
                            + IntStream.range(0, charts.size())
                                    .mapToObj(
                                            k -> (k + 1) + ": " + charts.get(k).title())
                                    .collect(Collectors.joining("\n"))));
        }
        return charts.get(chart - 1);
    }

    private static boolean isTable(Path file) {
        return endsWith(file, ".csv", ".tsv", ".tex");
    }

    private static boolean endsWith(Path file, String... extensions) {
        return Stream.of(extensions).anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
    }

    // Checked first, since a study may take hours.
    private static void checkOutput(Path file) {
        if (!isTable(file) && !endsWith(file, ".pdf", ".svg", ".png", ".tikz")) {
            throw new InvalidInputException(
                    Problem.of("--output", file + " must end in .csv, .tsv, .tex, .pdf, .svg, .png or .tikz"));
        }
    }

    private Study study() {
        if (target == null) {
            throw new InvalidInputException(
                    "Name a study or a study file. 'whittle study --list' has the built-in ones.");
        }
        Optional<BuiltInStudy> builtIn = Keyed.find(BuiltInStudy.class, target.toString());
        if (builtIn.isPresent()) {
            if (sweep.given() || settings.givesAny()) {
                throw new InvalidInputException(
                        "A built-in study has its own settings. To change them, study a project.");
            }
            return builtIn.get().study(quick);
        }
        if (!Files.exists(target)) {
            throw new InvalidInputException(
                    "'" + target + "' is neither a file nor one of " + Keyed.keys(BuiltInStudy.class) + ".");
        }
        if (quick) {
            throw new InvalidInputException(
                    Problem.of("--quick", "only a built-in study has a quick form. Lower the runs in the file."));
        }
        if (sweep.given() && endsWith(target, ".json")) {
            throw new InvalidInputException(
                    "--vary, --at, --arm and --race go with a project (.rmab), not a study file.");
        }
        if (endsWith(target, ".rmab") || sweep.given()) {
            return sweep.study(settings.apply(ProjectFile.read(target, this::warn), this::warn))
                    .study(plugins.catalogue(err()));
        }
        CustomStudy read = StudyFile.read(target, this::warn);
        return read.withProject(settings.apply(read.project(), this::warn)).study(plugins.catalogue(err()));
    }

    private List<PointResult> compute(Study study, StudyFolder store) throws IOException {
        Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
        for (Path file : outputs) {
            if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
                throw new InvalidInputException(Problem.of("--output", "the folder of " + file + " does not exist"));
            }
        }
        List<PointResult> resumed = new ArrayList<>();
        List<PointResult> results;
        try (ProgressBar bar = new ProgressBar(err())) {
            results = new StudyRunner(study, store).run(part, !fresh, bar, (result, stored) -> {
                if (stored) {
                    resumed.add(result);
                }
            });
        }
        if (results.isEmpty()) {
            warn("this shard has nothing to do, since the study has only " + study.size() + " points.");
        } else if (resumed.isEmpty()) {
            warn("the points are kept in " + store.of(study));
            SavedStudies.list(folder).stream()
                    .filter(saved -> saved.title().equals(study.title())
                            && !saved.release().equals(Version.current()))
                    .findFirst()
                    .ifPresent(saved -> warn("those of release " + saved.release() + " are not reused; 'whittle study "
                            + saved.folder() + "' shows them."));
        } else {
            warn(resumed.size() + " of " + results.size() + " points were read from " + store.of(study)
                    + "; --fresh computes them again.");
        }
        return results;
    }

    private void reportUnfinished(Study study, List<PointResult> results) throws IOException {
        List<PointResult> unfinished = results.stream()
                .filter(result -> result.status() != PointResult.Status.DONE)
                .toList();
        unfinished.forEach(result -> warn("point " + (result.point() + 1) + " (" + study.describe(result.point()) + ") "
                + result.status().key() + ": " + result.note()));
        if (unfinished.stream().anyMatch(result -> result.status() == PointResult.Status.FAILED)) {
            throw new IOException("not every point could be computed. The same command tries those again.");
        }
        if (unfinished.size() == study.size()) {
            throw new InvalidInputException("every point was refused.");
        }
    }

    private void warn(String message) {
        err().println("whittle: " + message);
    }
}
