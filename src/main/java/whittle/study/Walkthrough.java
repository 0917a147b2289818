package whittle.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.ArmKind;
import whittle.model.InvalidInputException;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Validator;
import whittle.model.Values;
import whittle.plugin.Policy;
import whittle.policy.PolicyFactory.Told;
import whittle.policy.catalogue.Contender;
import whittle.policy.catalogue.PolicyCatalogue;
import whittle.simulation.Beliefs;
import whittle.simulation.Budget;
import whittle.simulation.Environment;
import whittle.simulation.Outcome;
import whittle.simulation.Population;
import whittle.simulation.Scenario;

/** One run, played an epoch at a time, with the same random numbers as the run of that number in a race. One thread at a time. */
public final class Walkthrough {
    private final Project project;
    private final Scenario scenario;
    private final Policy policy;
    private final Policy.Player indices;

    /** The run twice over: with the beliefs of the project's model, which are shown, and with those that the policy is told. */
    private final Environment environment;

    private final Environment policysOwn;
    private final Budget budget;
    private final List<Turn> turns = new ArrayList<>();
    private Policy.@Nullable Player player;
    private Progress progress = Progress.NONE;

    /**
     * One arm as an epoch begins.
     *
     * @param belief empty for an observed arm
     * @param priority what the policy ranks it by, if it ranks arms
     * @param state the true state, which a hidden arm does not show
     * @param suggested whether the policy would activate it
     */
    public record ArmNow(
            String name,
            int entry,
            Values belief,
            double index,
            double myopic,
            OptionalDouble priority,
            String state,
            boolean suggested) {}

    /**
     * One epoch played.
     *
     * @param events for each active arm, its state and what it showed
     * @param reward what all arms really paid
     * @param states the true state of each arm
     * @param feedbacks those of the active arms, by their numbers; empty text for an observed arm
     */
    public record Turn(
            int epoch,
            List<String> events,
            double reward,
            boolean overridden,
            Values states,
            Map<Integer, String> feedbacks) {}

    /** The arms now, and the epochs so far. */
    public record Position(List<ArmNow> arms, List<Turn> turns, boolean finished, Budget budget) {
        public List<Integer> suggestion() {
            return IntStream.range(0, arms.size())
                    .filter(arm -> arms.get(arm).suggested())
                    .boxed()
                    .toList();
        }
    }

    /** Runs count from 0. */
    public Walkthrough(Project project, Contender contender, int run, Solver solver, Progress progress) {
        this.project = Validator.requireValid(project);
        RaceModels models = new RaceModels(project, solver, List.of(contender));
        scenario = models.of(Told.MODEL).scenario();
        budget = contender.provider().budget(project);
        indices = models.prepare(PolicyCatalogue.STANDARD.get(project, PolicyKind.WHITTLE.key()), progress)
                .player(() -> {});
        policy = models.prepare(contender, progress);
        environment = contender.environment(scenario);
        environment.reset(project.simulation().seed(), run);
        policysOwn = models.environment(contender);
        policysOwn.reset(project.simulation().seed(), run);
    }

    /** The first position. Call it once, before {@link #play}. */
    public Position begin(Progress watcher) {
        return position(watcher);
    }

    /** Plays an epoch from the latest position with these K arms, which need not be the suggested ones. */
    public Position play(Position latest, Collection<Integer> arms, Progress watcher) {
        int[] chosen = arms.stream().distinct().mapToInt(arm -> arm).sorted().toArray();
        if (!budget.allows(chosen.length)) {
            throw new InvalidInputException("Choose " + budget.describe() + " of the arms, not " + chosen.length + ".");
        }
        Population population = scenario.truth();
        Beliefs known = environment.beliefs();
        int[] states = IntStream.range(0, population.size())
                .map(environment::trueState)
                .toArray();
        Outcome outcome = environment.step(chosen);
        policysOwn.step(chosen);
        policysOwn.teach(Objects.requireNonNull(player));
        List<String> events = new ArrayList<>();
        Map<Integer, String> feedbacks = new HashMap<>();
        for (int arm = 0; arm < states.length; arm++) {
            if (!outcome.wasActive(arm)) {
                continue;
            }
            Arm named = project.arms().get(population.entryOf(arm));
            boolean hidden = named.kind() == ArmKind.HIDDEN;
            feedbacks.put(arm, hidden ? feedback(named, states[arm], outcome.observation(arm)) : "");
            events.add(population.name(arm) + " was " + named.stateName(states[arm])
                    + (hidden
                            ? "; feedback: " + feedbacks.get(arm)
                                    + (policysOwn.beliefs().feedback(arm) == Beliefs.NOTHING
                                            ? ", which the policy thought impossible"
                                            : "")
                            : ""));
        }
        turns.add(new Turn(
                known.epoch(),
                events,
                outcome.reward(),
                !Set.copyOf(arms).equals(Set.copyOf(latest.suggestion())),
                Values.of(states.length, arm -> states[arm]),
                Map.copyOf(feedbacks)));
        return position(watcher);
    }

    private static String feedback(Arm named, int state, int observation) {
        Dynamics truth = new Dynamics(named.asTrue());
        return truth.feedbackName(truth.feedbackOf(state, observation));
    }

    private Position position(Progress watcher) {
        Population population = scenario.believed();
        Beliefs known = environment.beliefs();
        progress = watcher;
        if (player == null) {
            player = policy.player(() -> progress.checkCancelled());
        }
        boolean finished = known.epoch() == project.simulation().horizon();
        int[] chosen = finished ? new int[0] : policysOwn.ask(player);
        List<ArmNow> arms = new ArrayList<>();
        for (int arm = 0; arm < population.size(); arm++) {
            int entry = population.entryOf(arm);
            arms.add(new ArmNow(
                    population.name(arm),
                    entry,
                    Values.of(known.belief(arm)),
                    indices.priority(known, arm).orElseThrow(),
                    known.myopic(arm),
                    finished ? OptionalDouble.empty() : player.priority(policysOwn.beliefs(), arm),
                    project.arms().get(entry).stateName(environment.trueState(arm)),
                    Arrays.binarySearch(chosen, 0, Environment.count(chosen), arm) >= 0));
        }
        return new Position(arms, List.copyOf(turns), finished, budget);
    }
}
