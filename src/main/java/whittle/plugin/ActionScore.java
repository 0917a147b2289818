package whittle.plugin;

/** How much an arm deserves one of its actions now. It is asked about each action after the rest, which is action 0. */
@FunctionalInterface
public interface ActionScore {
    double of(Knowledge known, int arm, int action);
}
