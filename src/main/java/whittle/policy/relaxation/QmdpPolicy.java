package whittle.policy.relaxation;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.index.sweep.SubsidyProblem;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.PolicyKind;
import whittle.model.Progress;
import whittle.numeric.Linear;
import whittle.numeric.Parallel;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.policy.BuiltInProvider;
import whittle.policy.Preparation;
import whittle.policy.ranking.RankingPolicy;
import whittle.simulation.ArmType;

/**
 * QMDP, and its refinement the fast informed bound (FIB). Both activate the K largest advantages under one alpha-vector for
 * each action, from each arm's subsidy problem. An advantage is the myopic value plus the belief's mean of a per-state
 * difference in future value. The subsidy is the same for every arm, and is left out.
 */
final class QmdpPolicy extends RankingPolicy {
    private final double[][] futureGain;

    private QmdpPolicy(Preparation preparation, boolean informed) {
        super(preparation, DependsOn.TYPE);
        Progress progress = preparation.progress();
        double subsidy = preparation.inputs().bound(progress).subsidy();
        double discount = population.project().discount();
        List<ArmType> types = population.types();
        futureGain = new double[types.size()][];
        Parallel.forEach(
                types.size(),
                type -> futureGain[type] = informed && types.get(type).dynamics() != null
                        ? fibGains(types.get(type), discount, subsidy, progress)
                        : qmdpGains(types.get(type), discount, subsidy, progress));
    }

    /** QMDP (Littman, Cassandra and Kaelbling, 1995): as if the state were seen from the next epoch on. */
    private static double[] qmdpGains(ArmType type, double discount, double subsidy, Progress progress) {
        int m = type.arm().stateCount();
        FiniteArm chain = FiniteArm.observed(Arm.observed(
                Dynamics.chain(type.arm(), true),
                Dynamics.chain(type.arm(), false),
                Matrix.of(1, m, (row, state) -> type.reward(true, state)),
                Matrix.of(1, m, (row, state) -> type.reward(false, state))));
        double[] values = new SubsidyProblem(chain, discount).relativeValues(subsidy, progress);
        return Linear.vector(m, state -> discount * chain.effect(state, values));
    }

    // The fast informed bound (Hauskrecht, 2000): as if each state were seen one epoch late.
    // A feedback depends only on the state before the move, so given that state it adds nothing. What remains is an
    // observed chain on pairs of last state and last action: i after resting, and M + i after acting.
    private static double[] fibGains(ArmType type, double discount, double subsidy, Progress progress) {
        int m = type.arm().stateCount();
        Matrix resting = Dynamics.chain(type.arm(), false).normalised();
        Matrix acting = Dynamics.chain(type.arm(), true).normalised();
        Matrix next = Matrix.of(2 * m, m, (pair, state) -> (pair < m ? resting : acting).get(pair % m, state));
        Function<Boolean, Matrix> transition =
                active -> Matrix.of(2 * m, 2 * m, (from, to) -> (to >= m) == active ? next.get(from, to % m) : 0);
        Function<Boolean, Matrix> reward = active -> Matrix.of(
                1,
                2 * m,
                (row, pair) -> IntStream.range(0, m)
                        .mapToDouble(state -> next.get(pair, state) * type.reward(active, state))
                        .sum());
        FiniteArm chain = FiniteArm.observed(
                Arm.observed(transition.apply(true), transition.apply(false), reward.apply(true), reward.apply(false)));
        double[] values = new SubsidyProblem(chain, discount).relativeValues(subsidy, progress);
        return Linear.vector(m, state -> discount * (values[m + state] - values[state]));
    }

    @Override
    public Priorities priorities() {
        return (known, arm) -> {
            double[] future = futureGain[population.typeOf(arm)];
            double[] belief = known.belief(arm);
            double advantage = known.myopic(arm);
            for (int state = 0; state < belief.length; state++) {
                advantage += belief[state] * future[state];
            }
            return belief.length == 0 ? advantage + future[known.state(arm)] : advantage;
        };
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Qmdp extends BuiltInProvider {
        public Qmdp() {
            super(PolicyKind.QMDP, "Values the future as if every state were seen from the next epoch on.");
        }

        @Override
        public Policy make(Preparation preparation) {
            return new QmdpPolicy(preparation, false);
        }
    }

    /** Lists the policy in the catalogue. */
    @AutoService(PolicyProvider.class)
    public static final class Fib extends BuiltInProvider {
        public Fib() {
            super(PolicyKind.FIB, "The fast informed bound: values the future as if states were seen one epoch late.");
        }

        @Override
        public Policy make(Preparation preparation) {
            return new QmdpPolicy(preparation, true);
        }
    }
}
