package whittle.study.custom;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.model.PolicyKind;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Measure;
import whittle.study.FairnessText;
import whittle.study.experiment.Study;
import whittle.study.experiment.StudyParameter;
import whittle.study.generator.Generator;
import whittle.study.generator.GeneratorSettings;

/**
 * A race of a project's policies, the index of one of its arms, or both, while one or two parameters vary. It may be invalid until checked.
 *
 * @param title may be empty
 * @param project with a generator it gives only the settings, and its arms are left out
 * @param generator null to study the project's own arms
 * @param instances how many populations to generate; each adds 1 to the generator's seed and to the simulation's
 * @param axes the first is the x of the charts; generated instances need none
 * @param baseline the policy that gains are measured over
 * @param measure average or discounted: the reward that is charted. The table has both
 * @param bound whether to compute the upper bound too
 * @param index whose index and verdict to chart, or null for none
 * @param race whether to race the policies. If not, the baseline, measure and bound are not used
 * @param fairness whether to chart each policy's fairness even without a budget or rules
 */
public record CustomStudy(
        String title,
        Project project,
        @Nullable GeneratorSettings generator,
        int instances,
        List<Axis> axes,
        String baseline,
        Measure measure,
        boolean bound,
        @Nullable PointIndex index,
        boolean race,
        boolean fairness) {
    private static final int MOST_POINTS = 100_000;

    public CustomStudy {
        project = generator == null ? project : project.withArms(List.of());
        axes = List.copyOf(axes);
    }

    /** Of the average reward over a given project. The baseline is myopic if it takes part, or else the first policy. */
    public static CustomStudy of(Project project, List<Axis> axes) {
        return new CustomStudy(
                "",
                project,
                null,
                1,
                axes,
                project.simulation().defaultBaseline(),
                Measure.AVERAGE,
                false,
                null,
                true,
                false);
    }

    public CustomStudy withTitle(String value) {
        return new CustomStudy(
                value, project, generator, instances, axes, baseline, measure, bound, index, race, fairness);
    }

    /** Over generated instances in place of the project's arms. */
    public CustomStudy withGenerator(GeneratorSettings settings, int count) {
        return new CustomStudy(title, project, settings, count, axes, baseline, measure, bound, index, race, fairness);
    }

    public CustomStudy withBaseline(PolicyKind value) {
        return withBaseline(value.key());
    }

    public CustomStudy withBaseline(String value) {
        return new CustomStudy(
                title, project, generator, instances, axes, value, measure, bound, index, race, fairness);
    }

    public CustomStudy withMeasure(Measure value) {
        return new CustomStudy(
                title, project, generator, instances, axes, baseline, value, bound, index, race, fairness);
    }

    public CustomStudy withBound(boolean value) {
        return new CustomStudy(
                title, project, generator, instances, axes, baseline, measure, value, index, race, fairness);
    }

    public CustomStudy withFairness(boolean value) {
        return new CustomStudy(
                title, project, generator, instances, axes, baseline, measure, bound, index, race, value);
    }

    boolean measuresFairness() {
        return fairness
                || FairnessText.isUsual(project)
                || axes.stream().anyMatch(axis -> axis.parameter().isConstraint());
    }

    /** Charting an arm's index and verdict, with or without a race. */
    public CustomStudy withIndex(PointIndex value, boolean raced) {
        return new CustomStudy(
                title, project, generator, instances, axes, baseline, measure, bound, value, raced, fairness);
    }

    public CustomStudy withProject(Project value) {
        return new CustomStudy(
                title, value, generator, instances, axes, baseline, measure, bound, index, race, fairness);
    }

    public CustomStudy withAxes(List<Axis> value) {
        return new CustomStudy(
                title, project, generator, instances, value, baseline, measure, bound, index, race, fairness);
    }

    /** With a variable renamed in its axes and in its project. */
    public CustomStudy withRenamedVariable(String old, String name) {
        return withProject(project.withRenamedVariable(old, name))
                .withAxes(axes.stream()
                        .map(axis ->
                                axis.variable().equals(Optional.of(old)) ? Axis.ofVariable(name, axis.values()) : axis)
                        .toList());
    }

    /** Whether two studies are the same apart from their titles and projects. */
    public boolean asksTheSameAs(CustomStudy other) {
        return equals(other.withTitle(title).withProject(project).withBaseline(race ? other.baseline : baseline));
    }

    /** The number of its points, or the largest long if there are more. */
    public long points() {
        return (long) axes.stream().mapToDouble(axis -> axis.values().size()).reduce(instances, (a, b) -> a * b);
    }

    /** Its title, or else one that says what varies. */
    public String name() {
        return title.isBlank()
                ? Study.titleOf(
                        race ? "" : "index by ", axes.stream().map(Axis::label).toList())
                : title;
    }

    /** What stops the study from starting. Those of an axis have the key "axis 1" or "axis 2". */
    public List<Problem> problems() {
        // The points decide how many arms there are, so K is checked at each of them.
        Project settings =
                project.budget().isEmpty() && axes.stream().anyMatch(axis -> axis.parameter() == StudyParameter.ARMS)
                        ? project.withActiveArms(1)
                        : project;
        settings = atAValidPoint(settings);
        List<Problem> found = new ArrayList<>(
                generator == null ? Validator.problems(settings) : Generator.problems(generator, settings));
        if (generator == null ? instances != 1 : instances < 1) {
            found.add(Problem.of(
                    "instances", generator == null ? "needs a generator" : "must be 1 or more, not " + instances));
        }
        if (axes.size() > 2 || (axes.isEmpty() && generator == null)) {
            found.add(Problem.of("axes", "give one or two, not " + axes.size()));
        } else if (axes.size() == 2 && axes.get(0).key().equals(axes.get(1).key())) {
            found.add(Problem.of("axes", "both vary " + axes.get(0).key() + ". Choose another for one of them."));
        }
        if (axes.stream()
                .map(Axis::parameter)
                .toList()
                .containsAll(List.of(StudyParameter.ARMS, StudyParameter.POPULATION))) {
            found.add(Problem.of("axes", "arms and population both set N. Choose another for one of them."));
        }
        if (axes.stream()
                .map(Axis::parameter)
                .toList()
                .containsAll(List.of(StudyParameter.ACTIVE_ARMS, StudyParameter.BUDGET))) {
            found.add(Problem.of("axes", "budget takes the place of activeArms. Choose another for one of them."));
        }
        for (int i = 0; i < axes.size(); i++) {
            found.addAll(axes.get(i).problems("axis " + (i + 1), project, generator != null));
        }
        if (points() > MOST_POINTS) {
            found.add(Problem.of(
                    "axes", "a study has at most " + MOST_POINTS + " points. Use fewer values or instances."));
        }
        if (index == null && !race) {
            found.add(Problem.of("race", "with neither a race nor an index there is nothing to compute"));
        } else if (index != null && generator != null) {
            found.add(Problem.of("index", "needs the project's own arms, not generated ones"));
        } else if (index != null) {
            found.addAll(index.problems(project));
        }
        if (race && !project.simulation().policyNames().contains(baseline)) {
            found.add(Problem.of("baseline", baseline + " is not among simulation.policies. Add it there."));
        }
        if (generator != null
                && project.essence().customPolicies().stream().anyMatch(policy -> policy.formula() == null)) {
            found.add(Problem.of(
                    "generator",
                    "a table of priorities belongs to its own arms. Leave that policy out, or use a formula."));
        }
        if (measure == Measure.PER_EPOCH) {
            found.add(Problem.of("measure", "must be average or discounted"));
        }
        return found;
    }

    /** The present value of a variable that varies is used at no point, so it must not stop the study. */
    private Project atAValidPoint(Project given) {
        return generator != null || Validator.problems(given).isEmpty()
                ? given
                : variants(given)
                        .limit(MOST_POINTS)
                        .filter(variant -> Validator.problems(variant).isEmpty())
                        .findFirst()
                        .orElse(given);
    }

    /** Its project at the first value of each variable that varies. */
    Project firstVariant() {
        Project first = project;
        for (Axis axis : axes) {
            String name = axis.variable().orElse("");
            first = first.variable(name).isPresent()
                    ? first.withVariable(name, axis.values().get(0))
                    : first;
        }
        return first;
    }

    List<Contender> contenders(PolicyCatalogue catalogue) {
        return race ? catalogue.raced(project) : List.of();
    }

    /** A project at each combination of values of the variables that vary; itself if none does. */
    private Stream<Project> variants(Project given) {
        Stream<Project> variants = Stream.of(given);
        for (Axis axis : axes) {
            String name = axis.variable().orElse("");
            if (given.variable(name).isPresent()) {
                variants = variants.flatMap(
                        variant -> axis.values().stream().map(value -> variant.withVariable(name, value)));
            }
        }
        return variants;
    }

    /** The study to run, or {@link InvalidInputException} with all the problems. */
    public Study study() {
        return study(PolicyCatalogue.STANDARD);
    }

    /** The same where plug-ins may take part. */
    public Study study(PolicyCatalogue catalogue) {
        List<Problem> found = problems();
        if (!found.isEmpty()) {
            throw new InvalidInputException(found);
        }
        return new Study("custom", name(), new CustomExperiment(this, catalogue));
    }
}
