package whittle.policy.learning;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.FeedbackKind;
import whittle.model.Limits;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Project;
import whittle.model.settings.SeriesColour;
import whittle.model.settings.Setting;
import whittle.numeric.Parallel;
import whittle.plugin.Parameter;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Parameters;
import whittle.policy.Preparation;
import whittle.simulation.Population;

/** The three policies that learn a model and rank by its indices. They differ in their {@link ModelChoice}. */
public abstract class ModelLearning extends BuiltInProvider {
    /** With more, even the coarsest lattice takes several milliseconds for each model. */
    private static final int MOST_HIDDEN_STATES = 20;

    private static final Parameter EPISODES = new Parameter(
            "episodes",
            "episodes",
            "On (1), an observed arm's model is kept until an episode outlasts the one before or a count doubles, as a hidden arm's always is. Off (0), it is new in each epoch.",
            0,
            0,
            1,
            true);

    private static final Parameter RESOLUTION = new Parameter(
            "resolution",
            "resolution",
            "A hidden arm's models are indexed at the beliefs that are multiples of 1 over this. Larger is finer and slower.",
            Parameters.AUTO,
            2,
            1000,
            true);

    private static final Parameter RADIUS = new Parameter(
            "radius",
            "radius",
            "The c of c √(ln(t + 1) / n), which is how much probability may move in a row with n observations.",
            0.5,
            0,
            100);

    private final ModelChoice choice;

    private ModelLearning(
            ModelChoice choice, String key, String label, SeriesColour colour, int dash, String description) {
        super(key, label, colour.slot(dash), description);
        this.choice = choice;
    }

    @Override
    public boolean isLearner() {
        return true;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(EPISODES, choice == ModelChoice.OPTIMISTIC ? RADIUS : RESOLUTION);
    }

    @Override
    public List<Setting<?>> settings(Project project) {
        int hidden = hiddenArms(project).size();
        List<Setting<?>> settings = new ArrayList<>(settings());
        settings.removeIf(setting -> setting.problem(project).isEmpty()
                && ((hidden == 0 && setting.key().endsWith(RESOLUTION.key()))
                        || (hidden == project.arms().size() && setting.key().endsWith(EPISODES.key()))));
        return settings;
    }

    private Workspace.Options options(Project project) {
        boolean optimistic = choice == ModelChoice.OPTIMISTIC;
        return new Workspace.Options(
                choice,
                Parameters.value(this, EPISODES.key(), project) == 1,
                optimistic ? Parameters.value(this, RADIUS.key(), project) : 0,
                optimistic ? Parameters.AUTO : Parameters.value(this, RESOLUTION.key(), project));
    }

    private static List<Arm> hiddenArms(Project project) {
        return project.arms().stream()
                .filter(arm -> arm.kind() == ArmKind.HIDDEN)
                .toList();
    }

    @Override
    public Optional<String> unavailable(Project project) {
        for (Arm arm : hiddenArms(project)) {
            String name = project.armName(project.arms().indexOf(arm));
            if (choice == ModelChoice.OPTIMISTIC) {
                return Optional.of("needs observed arms. Its radius rests on counted moves, and those of " + name
                        + " are hidden. Thompson and the posterior mean can learn it.");
            }
            if (arm.stateCount() > MOST_HIDDEN_STATES) {
                return Optional.of("learns hidden arms of at most " + MOST_HIDDEN_STATES + " states. " + name + " has "
                        + arm.stateCount() + ", and its beliefs are too many to index each new model.");
            }
            if (project.learning().trust() == 0
                    && Prior.learned(arm, project.learning()).contains(Part.OBSERVATION)
                    && paysByUntoldState(arm)) {
                return Optional.of(
                        "cannot learn which state of " + name + " pays. With E unknown, its feedback fits"
                                + " any naming of the states equally well. Give some trust, or a feedback that includes the reward.");
            }
        }
        return Optional.empty();
    }

    /** Whether the rewards depend on the state, and the feedback only on the observation. */
    private static boolean paysByUntoldState(Arm arm) {
        boolean feedbackByState = arm.feedback() == FeedbackKind.LABELS
                ? rowsDiffer(arm.find(Part.FEEDBACK))
                : arm.feedback() != FeedbackKind.OBSERVATION && rowsDiffer(arm.find(Part.REWARD));
        return !feedbackByState
                && (rowsDiffer(arm.find(Part.REWARD))
                        || rowsDiffer(arm.find(Part.PASSIVE_REWARD).map(Matrix::transposed)));
    }

