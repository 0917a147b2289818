package whittle.policy.catalogue;

import java.util.List;
import java.util.Optional;
import whittle.model.InvalidInputException;
import whittle.model.PolicyId;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.model.settings.Setting;
import whittle.plugin.Policy;
import whittle.policy.BuiltInProvider;
import whittle.policy.Parameters;
import whittle.policy.PolicyFactory;
import whittle.policy.PolicyInputs;
import whittle.policy.learning.ModelLearning;
import whittle.simulation.Environment;
import whittle.simulation.Population;
import whittle.simulation.Scenario;

/** A policy that a project can race: its name, and what makes it. */
public record Contender(PolicyId id, PolicyFactory provider) {
    /** The numbers that users may set for it. */
    public List<Setting<?>> settings() {
        return provider.settings();
    }

    /** Its own number of runs, or else the race's. */
    public int runs(Project project) {
        return Parameters.runs(provider)
                .map(setting -> setting.of(project))
                .filter(own -> !own.isNaN())
                .map(Double::intValue)
                .orElse(project.simulation().runs());
    }

    /** Refuses at once what could not be prepared for this population. */
    public void requireFeasible(Population population) {
        Parameters.requireValid(provider, population.project());
        population.firstRound();
        unavailable(population.project()).ifPresent(reason -> {
            throw new InvalidInputException(Problem.of("simulation.policies", id.key() + " " + reason));
        });
        provider.requireFeasible(population);
    }

    /** A new environment for this policy to play in, which holds it to its budget. */
    public Environment environment(Scenario scenario) {
        return new Environment(scenario, provider.budget(scenario.believed().project()), id.label());
    }

    /** Whether it is a built-in learner, whose players are {@link whittle.policy.learning.Learner}s. */
    public boolean showsLearning() {
        return provider.isLearner() && provider instanceof BuiltInProvider;
    }

    /** Whether it is a built-in learner that has estimates to show. */
    public boolean keepsModel() {
        return provider instanceof ModelLearning;
    }

    /** Whether it is a built-in learner or the oracle. The window keeps those out of the way until they are raced. */
    public boolean isOfLearning() {
        return provider instanceof BuiltInProvider && provider.told() != PolicyFactory.Told.MODEL;
    }

    /** Why it cannot race in such a project at all, if it cannot. */
    public Optional<String> unavailable(Project project) {
        if (!project.isPlain() && !provider.choosesActions()) {
            return Optional.of(
                    project.budget().isPresent()
                            ? "chooses K arms, and cannot spend a budget."
                            : "cannot play an arm that lists its actions.");
        }
        return provider.unavailable(project);
    }

    /** The population and the inputs are those of the believed model. */
    public Policy prepare(Population population, PolicyInputs inputs, Progress progress) {
        return provider.make(new RaceSetup(provider, population, inputs, progress));
    }
}
