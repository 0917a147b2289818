package whittle.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static whittle.Instances.matrix;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Instances;
import whittle.belief.Dynamics;
import whittle.index.pointbased.map.IndexMap;
import whittle.index.truearm.PerfectSensor;
import whittle.index.truearm.TrueArm;
import whittle.model.Arm;
import whittle.model.Criterion;
import whittle.model.IndexMethod;
import whittle.model.IndexSettings;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Projection;

/** The three solvers of the true arm on awkward arms, each against a method that shares nothing with it. */
class ZooTest {
    private static final IndexSettings FEW = IndexSettings.DEFAULT.withMaxBeliefs(40);
    private static final double ACCURACY = IndexSettings.DEFAULT.accuracy();

    private static ArmSolution solve(Arm arm, double discount, IndexSettings settings) {
        return new ArmJob(arm, new Criterion(discount), settings, Progress.NONE).solve(Progress.NONE);
    }

    private static double[] belief(ArmSolution solution, int row) {
        return solution.space().orElseThrow().belief(row);
    }

    private static double error(ArmSolution solution, int row) {
        return solution.errors().orElseThrow().get(row);
    }

    @ParameterizedTest
    @EnumSource(value = Zoo.class, names = "BLIND", mode = EnumSource.Mode.EXCLUDE)
    void aPerfectSensorAgreesWithGreedyOnEveryReachableBelief(Zoo family) {
        Arm arm = family.drawSensed(new Random(family.name().hashCode()), 5);
        // At this discount nothing beyond 70 epochs counts, so the finite arm is the true one.
        ArmSolution finite = solve(arm, 0.7, Instances.settings(IndexMethod.GREEDY, Projection.NEAREST, 70, 1e-11));
        double[][] beliefs = IntStream.range(0, Math.min(40, finite.size()))
                .mapToObj(row -> belief(finite, row))
                .toArray(double[][]::new);
        IndexResult exact = TrueIndices.of(new TrueArm(new Dynamics(arm), 0.7), beliefs, ACCURACY, Progress.NONE);
        assertThat(exact.tolerance()).isLessThan(1e-7);
        for (int row = 0; row < beliefs.length; row++) {
            assertThat(exact.indices().get(row))
                    .isCloseTo(finite.result().switchesOf(row).get(0).subsidy(), within(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource(Zoo.class)
    void twoStatesAgreeWithValueIterationOnAFineGrid(Zoo family) {
        Arm arm = family.draw(new Random(family.name().hashCode()), 2);
        ArmSolution solution = solve(arm, 0.9, FEW);
        FineGrid reference = new FineGrid(arm, 0.9);
        assertThat(solution.result().converged()).isTrue();
        for (int row = 0; row < solution.size(); row += 8) {
            double index = reference.indexNear(belief(solution, row)[1], solution.index(row));
            // The reference has an error of its own.
            assertThat(solution.index(row)).isCloseTo(index, within(error(solution, row) + 5e-5));
        }
    }

    @ParameterizedTest
    @EnumSource(value = Zoo.class, names = "BLIND", mode = EnumSource.Mode.EXCLUDE)
    void thePointBasedSolverFindsTheIndicesOfAPerfectSensorInDisguise(Zoo family) {
        Random random = new Random(family.name().hashCode());
        assertFoundInDisguise(family.drawSensed(random, 5), 0.9, random);
    }

    @ParameterizedTest
    @EnumSource(Zoo.class)
    void thePointBasedSolverFindsTheIndicesOfTwoStatesInDisguise(Zoo family) {
        Random random = new Random(family.name().hashCode());
        assertFoundInDisguise(family.draw(random, 2), 0.9, random);
    }

    private static void assertFoundInDisguise(Arm arm, double discount, Random random) {
        Arm doubled = Zoo.doubled(arm, random);
        assertThat(PerfectSensor.of(new TrueArm(new Dynamics(doubled), discount)))
                .isEmpty();
        ArmSolution found = solve(doubled, discount, FEW);
        double[][] beliefs = IntStream.range(0, found.size())
                .mapToObj(row -> Zoo.halved(belief(found, row)))
                .toArray(double[][]::new);
        IndexResult exact = TrueIndices.of(new TrueArm(new Dynamics(arm), discount), beliefs, 1e-4, Progress.NONE);
        int missed = 0;
        for (int row = 0; row < found.size(); row++) {
            double off = Zoo.distance(found.index(row), exact, row);
            assertThat(off).isLessThan(ACCURACY * found.rewardScale());
            missed += off > error(found, row) + exact.tolerances().get(row) ? 1 : 0;
        }
        assertThat(missed).isLessThanOrEqualTo(found.size() / 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void swappingTheChainsOfABlindArmNegatesItsIndex(int states) {
        Random random = new Random(states);
        for (int k = 0; k < 3; k++) {
            Arm arm = Zoo.BLIND.draw(random, states);
            Arm swapped = arm.with(Part.TRANSITION, arm.get(Part.PASSIVE_TRANSITION))
                    .with(Part.PASSIVE_TRANSITION, arm.get(Part.TRANSITION));
            double[] belief = Instances.stochastic(random, 1, states, 0).row(0);
            IndexEstimate one = TrueIndices.at(new TrueArm(new Dynamics(arm), 0.95), belief, ACCURACY, Progress.NONE);
            IndexEstimate other =
                    TrueIndices.at(new TrueArm(new Dynamics(swapped), 0.95), belief, ACCURACY, Progress.NONE);
            assertThat(one.index())
                    .isCloseTo(
                            -other.index(),
                            within(one.error().orElseThrow() + other.error().orElseThrow()));
        }
    }

    /** Its best plan acts for dozens of epochs and then rests. */
    private static Arm slowAndBlind() {
        return Zoo.arm(
                matrix(".999 .001; .002 .998"), matrix(".7 .3; .1 .9"), matrix("1; 1"), matrix("0 1"), matrix("0 1"));
    }

    @Test
    void aSlowBlindArmIsIndexedAndCertified() {
        ArmSolution solution = solve(slowAndBlind(), 0.99, FEW);
        double reference = new FineGrid(slowAndBlind(), 0.99).indexNear(0.5, solution.index(0));
        assertThat(solution.index(0)).isCloseTo(reference, within(ACCURACY));
        Bracket bracket = solution.certify(new double[] {0.5, 0.5}, 1e-3, Progress.NONE, narrower -> {});
        assertThat(bracket.width()).isLessThan(1e-3);
        assertThat(solution.index(0))
                .isBetween(bracket.low() - error(solution, 0), bracket.high() + error(solution, 0));
        IndexMap map = IndexMap.of(new TrueArm(new Dynamics(slowAndBlind()), 0.99), ACCURACY, Progress.NONE);
        assertThat(map.at(new double[] {0.5, 0.5}, 0)).isCloseTo(reference, within(10 * ACCURACY));
    }

    @Test
    void aFailureOfPclThatOnlyTheGridCanSeeIsReported() {
        Arm arm = Zoo.arm(
                matrix(".995 .005; .01 .99"),
                matrix(".3 .7; .6 .4"),
                matrix(".6 .4; .45 .55"),
                matrix("0 1"),
                matrix("0 0"));
        ArmSolution solution = solve(arm, 0.999, FEW);
        Witness witness = solution.result().trueVerdict().pclWitness();
        assertThat(Verdict.of(solution).favoursPcl()).isFalse();
        FineGrid reference = new FineGrid(arm, 0.999, 1000);
        double chance = belief(solution, witness.state())[1];
        assertThat(reference.advantage(chance, witness.subsidy() + 0.002))
                .isGreaterThan(reference.advantage(chance, witness.subsidy() - 0.002));
    }

    @Test
    void indicesThatFallShortSupportNoVerdict() {
        ArmSolution solution = solve(Zoo.SLOW.draw(new Random(1), 2), 0.99, FEW.withAccuracy(1e-6));
        assertThat(solution.result().converged()).isFalse();
        assertThat(solution.headline()).isEqualTo("Indexability undecided");
    }

    @Test
    void thePointBasedSolverFindsALongRunOfActing() {
        Arm doubled = Zoo.doubled(slowAndBlind(), new Random(1));
        double[] even = {0.25, 0.25, 0.25, 0.25};
        IndexEstimate found = TrueIndices.at(new TrueArm(new Dynamics(doubled), 0.99), even, ACCURACY, Progress.NONE);
        IndexEstimate exact = TrueIndices.at(
                new TrueArm(new Dynamics(slowAndBlind()), 0.99), Zoo.halved(even), ACCURACY, Progress.NONE);
        assertThat(found.index())
                .isCloseTo(
                        exact.index(),
                        within(found.error().orElseThrow() + exact.error().orElseThrow()));
        assertThat(found.index()).isCloseTo(exact.index(), within(ACCURACY));
    }
}
