package whittle.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.belief.ActionDynamics;
import whittle.belief.Dynamics;
import whittle.model.Arm;
import whittle.model.InvalidInputException;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.Rules;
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
import whittle.simulation.RestSchedule;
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
     * @param suggested the action that the policy would take; 0 for the rest
     * @param rested the epochs since its last activation, or since the start
     */
    public record ArmNow(
            String name,
            int entry,
            Values belief,
            double index,
            double myopic,
            OptionalDouble priority,
            String state,
            int suggested,
            int rested,
            boolean hasActed) {}

    /**
     * One epoch played.
     *
     * @param events for each arm that acted or showed something, its state and what it showed
     * @param reward what all arms really paid
     * @param states the true state of each arm
     * @param feedbacks of those arms, by their numbers; empty text for one that gave none
     * @param actions of the active arms, by their numbers
     */
    public record Turn(
            int epoch,
            List<String> events,
            double reward,
            boolean overridden,
            Values states,
            Map<Integer, String> feedbacks,
            Map<Integer, Integer> actions) {}

    /** The arms now, and the epochs so far. A choice gives the actions of the active arms, by their numbers. */
    public record Position(Project project, List<ArmNow> arms, List<Turn> turns, boolean finished, Budget budget) {
        public Map<Integer, Integer> suggestion() {
            Map<Integer, Integer> choice = new TreeMap<>();
            IntStream.range(0, arms.size())
                    .filter(arm -> arms.get(arm).suggested() > 0)
                    .forEach(arm -> choice.put(arm, arms.get(arm).suggested()));
            return choice;
        }

        public Arm model(int arm) {
            return project.arms().get(arms.get(arm).entry());
        }

        public double cost(Map<Integer, Integer> choice) {
            return choice.entrySet().stream()
                    .mapToDouble(taken -> model(taken.getKey()).cost(taken.getValue()))
                    .sum();
        }

        /** Whether the rules forbid an arm to act now, or else to rest. */
        public boolean forbids(int arm, boolean acts) {
            ArmNow now = arms.get(arm);
            return RestSchedule.forbids(project.rules(), acts, now.rested(), now.hasActed());
        }

        /** Why a choice cannot be played, if it cannot. */
        public Optional<String> objection(Map<Integer, Integer> choice) {
            if (!budget.allows(cost(choice))) {
                return Optional.of(budget.byCost() ? "That is over the budget." : "Tick " + budget.describe() + ".");
            }
            Rules rules = project.rules();
            for (int arm = 0; rules.any() && arm < arms.size(); arm++) {
                if (forbids(arm, choice.containsKey(arm))) {
                    return Optional.of(
                            arms.get(arm).name() + (choice.containsKey(arm) ? " must rest." : " must act now."));
                }
            }
            boolean looksAhead = rules.within(project.simulation().horizon()).limitsRest()
                    && turns.size() + 1 < project.simulation().horizon();
            return !looksAhead || choice.equals(suggestion()) || leavesRoom(choice)
                    ? Optional.empty()
                    : Optional.of("Too many arms would then fall due together.");
        }

        /** Whether every arm can still be served in time after a choice. */
        private boolean leavesRoom(Map<Integer, Integer> choice) {
            RestSchedule schedule = new RestSchedule(
                    project.rules(),
                    budget,
                    IntStream.range(0, arms.size())
                            .mapToDouble(arm -> model(arm).cost(1))
                            .toArray());
            schedule.survey(new RestSchedule.Rests() {
                @Override
                public int epoch() {
                    return turns.size() + 1;
                }

                @Override
                public int rested(int arm) {
                    return choice.containsKey(arm) ? 0 : arms.get(arm).rested() + 1;
                }

                @Override
                public boolean hasActed(int arm) {
                    return choice.containsKey(arm) || arms.get(arm).hasActed();
                }
            });
            return schedule.schedule(new double[arms.size()]);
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

    /** Plays an epoch from the latest position with this choice, which need not be the suggested one. */
    public Position play(Position latest, Map<Integer, Integer> choice, Progress watcher) {
        latest.objection(choice).ifPresent(reason -> {
            throw new InvalidInputException(reason);
        });
        Population population = scenario.truth();
        int[] actions = IntStream.range(0, population.size())
                .map(arm -> choice.getOrDefault(arm, 0))
                .toArray();
        int[] states = IntStream.range(0, population.size())
                .map(environment::trueState)
                .toArray();
        Outcome outcome = environment.stepActions(actions);
        policysOwn.stepActions(actions);
        policysOwn.teach(Objects.requireNonNull(player));
        List<String> events = new ArrayList<>();
        Map<Integer, String> feedbacks = new HashMap<>();
        for (int arm = 0; arm < states.length; arm++) {
            Arm named = latest.model(arm);
            Dynamics truth = population.typeAt(arm).dynamics();
            boolean shows = truth != null && !truth.action(actions[arm]).isSilent();
            if (actions[arm] == 0 && !shows) {
                continue;
            }
            String feedback = shows ? feedback(named, actions[arm], states[arm], outcome.observation(arm)) : "";
            feedbacks.put(arm, feedback);
            events.add(population.name(arm) + (named.hasActions() ? " (" + named.actionName(actions[arm]) + ")" : "")
                    + " was " + named.stateName(states[arm])
                    + (shows ? "; feedback: " + feedback : "")
                    + (shows && policysOwn.beliefs().feedback(arm) == Beliefs.NOTHING
                            ? ", which the policy thought impossible"
                            : ""));
        }
        turns.add(new Turn(
                environment.beliefs().epoch(),
                events,
                outcome.reward(),
                !choice.equals(latest.suggestion()),
                Values.of(states.length, arm -> states[arm]),
                Map.copyOf(feedbacks),
                Map.copyOf(choice)));
        return position(watcher);
    }

    /** Arms that differ only in their names share one type in a race, so the name comes from the arm itself. */
    private static String feedback(Arm named, int action, int state, int observation) {
        ActionDynamics truth = new Dynamics(named.asTrue()).action(action);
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
        int[] chosen = finished ? new int[population.size()] : policysOwn.askActions(player);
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
                    chosen[arm],
                    known.rested(arm),
                    known.hasActed(arm)));
        }
        return new Position(project, arms, List.copyOf(turns), finished, budget);
    }
}
