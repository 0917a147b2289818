package whittle.policy.relaxation;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.index.pointbased.SubsidyAdvantage;
import whittle.index.sweep.SubsidyProblem;
import whittle.index.truearm.TrueArm;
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
import whittle.simulation.ArmType;

/**
 * The K largest advantages at the relaxation's multiplier (Gast, Gaujal and Yan, arXiv 2106.10067). The multiplier is the
 * same for every arm, and is left out.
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
        Parallel.forEach(types.size(), type -> {
            Dynamics dynamics = types.get(type).dynamics();
            if (dynamics == null) {
                FiniteArm arm = FiniteArm.observed(types.get(type).arm());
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

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Provider extends BuiltInProvider {
        public Provider() {
            super(
                    "lp-index",
                    "LP-index",
                    SeriesColour.TEAL,
                    "The K largest advantages at the multiplier of the relaxation. It needs no indexability.");
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(MULTIPLIER);
        }

        @Override
        public Policy make(Preparation preparation) {
            return new LpIndexPolicy(preparation);
        }
    }
}
