package whittle.policy;

import java.util.Arrays;
import whittle.simulation.Policy;
import whittle.simulation.Population;

/** The next K arms in turn. */
final class RoundRobinPolicy implements Policy {
    private final int arms;

    RoundRobinPolicy(Population population) {
        arms = population.size();
    }

    @Override
    public Player player(Runnable checkpoint) {
        return (episode, chosen) -> {
            for (int k = 0; k < chosen.length; k++) {
                chosen[k] = (int) (((long) episode.epoch() * chosen.length + k) % arms);
            }
            Arrays.sort(chosen);
        };
    }
}
