package whittle.figure;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.figure.FigureRequest.AtBelief;
import whittle.figure.FigureRequest.AtSubsidy;
import whittle.figure.FigureRequest.OfArms;
import whittle.figure.FigureRequest.OfBeliefs;
import whittle.figure.FigureRequest.OfLearner;
import whittle.figure.FigureRequest.OfRace;
import whittle.figure.FigureRequest.OfRun;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Origin;
import whittle.figure.simplex.BeliefFigure;
import whittle.figure.simplex.Camera;
import whittle.figure.simplex.Colouring;
import whittle.figure.simplex.Emphasis;
import whittle.figure.simplex.Shading;
import whittle.figure.simplex.View;
import whittle.index.ArmSolution;
import whittle.index.Verdict;
import whittle.index.Witness;
import whittle.model.CustomPolicy;
import whittle.model.InvalidInputException;
import whittle.model.Keyed;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Values;
import whittle.numeric.Parallel;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Measure;
import whittle.study.Comparison;
import whittle.study.PolicyGraph;
import whittle.study.Race;
import whittle.study.SolvedArm;
import whittle.study.Solver;

/**
 * Makes a figure from its {@link Origin}: it checks the flags that the kind reads, and computes what it is drawn from.
 *
 * @param races gives the finished race of a project
 */
