package whittle.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import whittle.cli.option.PageOptions;
import whittle.cli.option.ProjectOptions;
import whittle.cli.option.SettingOptions;
import whittle.cli.output.ProgressBar;
import whittle.figure.FigureKind;
import whittle.figure.FigureRequest;
import whittle.figure.FigureRequest.AtBelief;
import whittle.figure.FigureRequest.AtSubsidy;
import whittle.figure.FigureRequest.OfArms;
import whittle.figure.FigureRequest.OfBeliefs;
import whittle.figure.FigureRequest.OfRace;
import whittle.figure.FigureRequest.OfRun;
import whittle.figure.TimelineFigure;
import whittle.figure.draw.Figure;
import whittle.figure.page.FigureFile;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Colouring;
import whittle.figure.simplex.Emphasis;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.index.ArmSolution;
import whittle.index.SubsidyPolicy;
import whittle.index.Verdict;
import whittle.index.Witness;
import whittle.model.CustomPolicy;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.settings.FigureOption;
import whittle.numeric.Parallel;
import whittle.simulation.Measure;
import whittle.study.Comparison;
import whittle.study.PolicyGraph;
import whittle.study.SolvedArm;

/** {@code whittle figure}: turns its flags into a {@link FigureRequest}, and writes the figure to a file. */
@Command(name = "figure", description = "Draws a figure to PDF, SVG or PNG, or writes its data to CSV.")
public final class FigureCommand implements SharingCommand {
    @Option(
            names = "--kind",
            required = true,
            paramLabel = "NAME",
            description = "reward, gain, activations, timeline, simplex, index, advantage, value or policy-graph.")
    private String kind = "";

