package whittle.policy;

import com.google.auto.service.AutoService;
import whittle.model.PolicyKind;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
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
        return (known, chosen) -> {
            for (int k = 0; k < chosen.length; k++) {
                int last = arms - chosen.length + k;
                int arm = (int) (known.random(k) * (last + 1));
                chosen[k] = taken[arm] ? last : arm;
                taken[chosen[k]] = true;
            }
            for (int arm : chosen) {
                taken[arm] = false;
            }
        };
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(PolicyKind.RANDOM, "Any K arms, as a floor.");
        }

        @Override
        public Policy make(Preparation preparation) {
            return new RandomPolicy(preparation.population());
        }
    }
}
