package whittle.policy;

import com.google.auto.service.AutoService;
import whittle.model.PolicyKind;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;

/** Any K arms, every set equally likely. */
@AutoService(PolicyProvider.class)
public final class RandomPolicy extends BuiltInProvider {
    public RandomPolicy() {
        super(PolicyKind.RANDOM, "Arms drawn at random, as a floor.");
    }

    @Override
    public boolean choosesActions() {
        return true;
    }

    @Override
    public Policy make(Preparation preparation) {
        return preparation.project().isPlain()
                ? checkpoint -> player(preparation.population().size())
                : preparation.granting(RandomPolicy::score);
    }

    /** The arms come in a random order, and each draws an activation. If that does not fit, it takes the dearest that does. */
    private static double score(Knowledge known, int arm, int action) {
        int drawn = 1 + (int) (known.random(known.arms() + arm) * (known.actions(arm) - 1));
        return action <= drawn ? known.random(arm) : Double.NEGATIVE_INFINITY;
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