public record FigureMaker(
        Solver solver, Supplier<PolicyCatalogue> catalogue, BiFunction<Project, Progress, Comparison> races) {
    /** One that runs each race that it needs, on all cores. */
    public static FigureMaker of(Solver solver, PolicyCatalogue catalogue, boolean withBound) {
        return new FigureMaker(solver, () -> catalogue, (project, progress) -> {
            Comparison race = new Race(project, solver, Parallel.CORES, withBound, catalogue.plugins()).run(progress);
            progress.checkCancelled();
            return race;
        });
    }

    public Figure make(Origin origin, Progress progress) {
        FigureKind kind = Keyed.require("--kind", FigureKind.class, origin.kind());
        Figure figure = kind.make(request(kind, origin, progress), progress);
        if (kind == FigureKind.VALUE && figure instanceof BeliefFigure values) {
            figure = laidOut(values, origin, progress);
        }
        List<Double> camera = origin.numbers(Origin.Flag.CAMERA);
        return figure instanceof BeliefFigure beliefs && !camera.isEmpty()
                ? beliefs.seenBy(new Camera(camera.get(0), camera.get(1), camera.get(2), camera.get(3), camera.get(4)))
                : figure;
    }

    /** Beliefs coloured by their value take the view and the selection that a simplex would. */
    private Figure laidOut(BeliefFigure values, Origin origin, Progress progress) {
        Origin plain = origin.with(Origin.Flag.COLOUR, null).with(Origin.Flag.HEAT_MAP, null);
        OfBeliefs layout = (OfBeliefs) ofArm(FigureKind.SIMPLEX, plain, values.arm(), progress);
        return new BeliefFigure(
                values.arm(),
                layout.view(),
                layout.corners(),
                values.shading(),
                null,
                Camera.HOME,
                layout.emphasis().at(values.emphasis().subsidy()));
    }

    private static <E extends Enum<E> & Keyed> Optional<E> choice(Origin origin, Origin.Flag flag, Class<E> type) {
        return origin.text(flag).map(key -> Keyed.require(flag.word(), type, key));
    }

    private static InvalidInputException refusal(Origin.Flag flag, String reason) {
        return new InvalidInputException(Problem.of(flag.word(), reason));
    }

    private FigureRequest request(FigureKind kind, Origin origin, Progress progress) {
        Project project = origin.project();
        Measure measure = choice(origin, Origin.Flag.MEASURE, Measure.class).orElse(Measure.AVERAGE);
        if (kind.takes(OfRun.class)) {
            String name = origin.text(Origin.Flag.POLICY)
                    .orElse(project.simulation().policyNames().get(0));
            return new OfRun(
                    project,
                    catalogue.get().get(project, name, Origin.Flag.POLICY.word()),
                    origin.whole(Origin.Flag.RUN).orElse(1),
                    origin.whole(Origin.Flag.EPOCHS).orElse(TimelineFigure.EPOCHS),
                    solver);
        }
        if (kind.takes(OfRace.class)) {
            String baseline = origin.text(Origin.Flag.BASELINE)
                    .orElse(project.simulation().defaultBaseline());
            if (!project.simulation().policyNames().contains(baseline)) {
                throw new InvalidInputException("The gain is over " + baseline + ", which is not among the policies.");
            }
            return new OfRace(races.apply(project, progress), measure, baseline, Map.of());
        }
        List<Integer> entries = origin.arms();
        if (kind.takes(OfArms.class)) {
            IntFunction<ArmSolution> solution = entries.isEmpty()
                    ? solver.solveAll(project, progress)::get
                    : entry -> solver.solve(project, entry, progress);
            Stream<Integer> all = entries.isEmpty()
                    ? IntStream.range(0, project.arms().size()).boxed()
                    : entries.stream();
            return new OfArms(project, all.collect(Collectors.toMap(entry -> entry, solution::apply)));
        }
        if (entries.size() > 1) {
            throw refusal(Origin.Flag.ARM, "this kind of figure shows one arm");
        }
        int entry = entries.isEmpty() ? 0 : entries.get(0);
        if (kind.takes(OfLearner.class)) {
            Contender learner = origin.text(Origin.Flag.POLICY)
                    .map(name -> catalogue.get().get(project, name, Origin.Flag.POLICY.word()))
                    .or(() -> catalogue.get().firstLearner(project))
                    .orElseThrow(() -> refusal(Origin.Flag.POLICY, "name a learner, such as thompson"));
            return new OfLearner(project, learner, origin.whole(Origin.Flag.RUN).orElse(1), entry, solver);
        }
        if (kind.takes(AtSubsidy.class)) {
            // Refuse before the arm is solved, which may take long.
            SolvedArm.plain(project, entry, kind.label().toLowerCase(Locale.ROOT));
        }
        int step = origin.whole(Origin.Flag.STEP).orElse(1);
        int steps = project.arms().get(entry).actionCount() - 1;
        if (step < 1 || step > steps) {
            throw refusal(
                    Origin.Flag.STEP,
                    steps == 1 ? "must be 1, since this arm has two actions" : "must be from 1 to " + steps);
        }
        return ofArm(
                kind, origin, new SolvedArm(project, entry, solver.solve(project, entry, progress), step), progress);
    }

    private FigureRequest ofArm(FigureKind kind, Origin origin, SolvedArm arm, Progress progress) {
        OptionalInt row = origin.whole(Origin.Flag.BELIEF).stream()
                .mapToInt(belief -> belief - 1)
                .findFirst();
        if (row.orElse(0) < 0 || row.orElse(0) >= arm.solution().size()) {
            throw refusal(
                    Origin.Flag.BELIEF, "must be from 1 to " + arm.solution().size());
        }
        OptionalDouble subsidy = origin.numbers(Origin.Flag.SUBSIDY).stream()
                .mapToDouble(value -> value)
                .findFirst();
        if (kind.takes(OfBeliefs.class)) {
            Optional<Values> probe = Optional.of(origin.numbers(Origin.Flag.PROBE))
                    .filter(belief -> belief.size() == arm.solution().states())
                    .map(belief -> Values.of(belief.size(), belief::get));
            return beliefs(
                    origin,
                    arm,
                    new Emphasis(origin.whole(Origin.Flag.DEPTH).orElse(Integer.MAX_VALUE), subsidy, row, probe),
                    progress);
        }
        if (kind.takes(AtSubsidy.class)) {
            return new AtSubsidy(
                    arm,
                    subsidy.orElseGet(arm::typicalPrice),
                    origin.whole(Origin.Flag.NODES).orElse(PolicyGraph.NODES));
        }
        Witness witness = row.isEmpty() ? Verdict.of(arm.solution()).witness() : null;
        return new AtBelief(arm, witness != null ? witness.state() : row.orElse(0), witness);
    }

    private OfBeliefs beliefs(Origin origin, SolvedArm arm, Emphasis emphasis, Progress progress) {
        List<View> views = View.available(arm.solution());
        View view = choice(origin, Origin.Flag.VIEW, View.class).orElse(views.get(0));
        if (!views.contains(view)) {
            throw refusal(
                    Origin.Flag.VIEW,
                    "this arm can be shown as " + views.stream().map(View::key).collect(Collectors.joining(" or ")));
        }
        List<Integer> corners = origin.text(Origin.Flag.STATES).isEmpty()
                ? List.of(0, 1, 2)
                : origin.numbers(Origin.Flag.STATES).stream()
                        .map(state -> state.intValue() - 1)
                        .distinct()
                        .toList();
        int states = arm.solution().states();
        if (view == View.THREE_STATES
                && (corners.size() != 3 || corners.stream().anyMatch(state -> state < 0 || state >= states))) {
            throw refusal(Origin.Flag.STATES, "must be three different numbers from 1 to " + states);
        }
        Optional<CustomPolicy> own = origin.text(Origin.Flag.COLOUR).flatMap(arm.project()::customPolicy);
        Colouring colouring = own.isPresent()
                ? Colouring.INDEX
                : choice(origin, Origin.Flag.COLOUR, Colouring.class)
                        .orElse(
                                arm.hasSteps() && origin.text(Origin.Flag.STEP).isEmpty()
                                        ? Colouring.ACTION
                                        : Colouring.INDEX);
        if (!colouring.suits(arm.hasSteps())) {
            throw refusal(
                    Origin.Flag.COLOUR,
                    "this arm can be coloured by "
                            + Colouring.available(arm).stream()
                                    .map(Colouring::key)
                                    .collect(Collectors.joining(", ")));
        }
        boolean heatMap = origin.text(Origin.Flag.HEAT_MAP).isPresent();
        if (heatMap && arm.hasSteps()) {
            throw refusal(Origin.Flag.HEAT_MAP, "is drawn only for an arm that rests unseen or acts at a cost of 1");
        }
        if (heatMap && (view != View.TRIANGLE || colouring != Colouring.INDEX || own.isPresent())) {
            throw refusal(Origin.Flag.HEAT_MAP, "needs an arm of three states, as a triangle coloured by index");
        }
        if (!Double.isFinite(emphasis.subsidy().orElse(0))) {
            throw refusal(Origin.Flag.SUBSIDY, "must be a finite number");
        }
        if (heatMap && emphasis.subsidy().isPresent() && !BeliefFigure.heatMapShowsPolicy(arm)) {
            throw refusal(
                    Origin.Flag.HEAT_MAP,
                    "cannot show the optimal policy at a subsidy, since this arm is not shown to be indexable. Leave out --heat-map or --subsidy.");
        }
        return new OfBeliefs(
                arm,
                view,
                corners,
                own.isPresent() ? Shading.of(own.get(), arm) : Shading.of(colouring, arm, solver, progress),
                heatMap,
                emphasis);
    }
}
