package whittle.policy;

import java.util.List;
import java.util.Optional;
import whittle.model.Project;
import whittle.model.settings.Setting;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.plugin.Setup;
import whittle.simulation.Budget;
import whittle.simulation.Population;

/** A provider, with the traits that a race asks about. They name the engine's classes, so they are no part of the API. */
public interface PolicyFactory extends PolicyProvider {
    /** Which model of the world a policy is given, and tracks its beliefs by. */
    enum Told {
        /** The project's arms, without their truths. */
        MODEL,
        TRUTH,
        /** The mean of a learner's prior. */
        PRIOR
    }

    Policy make(Preparation preparation);

    default Told told() {
        return isLearner() ? Told.PRIOR : Told.MODEL;
    }

    /** What a reader of its results in such a project must know. */
    default Optional<String> caveat(Project project) {
        return Optional.empty();
    }

    @Override
    default Policy prepare(Setup setup) {
        return make((Preparation) setup);
    }

    /** The numbers that users may set. */
    default List<Setting<?>> settings() {
        return Parameters.settings(this);
    }

    /** Those of its {@link #settings} that can matter in a project. */
    default List<Setting<?>> settings(Project project) {
        return settings();
    }

    /** Why it cannot race in such a project at all, as the rest of a sentence that begins with its name. */
    default Optional<String> unavailable(Project project) {
        return Optional.empty();
    }

    /** Refuses at once a population for which the policy could not be prepared. */
    default void requireFeasible(Population population) {}

    /** The rule that its choices are held to. */
    default Budget budget(Project project) {
        return Budget.of(project);
    }

    /** Whether it asks for {@link PolicyInputs#multipliers}. */
    default boolean needsMultipliers() {
        return false;
    }

    /** What results must say of where the policy comes from, since the project cannot. */
    default Optional<String> provenance() {
        return Optional.empty();
    }
}
