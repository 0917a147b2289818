package whittle.ui.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import whittle.io.study.SpotText;
import whittle.model.InvalidInputException;
import whittle.model.Problem;
import whittle.model.Project;
import whittle.simulation.Measure;
import whittle.study.custom.Axis;
import whittle.study.custom.CustomStudy;
import whittle.study.custom.PointIndex;
import whittle.study.custom.Spot;
import whittle.study.generator.GeneratorSettings;
import whittle.ui.core.Baseline;
import whittle.ui.core.ProblemText;

/** What the form of a study holds, as it was typed. It may be invalid. Change it through {@link StudiesModel#edit}. */
final class StudyDraft {
    /** The names of the fields that a problem can blame. */
    static final String VALUES = "Values";

    static final String SECOND_VALUES = "Second values";
    static final String AT = "At";
    static final String INSTANCES = "Instances";

    private static final Map<String, String> FIELDS = Map.of(
            "axes",
            "Vary",
            "axis 1",
            "Vary",
            "axis 2",
            "Also vary",
            "index",
            "Chart",
            "index.arm",
            "Of arm",
            "index.action",
            "Step to",
            "index.at",
            AT,
            "instances",
            INSTANCES);

    /** Only a study of random arms can do without it. */
    Optional<AxisDraft> first = Optional.empty();

    Optional<AxisDraft> second = Optional.empty();
    Output output = Output.REWARDS;
    int arm;
    int action = 1;
    String spots = "";
    Measure measure = Measure.AVERAGE;
    final Baseline baseline = new Baseline();
    boolean bound;
    boolean fairness;
    boolean generated;
    GeneratorSettings generator = GeneratorSettings.DEFAULT;
    int instances = 3;

    /** That of a study file. The form has no field for it. */
    String title = "";

    /** What a study computes at each point. */
    enum Output {
        REWARDS("Rewards"),
        INDEX("Index and verdict"),
        BOTH("Index and rewards");

        final String label;

        Output(String label) {
            this.label = label;
        }
    }

    /** The rewards along the first thing that the project can vary. */
    static StudyDraft suggested(Project project, int selectedArm) {
        StudyDraft draft = new StudyDraft();
        draft.first = Optional.of(AxisDraft.suggested(
                AxisDraft.subjects(project, selectedArm, false).get(0), project));
        draft.chooseArm(project, selectedArm);
        return draft;
    }

    static StudyDraft of(CustomStudy study, Project present) {
        StudyDraft draft = new StudyDraft();
        draft.first = study.axes().stream().findFirst().map(AxisDraft::of);
        draft.second = study.axes().stream().skip(1).findFirst().map(AxisDraft::of);
        PointIndex index = study.index();
        draft.chooseArm(present, index == null ? 0 : index.arm());
        if (index != null) {
            draft.action = index.action();
            draft.output = study.race() ? Output.BOTH : Output.INDEX;
            draft.spots = SpotText.text(index.spots(), draft.stateNames(present));
        }
        draft.measure = study.measure();
        draft.baseline.choose(study.baseline());
        draft.bound = study.bound();
        draft.fairness = study.fairness();
        GeneratorSettings generator = study.generator();
        if (generator != null) {
            draft.generated = true;
            draft.generator = generator;
            draft.instances = study.instances();
        }
        draft.title = study.title();
        return draft;
    }

    /** Charts another arm. The beliefs stay if they fit it, and otherwise it gets some that do. */
    void chooseArm(Project project, int entry) {
        arm = entry;
        action = hasArm(project) && action < project.arms().get(entry).actionCount() ? action : 1;
        if (hasArm(project) && !spotsFit(project)) {
            spots = SpotText.text(Spot.suggested(project.arms().get(entry)), stateNames(project));
        }
    }

    private boolean spotsFit(Project project) {
        try {
            return index(project).problems(project).isEmpty();
        } catch (InvalidInputException unreadable) {
            return false;
        }
    }

    private boolean hasArm(Project project) {
        return arm >= 0 && arm < project.arms().size();
    }

    private List<String> stateNames(Project project) {
        return hasArm(project) ? project.arms().get(arm).states() : List.of();
    }

    private PointIndex index(Project project) {
        try {
            return new PointIndex(arm, action, SpotText.parse(spots, stateNames(project)));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(Problem.of(AT, String.valueOf(e.getMessage())));
        }
    }

    /**
     * The study that it means. {@link CustomStudy#problems} checks the rest.
     *
     * @throws InvalidInputException if a field cannot be read
     */
    CustomStudy definition(Project project) {
        List<Axis> axes = new ArrayList<>();
        first.ifPresent(axis -> axes.add(axis.axis(VALUES)));
        second.ifPresent(axis -> axes.add(axis.axis(SECOND_VALUES)));
        CustomStudy study = CustomStudy.of(project, axes).withTitle(title);
        if (output != Output.INDEX) {
            study = study.withMeasure(measure)
                    .withBound(bound)
                    .withFairness(fairness)
                    .withBaseline(baseline.in(project.simulation()));
        }
        if (output != Output.REWARDS) {
            study = study.withIndex(index(project), output == Output.BOTH);
        }
        return generated ? study.withGenerator(generator, instances) : study;
    }

    /** A problem of a study, under the name of its field. */
    static Problem blamed(Problem problem) {
        String field = FIELDS.get(problem.key());
        return field == null ? ProblemText.of(problem) : Problem.of(field, problem.message());
    }
}
