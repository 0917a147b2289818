package whittle.policy;

import com.google.auto.service.AutoService;
import whittle.model.PolicyKind;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;

/** Any K arms, every set equally likely. */
@AutoService(PolicyProvider.class)
public final class RandomPolicy extends BuiltInProvider {
    public RandomPolicy() {
        super(PolicyKind.RANDOM, "Any K arms, as a floor.");
    }

    @Override
    public Policy make(Preparation preparation) {
        return checkpoint -> player(preparation.population().size());
    }

    /** Floyd's algorithm for a random subset. */
    private static Policy.Player player(int arms) {
        boolean[] taken = new boolean[arms];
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
}
