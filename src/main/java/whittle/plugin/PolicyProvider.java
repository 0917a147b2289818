package whittle.plugin;

import java.util.List;

/**
 * Makes one kind of policy. Providers are found by {@link java.util.ServiceLoader}: a jar names its public classes in
 * {@code META-INF/services/whittle.plugin.PolicyProvider}. One provider serves many races, also at once.
 */
public interface PolicyProvider {
    /** Its name in files and on the command line: lower-case letters, digits and hyphens, from a letter on. */
    String key();

    /** Its name in tables and figures. */
    String label();

    /** A sentence on how it chooses. */
    String description();

    default List<Parameter> parameters() {
        return List.of();
    }

    /**
     * Whether it is to learn the arms' matrices. Then its {@link Setup} and its {@link Knowledge} have, in their place, the
     * mean of the prior that the project's {@link whittle.model.LearningSettings} give.
     */
    default boolean isLearner() {
        return false;
    }

    /** Whether its players can {@linkplain Policy.Player#chooseActions choose actions}. If not, a project that needs that refuses it. */
    default boolean choosesActions() {
        return false;
    }

    /** Does whatever the runs of one race share. It is called off the window's thread, and may take long. */
    Policy prepare(Setup setup);
}
