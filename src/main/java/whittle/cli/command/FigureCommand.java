package whittle.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.cli.option.PageOptions;
import whittle.cli.option.ProjectOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.output.ProgressBar;
import whittle.figure.FigureKind;
import whittle.figure.FigureRequest.OfRace;
import whittle.figure.FigureRequest.OfRun;
import whittle.figure.TimelineFigure;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Origin;
import whittle.figure.kept.FigureItem;
import whittle.figure.kept.FigureItemKind;
import whittle.figure.page.FigureFile;
import whittle.io.ProjectFile;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.settings.FigureOption;
import whittle.simulation.Measure;
import whittle.study.PolicyGraph;

/** {@code whittle figure}: turns its flags into an {@link Origin}, and writes the figure to a file. */
@Command(name = "figure", description = "Draws a figure to PDF, SVG or PNG, or writes its data to CSV.")
public final class FigureCommand implements Callable<Integer> {
    @Option(
            names = "--kind",
            paramLabel = "NAME",
            completionCandidates = Kinds.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private @Nullable String kind;

    @Option(
            names = "--kept",
            paramLabel = "NAME",
            description =
                    "In place of --kind: a figure, or panels, that the window kept with the project. Repeat it to set several figures in panels.")
    private List<String> kept = new ArrayList<>();

    @Option(
            names = "--output",
            required = true,
            paramLabel = "F",
            description = "The file to write: .pdf, .svg, .png, .tex (pgfplots) or .csv.")
    private Path output = Path.of("");

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            description = "For reward and gain: per-epoch, average (the default) or discounted.")
    private String measure = Measure.AVERAGE.key();

    @Option(
            names = "--arm",
            paramLabel = "ARM",
            description = "An arm's name, or its number from 1. Default: the first, or all for index.")
    private List<String> arms = new ArrayList<>();

    @Option(
            names = "--view",
            paramLabel = "NAME",
            description = "For simplex: curve, triangle, tetrahedron, principal, three-states, parallel or states.")
    private @Nullable String view;

    @Option(
            names = "--states",
            split = ",",
            paramLabel = "N",
            description = "The corners of three-states, numbered from 1.")
    private @Nullable List<Integer> states;

    @Option(
            names = "--colour",
            paramLabel = "NAME",
            description =
                    "For simplex: index (the default), excess, error, depth, work, visits, or the name of one of the project's own policies. An arm with several actions has action, the best at the price, as its default.")
    private @Nullable String colour;

    @Option(
            names = "--step",
            paramLabel = "N",
            description = "For simplex: the action whose step index is shown. The first after the rest is 1.")
    private @Nullable Integer step;

    @Option(names = "--heat-map", description = "For the triangle: the index everywhere, under the beliefs.")
    private boolean heatMap;

    @Option(
            names = {"--subsidy", "--price"},
            paramLabel = "X",
            description =
                    "For simplex: grey the beliefs that are passive at this subsidy, or show the best actions at this price. For value, policy-graph and region: what a passive epoch pays. Default: one at which the arm mostly both acts and rests.")
    private @Nullable Double subsidy;

    @Option(
            names = "--belief",
            paramLabel = "N",
            description = "The belief to single out, numbered from 1. Default for advantage: the witness, or 1.")
    private @Nullable Integer belief;

    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            description = "For gain: the policy that it is measured over. Default: myopic.")
    private @Nullable String baseline;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "For policy-graph: the most that it shows. Default: ${DEFAULT-VALUE}.")
    private int nodes = PolicyGraph.NODES;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description =
                    "For timeline, estimates and learned-indices: who plays. Default: the first policy, or learner.")
    private @Nullable String policy;

    @Option(names = "--run", paramLabel = "N", description = "For those three: the run of the race, from 1.")
    private int run = 1;

    @Option(
            names = "--epochs",
            paramLabel = "N",
            description = "For timeline: how many of the first. Default: ${DEFAULT-VALUE}.")
    private int epochs = TimelineFigure.EPOCHS;

    @Mixin
    private PageOptions page = new PageOptions();

    @Mixin
    private ProjectOptions options = new ProjectOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    /** The keys of the kinds, for the usage. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(FigureKind.values()).map(FigureKind::key).iterator();
        }
    }

    @Override
    public Integer call() throws IOException {
        FigureFile.format(output);
        page.check();
        if (!kept.isEmpty()) {
            writeKept();
            return 0;
        }
        if (kind == null) {
            throw new InvalidInputException(
                    "Name a figure with --kind (" + Keyed.keys(FigureKind.class) + "), or a kept one with --kept.");
        }
        FigureKind chosen = SettingOptions.choice("--kind", FigureKind.class, kind);
        Project project = options.load();
        Figure figure;
        try (ProgressBar bar = new ProgressBar(spec.commandLine().getErr())) {
            figure = options.figureMaker(false).make(origin(chosen, project), bar);
        }
        page.write(figure, FigureOption.saved(project, figure.key()), output);
        return 0;
    }

    private void writeKept() throws IOException {
        for (OptionSpec given : spec.commandLine().getParseResult().matchedOptions()) {
            String flag = given.longestName();
            if (!Set.of("--kept", "--output", "--plugin").contains(flag)
                    && Keyed.find(FigureOption.class, flag.substring(2)).isEmpty()) {
                throw new InvalidInputException(Problem.of(flag, "cannot change a kept figure; leave it out"));
            }
        }
        PrintWriter err = spec.commandLine().getErr();
        Project present = ProjectFile.read(options.file(), err::println);
        FigureItem item = FigureItemKind.named(kept, options.file());
        Figure figure;
        try (ProgressBar bar = new ProgressBar(err)) {
            figure = item.figure(options.figureMaker(false), bar);
        }
        page.write(figure, item.choices().texts(), output);
        if (item.isOutOfDate(present)) {
            err.println("The figure is drawn as it was kept. The project has changed since.");
        }
    }

    private Origin origin(FigureKind chosen, Project project) {
        boolean ofRace = chosen.takes(OfRace.class);
        return new Origin(project, chosen.key())
                .withArms(
                        arms.isEmpty() || ofRace || chosen.takes(OfRun.class)
                                ? List.of()
                                : ProjectOptions.entries(project, arms))
                .with(Origin.Flag.MEASURE, measure)
                .with(Origin.Flag.BASELINE, ofRace ? ProjectOptions.baseline(project, baseline) : null)
                .with(Origin.Flag.VIEW, view)
                .with(Origin.Flag.STATES, states)
                .with(Origin.Flag.COLOUR, colour)
                .with(Origin.Flag.STEP, step)
                .with(Origin.Flag.HEAT_MAP, heatMap ? true : null)
                .with(Origin.Flag.SUBSIDY, subsidy)
                .with(Origin.Flag.BELIEF, belief)
                .with(Origin.Flag.NODES, nodes)
                .with(Origin.Flag.POLICY, policy)
                .with(Origin.Flag.RUN, run)
                .with(Origin.Flag.EPOCHS, epochs);
    }
}
