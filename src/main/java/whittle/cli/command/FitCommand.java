package whittle.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import whittle.cli.option.LogOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.option.TableOptions;
import whittle.cli.output.FitOutput;
import whittle.fit.BootstrapRaces;
import whittle.fit.EntryEstimates;
import whittle.fit.Fit;
import whittle.fit.FitSettings;
import whittle.fit.FitText;
import whittle.fit.FittedProject;
import whittle.fit.Log;
import whittle.fit.Pooling;
import whittle.fit.RewardTiming;
import whittle.fit.StateCount;
import whittle.io.ProjectFile;
import whittle.io.exporting.LogTables;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.TypedLists;
import whittle.io.text.Excerpt;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.formula.Spelling;
import whittle.study.Solver;

/** {@code whittle fit}: fits a project to a log, and prints the estimates with their intervals. */
@Command(
        name = "fit",
        description =
                "Fits a project to a log of actions and observations. --seed seeds the starts and the bootstrap too.")
public final class FitCommand extends PrintingCommand {
    /** Above this {@link Fit#work}, the bootstrap and the comparison of state counts take minutes. */
    private static final double QUICK_WORK = 0.5;

    private static final int MOST_SHOWN = 8;

    @Parameters(index = "0", paramLabel = "LOG", description = "CSV or a workbook.")
    private Path file = Path.of("");

    @Option(
            names = "--states",
            paramLabel = "M",
            description = "Fit so many hidden states. Default: an observed chain.")
    private @Nullable Integer states;

    @Option(
            names = "--own-passive",
            negatable = true,
            description =
                    "Fit P0 apart from P. Default: for an observed chain with passive rows, and with kinds of action.")
    private @Nullable Boolean ownPassive;

    @Option(
            names = "--own-observation",
            description = "Fit an E for each action of a hidden chain. Default: one for all.")
    private boolean ownObservation;

    @Option(
            names = "--by",
            paramLabel = "WHOM",
            description =
                    "One model for all, for each group, or for each arm: all, group or each. Default: group if there are groups.")
    private @Nullable String by;

    @Option(
            names = "--prior",
            paramLabel = "X",
            description =
                    "The observations that each row's prior is worth; 0 is maximum likelihood. Default: 1 for all, and else 10.")
    private @Nullable Double prior;

    @Option(
            names = "--rewards",
            paramLabel = "NAME=X,...",
            description = "A reward for each observation, in place of the log's.")
    private String rewards = "";

    @Option(
            names = "--paid",
            paramLabel = "WHEN",
            description = "When those are earned: active or always. Default: always if P0 is its own.")
    private @Nullable String paid;

    @Option(
            names = "--absorbing",
            paramLabel = "STATE,...",
            description =
                    "States that are never left, besides those that only ever end histories. With none, no others are.")
    private List<String> absorbing = new ArrayList<>();

