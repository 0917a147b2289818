package whittle.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import whittle.model.InvalidInputException;
import whittle.model.Numbers;

/**
 * What to fit to a log. What is null or empty has the default that suits the log.
 *
 * @param states how many hidden ones, or 0 for an observed chain
 * @param prior how many observations the prior of each row is worth
 * @param rewards one for each observation
 * @param absorbing the observations that are never left, besides those that only ever end histories. With "none"
 *     among them, there are no others
 * @param ownObservation whether each action of a hidden chain has an E of its own
 */
public record FitSettings(
        int states,
        @Nullable Boolean ownPassive,
        @Nullable Pooling pooling,
        @Nullable Double prior,
        List<Double> rewards,
        @Nullable RewardTiming paid,
        int starts,
        long seed,
        List<String> absorbing,
        boolean ownObservation) {
    public static final int MOST_STATES = 20;
    public static final int STARTS = 20;
    private static final int MOST_STARTS = 1000;
    private static final double MOST_PRIOR = 1e6;

    public FitSettings {
        rewards = List.copyOf(rewards);
        absorbing = List.copyOf(absorbing);
        if (states < 0 || states > MOST_STATES) {
            throw new InvalidInputException(
                    "The hidden states must be from 1 to " + MOST_STATES + ", not " + states + ".");
        }
        if (ownObservation && states == 0) {
            throw new InvalidInputException("Only hidden states (with --states) have an E for each action.");
        }
        if (prior != null && !(prior >= 0 && prior <= MOST_PRIOR)) {
            throw new InvalidInputException("The prior must be from 0 to 1000000, not " + Numbers.exact(prior) + ".");
        }
        if (starts < 1 || starts > MOST_STARTS) {
            throw new InvalidInputException("The starts must be from 1 to " + MOST_STARTS + ", not " + starts + ".");
        }
    }

    /** With one E for all actions. */
    public FitSettings(
            int states,
            @Nullable Boolean ownPassive,
            @Nullable Pooling pooling,
            @Nullable Double prior,
            List<Double> rewards,
            @Nullable RewardTiming paid,
            int starts,
            long seed,
            List<String> absorbing) {
        this(states, ownPassive, pooling, prior, rewards, paid, starts, seed, absorbing, false);
    }

    /** The same, with no state named as absorbing. */
    public FitSettings(
            int states,
            @Nullable Boolean ownPassive,
            @Nullable Pooling pooling,
            @Nullable Double prior,
            List<Double> rewards,
            @Nullable RewardTiming paid,
            int starts,
            long seed) {
        this(states, ownPassive, pooling, prior, rewards, paid, starts, seed, List.of());
    }

    public FitSettings hiddenWithOwnPassive(int count) {
        return new FitSettings(count, true, pooling, prior, rewards, paid, starts, seed, absorbing, ownObservation);
    }

    Pooling poolingOf(Log log) {
        return pooling != null ? pooling : log.hasGroups() ? Pooling.GROUP : Pooling.ALL;
    }

    /** The weight of the prior. A prior from the pooled fit says more than a flat one, so its default is larger. */
    double priorOf(Log log) {
        return prior != null ? prior : poolingOf(log) == Pooling.ALL ? 1 : 10;
    }

    double poolPrior(Log log) {
        return poolingOf(log) == Pooling.ALL ? priorOf(log) : Math.min(1, priorOf(log));
    }
}