    @Option(
            names = "--output",
            required = true,
            paramLabel = "F",
            description = "The file to write: .pdf, .svg, .png or .csv.")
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
                    "For simplex: index (the default), excess, error, depth, work, visits, or the name of one of the project's own policies.")
    private String colour = Colouring.INDEX.key();

    @Option(names = "--heat-map", description = "For the triangle: the index everywhere, under the beliefs.")
    private boolean heatMap;

    @Option(
            names = "--subsidy",
            paramLabel = "X",
            description =
                    "For simplex: grey the beliefs that are passive at this subsidy. For value and policy-graph: what a passive epoch pays. Default: one at which the arm mostly both acts and rests.")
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
            description = "For timeline: who plays. Default: the project's first policy.")
    private @Nullable String policy;

    @Option(names = "--run", paramLabel = "N", description = "For timeline: the run of the race, from 1.")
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

    private SharedResults computed = new SharedResults();

    @Override
    public void share(SharedResults shared) {
        computed = shared;
    }

    @Override
    public Integer call() throws IOException {
        FigureFile.format(output);
        page.check();
        FigureKind chosen = SettingOptions.choice("--kind", FigureKind.class, kind);
        Project project = options.load();
        try (ProgressBar bar = new ProgressBar(spec.commandLine().getErr())) {
            Figure figure = chosen.make(request(chosen, project, bar), bar);
            page.write(figure, FigureOption.saved(project, figure.key()), output);
        }
        return 0;
    }

    /** Checks the flags that this kind of figure reads, and computes what it is drawn from. */
    private FigureRequest request(FigureKind chosen, Project project, Progress progress) {
        Measure measured = SettingOptions.choice("--measure", Measure.class, measure);
        if (chosen.takes(OfRun.class)) {
            String name =
                    SettingOptions.or(policy, project.simulation().policyNames().get(0));
            return new OfRun(project, options.contender(project, name), run, epochs, computed.solver);
        }
        if (chosen.takes(OfRace.class)) {
            String reference = ProjectOptions.baseline(project, baseline);
            Comparison comparison = computed.race(options, project, Parallel.CORES, false, progress);
            comparison.coincidences().forEach(spec.commandLine().getErr()::println);
            return new OfRace(comparison, measured, reference, Map.of());
        }
        List<Integer> entries = ProjectOptions.entries(project, arms);
        IntFunction<ArmSolution> solution = arms.isEmpty() && chosen.takes(OfArms.class)
                ? computed.solver.solveAll(project, progress)::get
                : entry -> computed.solver.solve(project, entry, progress);
        if (chosen.takes(OfArms.class)) {
            return new OfArms(project, entries.stream().collect(Collectors.toMap(entry -> entry, solution::apply)));
        }
        if (arms.size() > 1) {
            throw new InvalidInputException(Problem.of("--arm", "this kind of figure shows one arm"));
        }
        SolvedArm arm = new SolvedArm(project, entries.get(0), solution.apply(entries.get(0)));
        if (belief != null && (belief < 1 || belief > arm.solution().size())) {
            throw new InvalidInputException(
                    Problem.of("--belief", "must be from 1 to " + arm.solution().size()));
        }
        if (chosen.takes(OfBeliefs.class)) {
            return beliefs(arm, progress);
        }
        if (chosen.takes(AtSubsidy.class)) {
            return new AtSubsidy(arm, subsidy != null ? subsidy : SubsidyPolicy.typicalSubsidy(arm.solution()), nodes);
        }
        Witness witness = belief == null ? Verdict.of(arm.solution()).witness() : null;
        return new AtBelief(arm, witness != null ? witness.state() : SettingOptions.or(belief, 1) - 1, witness);
    }

    private OfBeliefs beliefs(SolvedArm arm, Progress progress) {
        List<View> views = View.available(arm.solution());
        View chosen = view == null ? views.get(0) : SettingOptions.choice("--view", View.class, view);
        if (!views.contains(chosen)) {
            throw new InvalidInputException(Problem.of(
                    "--view",
                    "this arm can be shown as " + views.stream().map(View::key).collect(Collectors.joining(" or "))));
        }
        List<Integer> corners = SettingOptions.or(states, List.of(1, 2, 3)).stream()
                .map(state -> state - 1)
                .distinct()
                .toList();
        if (chosen == View.THREE_STATES
                && (corners.size() != 3
                        || corners.stream()
                                .anyMatch(state ->
                                        state < 0 || state >= arm.solution().states()))) {
            throw new InvalidInputException(Problem.of(
                    "--states",
                    "must be three different numbers from 1 to "
                            + arm.solution().states()));
        }
        Optional<CustomPolicy> own = arm.project().customPolicy(colour);
        Colouring colouring =
                own.isPresent() ? Colouring.INDEX : SettingOptions.choice("--colour", Colouring.class, colour);
        if (heatMap && (chosen != View.TRIANGLE || colouring != Colouring.INDEX || own.isPresent())) {
            throw new InvalidInputException(
                    Problem.of("--heat-map", "needs an arm of three states, as a triangle coloured by index"));
        }
        if (subsidy != null && !Double.isFinite(subsidy)) {
            throw new InvalidInputException(Problem.of("--subsidy", "must be a finite number"));
        }
        if (heatMap && subsidy != null && !BeliefFigure.heatMapShowsPolicy(arm)) {
            throw new InvalidInputException(
                    Problem.of(
                            "--heat-map",
                            "cannot show the optimal policy at a subsidy, since this arm is not shown to be indexable. Leave out --heat-map or --subsidy."));
        }
        Emphasis emphasis = new Emphasis(
                Integer.MAX_VALUE,
                subsidy == null ? OptionalDouble.empty() : OptionalDouble.of(subsidy),
                belief == null ? OptionalInt.empty() : OptionalInt.of(belief - 1),
                Optional.empty());
        return new OfBeliefs(
                arm,
                chosen,
                corners,
                own.isPresent() ? Shading.of(own.get(), arm) : Shading.of(colouring, arm, computed.solver, progress),
                heatMap,
                emphasis);
    }
}