    @Option(
            names = "--starts",
            paramLabel = "N",
            description = "The starts of a hidden fit. Default: ${DEFAULT-VALUE}.")
    private int starts = FitSettings.STARTS;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "The resamples behind the intervals, or 0. Default: 200, unless the log is long.")
    private @Nullable Integer resamples;

    @Option(
            names = "--compare",
            negatable = true,
            description = "Fit other numbers of states too, for their BIC. Default: unless the log is long.")
    private @Nullable Boolean compare;

    @Option(
            names = "--show",
            paramLabel = "NAME",
            description = "A model to report on. Repeatable. Default: the first " + MOST_SHOWN + ".")
    private List<String> shown = new ArrayList<>();

    @Option(
            names = "--worlds",
            paramLabel = "N",
            description = "Race the project in so many worlds drawn from the bootstrap, such as 100.")
    private @Nullable Integer worlds;

    @Option(names = "--output", paramLabel = "F", description = "The project to write.")
    private @Nullable Path output;

    @Option(
            names = "--estimates",
            paramLabel = "F",
            description = "Write the estimates and their intervals as .csv, .xlsx or .tex.")
    private @Nullable Path estimates;

    @Mixin
    private TableOptions tables = new TableOptions();

    @Mixin
    private LogOptions reading = new LogOptions();

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Override
    void run() throws IOException {
        if (states != null && states < 1) {
            throw new InvalidInputException("--states must be 1 or more. Leave it out for an observed chain.");
        }
        requireOther(file, output, estimates);
        tables.check(estimates);
        List<String> named = TypedLists.words(String.join(",", absorbing));
        Log log = withProgress(progress -> reading.read(file, named, progress));
        requireOther(LogLayout.actionsFile(file, log).orElse(file), output, estimates);
        FitSettings wanted = new FitSettings(
                SettingOptions.or(states, 0),
                ownPassive,
                by == null ? null : SettingOptions.choice("--by", Pooling.class, by),
                prior,
                LogOptions.flagged("--rewards", () -> TypedLists.rewards(rewards, log.observations())),
                paid == null ? null : SettingOptions.choice("--paid", RewardTiming.class, paid),
                starts,
                settings.seed(),
                named,
                ownObservation);
        Fit fit = withProgress(progress -> new Fit(log, wanted, progress));
        Project project = Validator.requireValid(settings.apply(FittedProject.of(fit), err()::println));
        List<Integer> entries = shown.isEmpty()
                ? IntStream.range(0, Math.min(MOST_SHOWN, project.arms().size()))
                        .boxed()
                        .toList()
                : shown.stream().map(name -> entry(fit, name)).toList();
        if (output != null) {
            ProjectFile.write(project, output);
        }
        List<String> notes = new ArrayList<>(FitText.notes(fit));
        boolean quick = fit.work() <= QUICK_WORK;
        if (!quick && (resamples == null || (compare == null && fit.isHidden()))) {
            notes.add(
                    "The log is long, so the intervals and the BIC of other numbers of states are computed only with --bootstrap 200 and --compare.");
        }
        if (entries.size() < project.arms().size() && shown.isEmpty()) {
            notes.add("Only the first " + entries.size() + " of the "
                    + project.arms().size() + " models are reported. --show names others.");
        }
        List<EntryEstimates> evidence = entries.stream()
                .map(entry -> withProgress(progress -> EntryEstimates.of(
                        fit,
                        entry,
                        project,
                        SettingOptions.or(resamples, quick ? EntryEstimates.RESAMPLES : 0),
                        progress,
                        draft -> {})))
                .toList();
        List<StateCount> counts = SettingOptions.or(compare, quick)
                ? withProgress(progress -> StateCount.around(fit, progress))
                : List.of();
        Optional<BootstrapRaces> raced = Optional.ofNullable(worlds)
                .map(count ->
                        withProgress(progress -> BootstrapRaces.race(fit, project, count, new Solver(), progress)));
        if (estimates != null) {
            tables.write(LogTables.of(fit, project, evidence), estimates);
        }
        FitOutput report = new FitOutput(log, fit, project, evidence, counts, raced, notes);
        report.warnings().forEach(warning -> err().println("whittle: " + warning));
        if (json) {
            report.printJson(out());
        } else {
            report.print(out());
        }
    }

    /** Refuses to overwrite the log, which is often the only copy of its data. */
    static void requireOther(Path log, @Nullable Path... outputs) throws IOException {
        for (Path written : outputs) {
            if (written != null && Files.exists(written) && Files.exists(log) && Files.isSameFile(log, written)) {
                throw new InvalidInputException(written + " is the log itself. Write to another file.");
            }
        }
    }

    private static int entry(Fit fit, String name) {
        if (!fit.names().contains(name)) {
            throw new InvalidInputException("--show: no model is called " + Excerpt.of(name) + ". "
                    + Spelling.advice(
                            name,
                            fit.names()
                                    .subList(0, Math.min(MOST_SHOWN, fit.names().size()))));
        }
        return fit.names().indexOf(name);
    }
}
