package whittle.policy;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import whittle.belief.FiniteArm;
import whittle.belief.Parallel;
import whittle.index.SubsidyProblem;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.simulation.ArmType;
import whittle.simulation.Policy;
import whittle.simulation.Population;

/**
 * The K largest advantages under one alpha-vector for each action, from each arm's subsidy problem. An advantage is the
 * myopic value plus the belief's mean of a per-state difference in future value. The subsidy is the same for every arm,
 * and is left out.
 */
final class AlphaPolicy extends RankingPolicy {
    private final double[][] futureGain;

    private AlphaPolicy(Population population, Function<ArmType, double[]> solver) {
        super(population);
        List<ArmType> types = population.types();
        futureGain = new double[types.size()][];
        Parallel.forEach(types.size(), type -> futureGain[type] = solver.apply(types.get(type)));
    }

    /** QMDP: as if the state were seen from the next epoch on. */
    static Policy qmdp(Population population, double subsidy, Progress progress) {
        return new AlphaPolicy(
                population, type -> seenNext(type, population.project().discount(), subsidy, progress));
    }

    /** The fast informed bound (Hauskrecht, 2000): as if each state were seen one epoch late. */
    static Policy fib(Population population, double subsidy, Progress progress) {
        double discount = population.project().discount();
        return new AlphaPolicy(
                population,
                type -> type.dynamics() == null
                        ? seenNext(type, discount, subsidy, progress)
                        : seenLate(type, discount, subsidy, progress));
    }

    private static double[] seenNext(ArmType type, double discount, double subsidy, Progress progress) {
        int m = type.arm().stateCount();
        FiniteArm chain = FiniteArm.observed(Arm.observed(
                moves(type, true),
                moves(type, false),
                Matrix.of(1, m, (row, state) -> type.reward(true, state)),
                Matrix.of(1, m, (row, state) -> type.reward(false, state))));
        double[] values = new SubsidyProblem(chain, discount).relativeValues(subsidy, progress);
        return Values.of(
                        m,
                        state -> discount
                                * (chain.active().expect(state, values)
                                        - chain.passive().expect(state, values)))
                .toArray();
    }

    // A feedback depends only on the state before the move, so given that state it adds nothing. What remains is an
    // observed chain on pairs of last state and last action: i after resting, and M + i after acting.
    private static double[] seenLate(ArmType type, double discount, double subsidy, Progress progress) {
        int m = type.arm().stateCount();
        Matrix resting = moves(type, false).normalised();
        Matrix acting = moves(type, true).normalised();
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
        return Values.of(m, state -> discount * (values[m + state] - values[state]))
                .toArray();
    }

    private static Matrix moves(ArmType type, boolean active) {
        Matrix transition = type.arm().get(Part.TRANSITION);
        return active ? transition : type.arm().find(Part.PASSIVE_TRANSITION).orElse(transition);
    }

    @Override
    Priorities priorities() {
        return new Priorities() {
            @Override
            public double ofBelief(int arm, double[] belief, double gain) {
                double[] future = futureGain[population.typeOf(arm)];
                double advantage = gain;
                for (int state = 0; state < belief.length; state++) {
                    advantage += belief[state] * future[state];
                }
                return advantage;
            }

            @Override
            public double ofState(int arm, int state, double gain) {
                return gain + futureGain[population.typeOf(arm)][state];
            }
        };
    }
}
