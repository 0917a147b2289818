package whittle.policy;

import java.util.Arrays;
import whittle.simulation.Draws;
import whittle.simulation.Policy;
import whittle.simulation.Population;

/** Any K arms, every set equally likely. */
final class RandomPolicy implements Policy {
    private final int arms;

    RandomPolicy(Population population) {
        arms = population.size();
    }

    @Override
    public Player player(Runnable checkpoint) {
        boolean[] taken = new boolean[arms];
        // Floyd's algorithm for a random subset.
        return (episode, chosen) -> {
            long key = episode.policyKey();
            for (int k = 0; k < chosen.length; k++) {
                int last = arms - chosen.length + k;
                int arm = (int) (Draws.uniform(key, k) * (last + 1));
                chosen[k] = taken[arm] ? last : arm;
                taken[chosen[k]] = true;
            }
            for (int arm : chosen) {
                taken[arm] = false;
            }
            Arrays.sort(chosen);
        };
    }
}
