package whittle.policy.ranking;

import com.google.auto.service.AutoService;
import whittle.model.PolicyKind;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;
import whittle.simulation.Beliefs;

/** The K arms that gain most in this epoch alone. */
public final class MyopicPolicy extends RankingPolicy {
    public MyopicPolicy(Preparation preparation) {
        super(preparation, DependsOn.TYPE);
    }

    @Override
    public Priorities priorities() {
        return new Priorities() {
            @Override
            public double of(Beliefs known, int arm) {
                return known.myopic(arm);
            }

            @Override
            public double atLeast(Beliefs known, int arm) {
                return known.myopic(arm);
            }
        };
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(PolicyKind.MYOPIC, "The choice that promises most in this epoch alone.");
        }

        @Override
        public boolean choosesActions() {
            return true;
        }

        @Override
        public Policy make(Preparation preparation) {
            return preparation.project().isPlain()
                    ? new MyopicPolicy(preparation)
                    : preparation.knapsack(Knowledge::myopic);
        }
    }
}
