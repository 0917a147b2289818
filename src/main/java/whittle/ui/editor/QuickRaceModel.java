package whittle.ui.editor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValue;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.SimulationSettings;
import whittle.simulation.Estimate;
import whittle.simulation.Measure;
import whittle.simulation.PolicyResult;
import whittle.study.Comparison;
import whittle.study.Race;
import whittle.ui.core.Indexer;
import whittle.ui.core.JobSlot;
import whittle.ui.core.ProblemText;
import whittle.ui.core.Session;
import whittle.ui.simulation.Finding;

/**
 * A short race of Whittle against a simple rival that follows the edits. It starts only once the selected arm's indices are
 * final, runs on one core, and stops at the next edit, so it never delays the picture of an edit.
 */
final class QuickRaceModel {
    private static final int RUNS = 200;
    private static final int LONGEST_HORIZON = 200;
    private static final int MOST_ARMS = 200;
    private static final int MOST_ENTRIES = 12;
    private static final int MOST_HIDDEN_STATES = 9;
    private static final int MOST_OBSERVED_STATES = 200;

    /** The rivals that cost next to nothing to race. */
    private static final List<PolicyKind> SIMPLE =
            List.of(PolicyKind.MYOPIC, PolicyKind.RANDOM, PolicyKind.ROUND_ROBIN);

    private final Session session;
    private final JobSlot racing;
    private final ObservableValue<Boolean> inSight;
    private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>(State.without("Quick race…"));

    /** The race that is running or shown, if it is still that of the project. */
    private Optional<Project> begun = Optional.empty();

    /**
     * What to show.
     *
     * @param race the latest that finished
     * @param current whether that race is the present project's
     */
    record State(String headline, List<String> reasons, Optional<Comparison> race, boolean current) {
        static State without(String headline, String... reasons) {
            return new State(headline, List.of(reasons), Optional.empty(), false);
        }
    }

    QuickRaceModel(Session session, ObservableValue<Boolean> inSight) {
        this.session = session;
        this.inSight = inSight;
        racing = session.newJobSlot();
        inSight.addListener((property, before, now) -> follow());
        session.indexer().onChange(this::follow);
        session.document().onChange(this::follow);
        session.document().onReplace(this::forget);
    }

    ReadOnlyObjectProperty<State> state() {
        return state.getReadOnlyProperty();
    }

    /** Another project's curves are not an older state of this one's. */
    private void forget() {
        begun = Optional.empty();
        state.set(State.without("Quick race…"));
    }

    private void follow() {
        Optional<Project> wanted =
                Optional.of(session.project()).filter(QuickRaceModel::isSmall).map(QuickRaceModel::shortened);
        if (wanted.isPresent()
                && wanted.equals(begun)
                && (inSight.getValue() || !racing.busy().get())) {
            return;
        }
        racing.abandon();
        begun = Optional.empty();
        Indexer.Phase phase =
                session.indexer().status(session.document().selected()).phase();
        if (wanted.isEmpty()) {
            state.set(State.without(
                    "Too large for a quick race",
                    "A quick race takes up to " + MOST_ARMS + " arms of " + MOST_ENTRIES + " kinds, with up to "
                            + MOST_HIDDEN_STATES + " hidden or " + MOST_OBSERVED_STATES + " observed states."));
        } else if (session.indexer()
                .problems()
                .filter(found -> !found.isEmpty())
                .isPresent()) {
            state.set(new State(
                    "No race while the project has a fault",
                    List.of(),
                    state.get().race(),
                    false));
        } else if (phase == Indexer.Phase.FAILED || phase == Indexer.Phase.CANCELLED) {
            state.set(State.without("No race without the indices"));
        } else {
            state.set(new State("Quick race…", List.of(), state.get().race(), false));
            if (phase == Indexer.Phase.READY && inSight.getValue()) {
                begun = wanted;
                start(wanted.get());
            }
        }
    }

    private void start(Project project) {
        racing.start(
                "",
                job -> race(project, job),
                state::set,
                failure -> state.set(State.without("No quick race", failure.message())));
    }

    private State race(Project project, Progress progress) {
        try {
            Comparison race = new Race(project, session.solver(), 1, false).run(progress);
            if (race.complete()
                    && race.result(PolicyKind.MYOPIC)
                            .filter(PolicyResult::neverActed)
                            .isPresent()) {
                // A gain over doing nothing would flatter Whittle.
                return race(
                        project.withSimulation(
                                project.simulation().withPolicies(List.of(PolicyKind.WHITTLE, PolicyKind.RANDOM))),
                        progress);
            }
            return race.complete() ? describe(race) : State.without("The quick race was stopped");
        } catch (InvalidInputException refusal) {
            // Only a race finds this out, so no field is marked, and the headline has to say it.
            if (refusal.problems().stream().anyMatch(problem -> problem.key().startsWith("rules."))) {
                return State.without("The rules of rest cannot be kept", ProblemText.of(refusal));
            }
            throw refusal;
        }
    }

    private static boolean isSmall(Project project) {
        return project.armCount() <= MOST_ARMS
                && project.arms().size() <= MOST_ENTRIES
                && project.arms().stream().allMatch(QuickRaceModel::isSmall);
    }

    private static boolean isSmall(Arm arm) {
        return arm.stateCount() <= (arm.kind() == ArmKind.HIDDEN ? MOST_HIDDEN_STATES : MOST_OBSERVED_STATES);
    }

    /** With the project's seed, so that these are the first runs of the full race. */
    private static Project shortened(Project project) {
        SimulationSettings own = project.simulation();
        return project.withSimulation(SimulationSettings.DEFAULT
                        .withPolicies(List.of(PolicyKind.WHITTLE, rival(own)))
                        .withSeed(own.seed())
                        .withRuns(RUNS)
                        .withHorizon(Math.min(LONGEST_HORIZON, own.horizon())))
                .essence();
    }

    /** Myopic never acts where acting pays only later, so a project that leaves it out gets the rival that it races. */
    private static PolicyKind rival(SimulationSettings own) {
        List<PolicyKind> raced = own.policies();
        return raced.contains(PolicyKind.MYOPIC)
                ? PolicyKind.MYOPIC
                : raced.stream().filter(SIMPLE::contains).findFirst().orElse(PolicyKind.MYOPIC);
    }

    static State describe(Comparison race) {
        SimulationSettings settings = race.project().simulation();
        PolicyResult whittle = race.result(PolicyKind.WHITTLE).orElseThrow();
        PolicyResult rival = race.result(rival(settings)).orElseThrow();
        Estimate gain = whittle.gainOver(rival, Measure.AVERAGE);
        // In fewer words, since a small window has little room for this line.
        String headline = "Whittle "
                + Finding.against(whittle, rival, Measure.AVERAGE)
                        .replaceFirst("earns (.*) more than", "gains $1 over");
        List<String> reasons = List.of(
                "Average reward per epoch: Whittle " + whittle.averageReward().describe() + ", "
                        + rival.id().label() + " "
                        + rival.averageReward().describe() + ". Run for run, the difference is " + gain.describe()
                        + ". Each ± is a 95% interval.",
                "This is a quick race of " + settings.runs() + " runs of " + settings.horizon()
                        + " epochs, which follows your edits. The Simulation tab races more policies, and keeps its results.");
        return new State(
                headline, Stream.concat(reasons.stream(), race.notes().stream()).toList(), Optional.of(race), true);
    }
}
