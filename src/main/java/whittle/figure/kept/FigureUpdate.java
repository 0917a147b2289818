package whittle.figure.kept;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import whittle.figure.FigureKind;
import whittle.figure.FigureMaker;
import whittle.figure.StudyCharts;
import whittle.figure.chart.ChartFigure;
import whittle.figure.chart.Trace;
import whittle.figure.draw.Figure;
import whittle.figure.draw.Labels;
import whittle.figure.draw.Origin;
import whittle.figure.simplex.Colouring;
import whittle.io.Provenance;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.study.Solver;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.KeptStudy;
import whittle.study.experiment.Chart;
import whittle.study.experiment.Study;

/** Tells whether the present project would give a kept figure other numbers, and makes that figure. */
public final class FigureUpdate {
    private FigureUpdate() {}

    /** As for a race, names and notes do not count. Nor do other arms, for a figure that shows only some. */
    static boolean isNeeded(Origin origin, Project present) {
        boolean unfinished = origin.text(Origin.Flag.UNFINISHED).isPresent();
        if (origin.kind().equals(Origin.STUDY)) {
            // The paper's experiments do not depend on the project.
            return origin.study()
                    .filter(study -> unfinished || study.isOutOfDate(present))
                    .isPresent();
        }

        Project then = origin.project();
        // These colours come from a race or from a policy's formula, and not from the arm alone.
        boolean ofProject = origin.text(Origin.Flag.COLOUR)
                .filter(colour -> colour.equals(Colouring.VISITS.key())
                        || then.customPolicy(colour).isPresent())
                .isPresent();
        boolean ofAllArms =
                origin.kind().equals(FigureKind.INDEX.key()) && origin.arms().isEmpty();
        if (ofAllArms) {
            return !keys(then).equals(keys(present));
        }
        if (ofProject || origin.arms().isEmpty()) {
            return unfinished || !then.essence().equals(present.essence());
        }
        // A policy graph follows the arm over the horizon.
        if (origin.kind().equals(FigureKind.POLICY_GRAPH.key())
                && then.simulation().horizon() != present.simulation().horizon()) {
            return true;
        }
        return origin.arms().stream()
                .anyMatch(entry -> successor(then, entry, present)
                        .filter(now -> Solver.Key.of(present, now).equals(Solver.Key.of(then, entry)))
                        .isEmpty());
    }

    private static List<Solver.Key> keys(Project project) {
        return IntStream.range(0, project.arms().size())
                .mapToObj(entry -> Solver.Key.of(project, entry))
                .toList();
    }

    /** Where an arm is now: under its name, or else with its matrices, or else in its place if no arm came or went. */
    private static Optional<Integer> successor(Project then, int entry, Project present) {
        Arm arm = then.arms().get(entry);
        List<Arm> arms = present.arms();
        List<Integer> places = IntStream.concat(IntStream.of(entry), IntStream.range(0, arms.size()))
                .filter(now -> now < arms.size())
                .boxed()
                .toList();
        // An arm that bears the name of another of the old project is that other.
        Set<String> names = then.arms().stream()
                .map(Arm::name)
                .filter(name -> !name.isBlank())
                .collect(Collectors.toSet());
        List<Integer> unclaimed = places.stream()
                .filter(now -> !names.contains(arms.get(now).name()))
                .toList();
        Arm essence = arm.essence();
        return places.stream()
                .filter(now -> !arm.name().isBlank() && arms.get(now).name().equals(arm.name()))
                .findFirst()
                .or(() -> unclaimed.stream()
                        .filter(now -> arms.get(now).essence().equals(essence))
                        .findFirst())
                .or(() -> Optional.of(entry)
                        .filter(now -> arms.size() == then.arms().size() && unclaimed.contains(now)));
    }

    /** The figure of the present project, with the same choices. It may run a race. */
    public static KeptFigure of(KeptFigure kept, Project present, FigureMaker maker, Progress progress) {
        Origin old = kept.origin();
        Validator.requireValid(present);
        List<Integer> arms = old.arms().stream()
                .map(entry -> successor(old.project(), entry, present)
                        .orElseThrow(() -> new InvalidInputException("This figure shows "
                                + old.project().armName(entry) + ", which the project no longer has.")))
                .toList();
        Figure figure = maker.make(old.withProject(present).withArms(arms), progress);
        if (old.kind().equals(FigureKind.REWARD.key()) && figure instanceof ChartFigure fresh) {
            figure = withEarlierRaces(fresh, kept.chart().orElseThrow(), old.project());
        }
        return KeptFigure.of(kept.id(), figure, kept.choices());
    }

    /** The same for the chart of a study, from the last of these that asks the same of the present project. */
    public static KeptFigure ofStudy(KeptFigure kept, Project present, List<KeptStudy> studies) {
        CustomStudy asked = kept.origin().study().orElseThrow().definition();
        KeptStudy study = studies.stream()
                .filter(other -> other.definition().asksTheSameAs(asked)
                        && !other.isOutOfDate(present)
                        && other.results().size() == other.study("").size())
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new InvalidInputException(
                        "This figure charts a study. Finish or update that study in the Studies tab first."));
        Labels old = kept.chart().orElseThrow().labels();
        Study shown = study.study(study.definition().name());
        // The title names what varies, which may have been renamed.
        Chart chart = shown.charts(study.results()).stream()
                .filter(other -> other.yLabel().equals(old.y()))
                .max(Comparator.comparing(other -> other.title().equals(old.title())))
                .orElseThrow(() -> new InvalidInputException("The study no longer has a chart of " + old.y() + "."));
        return KeptFigure.of(kept.id(), StudyCharts.of(shown, chart).from(Origin.of(study)), kept.choices());
    }

    /** A name that gives a variable's or a setting's value, as in "miss = 0.1", with the value that it has in the updated figure. */
    public static String renamed(String name, KeptFigure old, KeptFigure fresh) {
        String text = name;
        for (Map.Entry<String, String> before : old.values().entrySet()) {
            text = text.replaceAll(
                    "(?<!\\w)(" + Pattern.quote(before.getKey()) + " ?= ?)" + Pattern.quote(before.getValue())
                            + "(?![.]?\\d)",
                    "$1" + fresh.values().getOrDefault(before.getKey(), before.getValue()));
        }
        return text;
    }

    /** The races that were drawn faded, for comparison, stay as they were. So do the lines that say what made them. */
    private static ChartFigure withEarlierRaces(ChartFigure fresh, ChartFigure old, Project then) {
        return fresh.withSeries(Stream.concat(old.series().stream().filter(Trace::faded), fresh.series().stream())
                        .toList())
                .withProvenance(Stream.concat(
                                fresh.provenance().stream(),
                                old.provenance().stream()
                                        .skip(Provenance.of(then).size()))
                        .toList());
    }
}
