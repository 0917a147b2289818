package whittle.policy.relaxation;

import com.google.auto.service.AutoService;
import java.util.List;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.index.pointbased.HorizonPlans;
import whittle.model.Limits;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.model.settings.SeriesColour;
import whittle.numeric.Parallel;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;
import whittle.policy.ranking.RankingPolicy;
import whittle.simulation.ArmType;
import whittle.simulation.Population;

/**
 * The K largest advantages by backward induction, when each later epoch charges its own multiplier for acting (Hu and
 * Frazier, arXiv 1707.00205; Brown and Smith, 2020). So it stops exploring as the horizon nears.
 */
final class HorizonIndexPolicy extends RankingPolicy {
    /** By type: an observed arm's advantages by epoch and state, or a hidden one's plans. */
    private final double[][][] tables;

    private final @Nullable HorizonPlans[] plans;

    private HorizonIndexPolicy(Preparation preparation) {
        super(preparation, DependsOn.TYPE);
        Progress progress = preparation.progress();
        Values charges = preparation.inputs().multipliers(progress);
        double discount = population.project().discount();
        List<ArmType> types = population.types();
        tables = new double[types.size()][0][];
        plans = new HorizonPlans[types.size()];
        Parallel.forEach(types.size(), type -> {
            progress.step((double) type / types.size(), "Backward induction");
            Dynamics dynamics = types.get(type).dynamics();
            if (dynamics == null) {
                tables[type] =
                        backwardInduction(FiniteArm.observed(types.get(type).arm()), discount, charges, progress);
            } else {
                plans[type] = new HorizonPlans(dynamics, discount, charges, progress);
            }
        });
    }

    private static double[][] backwardInduction(FiniteArm arm, double discount, Values charges, Progress progress) {
        double[][] advantages = new double[charges.size()][];
        double[] later = new double[arm.size()];
        for (int epoch = charges.size() - 1; epoch >= 0; epoch--) {
            progress.checkCancelled();
            advantages[epoch] = arm.advantages(later, discount);
            double[] now = new double[arm.size()];
            for (int state = 0; state < now.length; state++) {
                now[state] = arm.resting(state, 0, discount, later)
                        + Math.max(0, advantages[epoch][state] - charges.get(epoch));
            }
            later = now;
        }
        return advantages;
    }

    @Override
    public Priorities priorities() {
        double[][] scratch = population.types().stream()
                .map(type -> new double[type.arm().stateCount()])
                .toArray(double[][]::new);
        return (known, arm) -> {
            int type = population.typeOf(arm);
            HorizonPlans own = plans[type];
            return own == null
                    ? tables[type][known.epoch()][known.state(arm)]
                    : own.advantage(known.epoch(), known.belief(arm), scratch[type]);
        };
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(
                    "horizon-index",
                    "Horizon-index",
                    SeriesColour.CRIMSON,
                    "The K largest advantages with a multiplier for each epoch, so it knows how long is left.");
        }

        @Override
        public Policy make(Preparation preparation) {
            return new HorizonIndexPolicy(preparation);
        }

        @Override
        public boolean needsMultipliers() {
            return true;
        }

        @Override
        public void requireFeasible(Population population) {
            int horizon = population.project().simulation().horizon();
            double bytes = population.types().stream()
                    .mapToDouble(type -> type.dynamics() == null
                            ? 8.0 * horizon * (type.arm().stateCount() + 4)
                            : HorizonPlans.bytes(type.arm().stateCount(), horizon))
                    .sum();
            Limits.requireMemory(
                    bytes, "Horizon-index", "simulation.horizon", "Shorten it, or leave horizon-index out.");
        }
    }
}
