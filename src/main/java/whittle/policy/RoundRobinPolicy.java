package whittle.policy;

import com.google.auto.service.AutoService;
import whittle.model.PolicyKind;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;

/** The next K arms in turn. */
@AutoService(PolicyProvider.class)
public final class RoundRobinPolicy extends BuiltInProvider {
    public RoundRobinPolicy() {
        super(PolicyKind.ROUND_ROBIN, "The arms in turn, as a floor.");
    }

    @Override
    public Policy make(Preparation preparation) {
        return checkpoint -> (known, chosen) -> {
            for (int k = 0; k < chosen.length; k++) {
                chosen[k] = (int) (((long) known.epoch() * chosen.length + k) % known.arms());
            }
        };
    }
}
