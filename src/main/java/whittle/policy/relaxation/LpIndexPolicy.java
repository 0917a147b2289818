package whittle.policy.relaxation;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.index.bound.PricedArm;
import whittle.index.pointbased.SubsidyAdvantage;
import whittle.index.sweep.SubsidyProblem;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.Limits;
import whittle.model.Progress;
import whittle.model.settings.SeriesColour;
import whittle.numeric.Parallel;
import whittle.plugin.Parameter;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Parameters;
import whittle.policy.Preparation;
import whittle.policy.ranking.LatticeCache;
import whittle.policy.ranking.RankingPolicy;
import whittle.policy.ranking.ScoringPolicy;
import whittle.simulation.ArmType;

/**
 * The K largest advantages at the relaxation's multiplier (Gast, Gaujal and Yan, arXiv 2106.10067). The multiplier is the
 * same for every arm, and is left out.
 *
 * <p>Under a budget it is the price of a unit of cost, and the sum of the advantages is made largest. The price lies on an index, so
 * with this epoch's charge left in, the knapsack would tie and leave budget unspent.
 */
final class LpIndexPolicy extends RankingPolicy {
    /** Where the relaxation has many multipliers, they can rank the states differently. */
    private static final Parameter MULTIPLIER = new Parameter(
            "multiplier",
            "multiplier",
            "The multiplier at which advantages are ranked. With auto it is the relaxation's, which may be one of many.",
            Parameters.AUTO,
            -1e9,
            1e9);

    private static final int CELLS = 1 << 13;

    /** By type: an observed arm's advantages, or a hidden one's plans. */
    private final double[][] tables;

    private final @Nullable SubsidyAdvantage[] plans;

    /** In their place, for an arm that has more to it than acting and silent rest. */
    private final @Nullable PricedArm[] priced;

    private LpIndexPolicy(Preparation preparation) {
        super(preparation, DependsOn.TYPE);
        Progress progress = preparation.progress();
        double chosen = preparation.parameter(MULTIPLIER.key());
        double subsidy =
                Double.isNaN(chosen) ? preparation.inputs().bound(progress).subsidy() : chosen;
        double discount = population.project().discount();
        List<ArmType> types = population.types();
        tables = new double[types.size()][0];
        plans = new SubsidyAdvantage[types.size()];
        priced = new PricedArm[types.size()];
        Parallel.forEach(types.size(), type -> {
            Dynamics dynamics = types.get(type).dynamics();
            Optional<Arm> plain = types.get(type).arm().plain();
            if (plain.isEmpty()) {
                priced[type] = new PricedArm(
                        types.get(type).arm(),
                        types.size(),
                        population.project().criterion(),
                        subsidy,
                        progress);
            } else if (dynamics == null) {
                FiniteArm arm = FiniteArm.observed(plain.get());
                tables[type] =
                        arm.advantages(new SubsidyProblem(arm, discount).relativeValues(subsidy, progress), discount);
            } else {
                plans[type] = new SubsidyAdvantage(new TrueArm(dynamics, discount), subsidy, progress);
            }
        });
    }

    @Override
    public Priorities priorities() {
        LatticeCache cache = new LatticeCache();
        List<@Nullable ToDoubleFunction<double[]>> readers = Arrays.stream(plans)
                .<@Nullable ToDoubleFunction<double[]>>map(plan -> plan == null ? null : plan.reader())
                .toList();
        return (known, arm) -> {
            int type = population.typeOf(arm);
            ToDoubleFunction<double[]> reader = readers.get(type);
            return reader == null ? tables[type][known.state(arm)] : cache.get(type, known.belief(arm), CELLS, reader);
        };
    }

    private ScoringPolicy.Scores scores() {
        Priorities ofPlain = priorities();
        LatticeCache cache = new LatticeCache();
        List<List<ToDoubleFunction<double[]>>> readers = Arrays.stream(priced)
                .map(own -> own == null ? List.<ToDoubleFunction<double[]>>of() : own.readers())
                .toList();
        return (known, arm, byAction) -> {
            int type = population.typeOf(arm);
            PricedArm own = priced[type];
            for (int action = 1; action < byAction.length; action++) {
                if (own == null) {
                    byAction[action] = ofPlain.of(known, arm);
                } else if (known.state(arm) >= 0) {
                    byAction[action] = own.advantage(action, known.state(arm));
                } else {
                    byAction[action] = cache.get(
                            type * Limits.ACTIONS + action,
                            known.belief(arm),
                            CELLS,
                            readers.get(type).get(action - 1));
                }
            }
        };
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(
                    "lp-index",
                    "LP-index",
                    SeriesColour.TEAL,
                    "The largest advantages at the multiplier of the relaxation. It needs no indexability.");
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(MULTIPLIER);
        }

        @Override
        public boolean choosesActions() {
            return true;
        }

        @Override
        public Policy make(Preparation preparation) {
            LpIndexPolicy ranking = new LpIndexPolicy(preparation);
            return preparation.project().isPlain()
                    ? ranking
                    : new ScoringPolicy(preparation, ScoringPolicy.Spending.KNAPSACK, ranking::scores);
        }
    }
}
