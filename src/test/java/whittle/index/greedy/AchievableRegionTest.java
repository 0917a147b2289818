package whittle.index.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Instances;
import whittle.belief.BeliefSpace;
import whittle.belief.Dynamics;
import whittle.belief.FiniteArm;
import whittle.index.Definition;
import whittle.index.Witness;
import whittle.index.greedy.AchievableRegion.Point;
import whittle.index.greedy.AchievableRegion.Step;
import whittle.model.Arm;
import whittle.model.IndexMethod;
import whittle.model.InvalidInputException;
import whittle.model.Matrix;
import whittle.model.Progress;
import whittle.model.Projection;

class AchievableRegionTest {
    /** A policy's point, from its own Bellman equations. */
    private static Point evaluate(FiniteArm arm, double discount, int start, BitSet policy) {
        boolean[] active = new boolean[arm.size()];
        policy.stream().forEach(state -> active[state] = true);
        Definition definition = new Definition(arm, discount);
        return new Point(
                definition.evaluate(active, state -> active[state] ? 1 : 0)[start],
                definition
                        .evaluate(
                                active, state -> (active[state] ? arm.activeReward() : arm.passiveReward()).get(state))[
                        start]);
    }

    /** The upper hull of every policy's point, by gift wrapping. */
    private static List<Point> enumerated(Arm arm, double discount) {
        FiniteArm finite = FiniteArm.observed(arm);
        List<Point> all = IntStream.range(0, 1 << finite.size())
                .mapToObj(set -> evaluate(finite, discount, arm.initialState(), BitSet.valueOf(new long[] {set})))
                .toList();
        List<Point> hull = new ArrayList<>(List.of(all.get(0)));
        while (true) {
            Point from = hull.get(hull.size() - 1);
            List<Point> right =
                    all.stream().filter(to -> to.time() > from.time() + 1e-8).toList();
            if (right.isEmpty()) {
                return hull;
            }
            double slope =
                    right.stream().mapToDouble(to -> to.slopeFrom(from)).max().orElseThrow();
            hull.add(right.stream()
                    .filter(to -> to.below(from, slope) < 1e-10)
                    .max(Comparator.comparingDouble(Point::time))
                    .orElseThrow());
        }
    }

    private static void assertNear(Point actual, Point expected, double tolerance) {
        assertThat(actual.time()).isCloseTo(expected.time(), within(tolerance));
        assertThat(actual.reward()).isCloseTo(expected.reward(), within(tolerance));
    }

    /** Few moves and few rewards, which makes ties, states that are never met, and arms that are not indexable. */
    private static Arm coarse(Random random) {
        int n = 3 + random.nextInt(4);
        return Arm.observed(
                        sparse(random, n),
                        sparse(random, n),
                        Matrix.of(1, n, (row, state) -> random.nextInt(2)),
                        Matrix.of(1, n, (row, state) -> random.nextInt(4)))
                .withInitialState(random.nextInt(n));
    }

    private static Matrix sparse(Random random, int n) {
        double[][] rows = new double[n][n];
        for (double[] row : rows) {
            row[random.nextInt(n)] += 0.75;
            row[random.nextInt(n)] += 0.25;
        }
        return Matrix.of(n, n, (i, j) -> rows[i][j]);
    }

    @Test
    void theCornersAreTheUpperHullOfAllPolicies() {
        Random random = new Random(1);
        int notIndexable = 0;
        int neverMet = 0;
        int tied = 0;
        for (int trial = 0; trial < 600; trial++) {
            Arm arm = trial % 6 == 0 ? Instances.observed(random, 2 + trial % 5) : coarse(random);
            double discount = trial % 2 == 0 ? 0.8 : 0.95;
            AchievableRegion region = AchievableRegion.of(arm, Optional.empty(), discount, Progress.NONE);
            List<Point> expected = enumerated(arm, discount);
            List<Point> corners = region.corners();
            assertThat(corners).as("trial %d", trial).hasSameSizeAs(expected);
            IntStream.range(0, corners.size()).forEach(k -> assertNear(corners.get(k), expected.get(k), 1e-9));
            notIndexable += region.result().indexable() ? 0 : 1;
            long met = region.steps().stream().filter(Step::met).count();
            neverMet += met < region.steps().size() ? 1 : 0;
            tied += met > corners.size() - 1 ? 1 : 0;
        }
        assertThat(List.of(notIndexable, neverMet, tied)).allMatch(count -> count >= 5);
    }

