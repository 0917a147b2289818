package whittle.cli.option;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import whittle.figure.FigureMaker;
import whittle.io.ProjectFile;
import whittle.io.text.Excerpt;
import whittle.io.text.ShellWords;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.settings.Settings;
import whittle.numeric.Parallel;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.study.Comparison;
import whittle.study.Forecast;
import whittle.study.Race;
import whittle.study.Solver;

/** The project file of a command, and the flags that override its settings. */
public final class ProjectOptions {
    @Parameters(index = "0", paramLabel = "FILE", description = "The project (.rmab).")
    private Path file = Path.of("");

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    private double announcedSeconds;

    public Path file() {
        return file;
    }

    /** The valid project, with the flags applied. */
    public Project load() {
        PrintWriter err = spec.commandLine().getErr();
        Project project = Validator.requireValid(settings.apply(ProjectFile.read(file, err::println), err::println));
        if (settings.gives(Settings.ACCURACY)
                && project.index().accuracy() > 0
                && !project.index().asksForTrueArm()) {
            err.println("--accuracy is not used: it applies to point-based, and to auto with interpolate.");
        }
        return project;
    }

    public Comparison race(Project project, Solver solver, int threads, boolean withBound, Progress progress) {
        return run(newRace(project, solver, threads, withBound), progress);
    }

    /** A race with these plug-ins. */
    public Race newRace(Project project, Solver solver, int threads, boolean withBound) {
        PolicyCatalogue catalogue = plugins.catalogue(spec.commandLine().getErr());
        for (String name :
                settings.gives(Settings.POLICIES) ? project.simulation().policyNames() : List.<String>of()) {
            catalogue.get(project, name, Settings.POLICIES.flag());
        }
        return new Race(project, solver, threads, withBound, catalogue.plugins());
    }

    /** Runs a race. If it will be long, standard error says so, and again if the forecast changes fourfold. */
    public Comparison run(Race race, Progress progress) {
        return race.run(Progress.of(
                (fraction, activity) -> {
                    Forecast.of(race).ifPresent(this::announce);
                    progress.report(fraction, activity);
                },
                progress::cancelled));
    }

    private void announce(Forecast forecast) {
        if (forecast.seconds() > 4 * announcedSeconds || forecast.seconds() < announcedSeconds / 4) {
            announcedSeconds = forecast.seconds();
            String offer = " For that, add --parameter "
                    + ShellWords.quoted(forecast.parameter() + "=" + forecast.fewerRuns());
            spec.commandLine().getErr().println(forecast.text() + (forecast.fewerRuns() > 0 ? offer : ""));
        }
    }

    /** Makes figures with these plug-ins. Standard error hears of long races, and of curves that coincide. */
    public FigureMaker figureMaker(boolean withBound) {
        PrintWriter err = spec.commandLine().getErr();
        Solver solver = new Solver();
        return new FigureMaker(solver, () -> plugins.catalogue(err), (project, progress) -> {
            Comparison race = race(project, solver, Parallel.CORES, withBound, progress);
            race.coincidences().forEach(err::println);
            return race;
        });
    }

    public List<Path> pluginJars() {
        return plugins.jars();
    }

    /** The policy that a {@code --baseline} flag names, or else the default. */
    public static String baseline(Project project, @Nullable String flag) {
        String reference = flag == null ? project.simulation().defaultBaseline() : flag.strip();
        if (!project.simulation().policyNames().contains(reference)) {
            throw new InvalidInputException(
                    Problem.of("--baseline", flag + " is not among the policies; add it with --policies"));
        }
        return reference;
    }

    /** The entries that some {@code --arm} flags name, each once. With no flag, all entries. */
    public static List<Integer> entries(Project project, List<String> arms) {
        return arms.isEmpty()
                ? IntStream.range(0, project.arms().size()).boxed().toList()
                : arms.stream().map(arm -> entry(project, arm)).distinct().toList();
    }

    /** The entry that an {@code --arm} flag names. */
    public static int entry(Project project, String arm) {
        List<Integer> named = IntStream.range(0, project.arms().size())
                .filter(entry -> project.armName(entry).equals(arm))
                .boxed()
                .toList();
        if (named.size() == 1) {
            return named.get(0);
        }
        int number = arm.matches("\\d{1,9}") ? Integer.parseInt(arm) : 0;
        if (number < 1 || number > project.arms().size()) {
            throw new InvalidInputException(Problem.of(
                    "--arm",
                    (named.isEmpty() ? "no arm is" : "several arms are") + " called " + Excerpt.of(arm)
                            + "; give a number from 1 to " + project.arms().size()));
        }
        return number - 1;
    }
}