    private static boolean rowsDiffer(Optional<Matrix> matrix) {
        return matrix.stream()
                .anyMatch(rows -> IntStream.range(0, rows.rows() * rows.columns())
                        .anyMatch(cell -> rows.get(cell / rows.columns(), cell % rows.columns())
                                != rows.get(0, cell % rows.columns())));
    }

    @Override
    public void requireFeasible(Population population) {
        Project project = population.project();
        double horizon = project.simulation().horizon();
        double ofArms = 0;
        double shared = 0;
        for (Arm arm : project.arms()) {
            int states = arm.stateCount();
            boolean hidden = arm.kind() == ArmKind.HIDDEN;
            double size = hidden ? BeliefLattice.size(states, options(project).resolution(states)) : states;
            ofArms += arm.copies() * (100.0 * states * (states + arm.observationCount()) + (hidden ? 4 * horizon : 0));
            shared = Math.max(shared, 32 * size * size + (hidden ? 8 * horizon * states : 0));
        }
        Limits.requireMemory(
                Parallel.CORES * (ofArms + shared),
                label(),
                "simulation.policies",
                "Use fewer or smaller arms, or for hidden ones a shorter horizon or a lower resolution.");
    }

    @Override
    public Optional<String> caveat(Project project) {
        String sizes = hiddenArms(project).stream()
                .map(Arm::stateCount)
                .distinct()
                .sorted()
                .map(states -> "1/" + options(project).resolution(states) + " for " + states + " states")
                .collect(Collectors.joining(", "));
        return sizes.isEmpty()
                ? Optional.empty()
                : Optional.of(label() + " indexes hidden arms on a lattice of beliefs, in steps of " + sizes
                        + ". Its error is not estimated, and can add to the regret: " + key()
                        + ".resolution refines it.");
    }

    @Override
    public Policy make(Preparation preparation) {
        Project project = preparation.project();
        Workspace.Options options = options(project);
        return checkpoint -> {
            Workspace workspace = new Workspace(project, options, checkpoint);
            return new LearningPlayer(project, workspace.random, false, learners(workspace));
        };
    }

    private static List<ArmLearner> learners(Workspace workspace) {
        List<ArmLearner> learners = new ArrayList<>();
        List<Pool> closedForm = new ArrayList<>();
        for (Pool pool : Pool.allOf(workspace.project)) {
            if (pool.mean().kind() == ArmKind.HIDDEN) {
                learners.add(new HiddenLearner(pool, workspace));
            } else if (TwoStateLearner.suits(pool.mean(), workspace.options)) {
                closedForm.add(pool);
            } else {
                learners.add(new ObservedLearner(pool, workspace));
            }
        }
        if (!closedForm.isEmpty()) {
            learners.add(new TwoStateLearner(closedForm, workspace));
        }
        return learners;
    }

    /** Thompson sampling. */
    @AutoService(PolicyProvider.class)
    public static final class Thompson extends ModelLearning {
        public Thompson() {
            super(
                    ModelChoice.DRAW,
                    "thompson",
                    "Thompson",
                    SeriesColour.BLUISH_GREEN,
                    5,
                    "The indices of a model drawn from the posterior.");
        }
    }

    /** Certainty equivalence, which explores only by accident. */
    @AutoService(PolicyProvider.class)
    public static final class PosteriorMean extends ModelLearning {
        public PosteriorMean() {
            super(
                    ModelChoice.MEAN,
                    "posterior-mean",
                    "Posterior mean",
                    SeriesColour.VIOLET,
                    1,
                    "The indices of the posterior's mean model.");
        }
    }

    /** Optimism in the face of uncertainty. */
    @AutoService(PolicyProvider.class)
    public static final class Optimistic extends ModelLearning {
        public Optimistic() {
            super(
                    ModelChoice.OPTIMISTIC,
                    "optimistic",
                    "Optimistic",
                    SeriesColour.WINE,
                    7,
                    "The indices of the plausible model that most favours acting.");
        }
    }
}