    @Test
    void aWitnessLeadsToTheStepThatShowsIt() {
        Random random = new Random(2);
        int leaving = 0;
        for (int trial = 0; trial < 400; trial++) {
            AchievableRegion region =
                    AchievableRegion.withMarginals(coarse(random), Optional.empty(), 0.95, Progress.NONE);
            Witness work = region.result().pclWitness();
            if (work != null && work.fault() == Witness.Fault.MARGINAL_WORK) {
                assertThat(region.marginals(region.stepsBefore(work)).work().get(work.state()))
                        .isCloseTo(work.value(), within(1e-9));
            }
            Witness turning = region.result().indexabilityWitness();
            if (turning != null) {
                int taken = region.stepsBefore(turning);
                assertThat(region.steps().get(taken).state()).isEqualTo(turning.state());
                assertThat(region.steps().get(taken).joins()).isFalse();
                assertThat(region.marginals(taken).work().get(turning.state())).isNegative();
                assertThat(region.turnsBack(taken)).isTrue();
                leaving++;
            }
            assertThat(IntStream.rangeClosed(0, region.steps().size())
                            .anyMatch(k -> region.refutesPcl(k).isPresent()))
                    .isEqualTo(work != null);
        }
        assertThat(leaving).isGreaterThan(3);
    }

    @ParameterizedTest
    @EnumSource(Projection.class)
    void aHiddenArmsSlopesAreGreedysIndices(Projection projection) {
        Arm arm = Instances.threeState();
        BeliefSpace space = BeliefSpace.of(
                new Dynamics(arm), Instances.settings(IndexMethod.GREEDY, projection, 4, 0.02), Progress.NONE);
        FiniteArm finite = FiniteArm.of(space, Progress.NONE);
        double[] subsidies = AdaptiveGreedy.solve(new DecimalArm(finite, null, 0.9), Progress.NONE)
                .subsidies()
                .toArray();
        AchievableRegion region = AchievableRegion.of(arm, Optional.of(space), 0.9, Progress.NONE);
        List<Point> corners = region.corners();
        assertThat(corners).hasSizeGreaterThan(20);
        for (int k = 1; k < corners.size(); k++) {
            double slope = corners.get(k).slopeFrom(corners.get(k - 1));
            assertThat(subsidies).as("edge %d", k).contains(new double[] {slope}, within(1e-6));
        }
        for (int taken = 0; taken <= region.steps().size(); taken += 7) {
            assertNear(region.pointAfter(taken), evaluate(finite, 0.9, 0, region.activeAfter(taken)), 1e-9);
        }
    }

    /** The average is compared with a discount so near 1 that the two differ by about a millionth. */
    @ParameterizedTest
    @ValueSource(doubles = {0.9, 1})
    void theOptimalAndTheMyopicPointAreThoseOfTheirPolicies(double discount) {
        Random random = new Random(3);
        double near = Math.min(discount, 1 - 1e-7);
        double unit = discount == 1 ? 1 - near : 1;
        int traced = 0;
        for (int trial = 0; trial < 100; trial++) {
            Arm arm = trial % 2 == 0 ? Instances.observed(random, 5) : coarse(random);
            AchievableRegion region;
            try {
                region = AchievableRegion.of(arm, Optional.empty(), discount, Progress.NONE);
            } catch (InvalidInputException e) {
                assertThat(e).hasMessageContaining("multichain");
                continue;
            }
            traced++;
            FiniteArm finite = FiniteArm.observed(arm);
            double subsidy = random.nextGaussian();
            int taken = region.stepsAbove(subsidy);
            Point optimal = evaluate(finite, near, arm.initialState(), region.activeAfter(taken));
            assertNear(region.pointAfter(taken), new Point(unit * optimal.time(), unit * optimal.reward()), 1e-4);
            BitSet greedy = new BitSet();
            IntStream.range(0, finite.size()).forEach(state -> greedy.set(state, finite.gain(state) > subsidy));
            Point myopic = evaluate(finite, near, arm.initialState(), greedy);
            Optional<Point> found = new MyopicRule(region, Progress.NONE).at(subsidy);
            assertThat(found.isPresent() || discount == 1).isTrue();
            found.ifPresent(point -> {
                assertNear(point, new Point(unit * myopic.time(), unit * myopic.reward()), 1e-4);
                assertThat(point.below(region.pointAfter(taken), subsidy)).isGreaterThan(-1e-9);
            });
        }
        assertThat(traced).isGreaterThan(80);
    }

    @Test
    void aMultichainArmHasNoAverageRegion() {
        Arm frozen = Arm.observed(
                Matrix.identity(2), Matrix.of(2, 2, (i, j) -> 0.5), Matrix.vector(0, 0), Matrix.vector(1, 2));
        assertThatThrownBy(() -> AchievableRegion.of(frozen, Optional.empty(), 1, Progress.NONE))
                .hasMessageContaining("discount")
                .hasMessageContaining("multichain");
    }
}
