package whittle.policy;

import com.google.auto.service.AutoService;
import whittle.model.PolicyKind;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.simulation.Population;

/** The next K arms in turn. */
final class RoundRobinPolicy implements Policy {
    private final int arms;

    RoundRobinPolicy(Population population) {
        arms = population.size();
    }

    @Override
    public Player player(Runnable checkpoint) {
        return (known, chosen) -> {
            for (int k = 0; k < chosen.length; k++) {
                chosen[k] = (int) (((long) known.epoch() * chosen.length + k) % arms);
            }
        };
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(PolicyKind.ROUND_ROBIN, "The arms in turn, as a floor.");
        }

        @Override
        public Policy make(Preparation preparation) {
            return new RoundRobinPolicy(preparation.population());
        }
    }
}
