package whittle.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.Instances;
import whittle.model.Matrix;
import whittle.model.Values;

/** The linear solver, the mixtures and the minimisers, each against a direct method or a closed form. */
class SolversTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9, 0.9999})
    void biCgStabAgreesWithElimination(double discount) {
        Random random = new Random(1);
        int n = 30;
        Matrix moves = Instances.stochastic(random, n, n, 20);
        double[] chain = Values.of(n * n, cell -> discount * moves.get(cell / n, cell % n))
                .toArray();
        double[] rewards = random.doubles(n).toArray();
        double[] values = new double[n];
        BiCgStab.fixedPoint((x, out) -> Linear.times(chain, x, out, 0), rewards, values, 1e-10);
        double[] exact = solve((i, j) -> (i == j ? 1 : 0) - chain[i * n + j], rewards);
        assertThat(values).containsExactly(exact, within(1e-9 / (1 - discount)));
    }

    private static double[] solve(Matrix.Cells cells, double[] right) {
        int n = right.length;
        DMatrixRMaj system = DMatrixRMaj.wrap(
                n, n, Values.of(n * n, cell -> cells.at(cell / n, cell % n)).toArray());
        DMatrixRMaj solution = new DMatrixRMaj(n, 1);
        CommonOps_DDRM.solve(system, new DMatrixRMaj(right), solution);
        return solution.data;
    }

    /** The corners of the triangle, and then random beliefs. */
    private static double[][] points(Random random, int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> k < 3
                        ? Matrix.identity(3).row(k)
                        : Instances.stochastic(random, 1, 3, 0).row(0))
                .toArray(double[][]::new);
    }

    private static double cheapest(double[][] points, double[] costs, double[] target) {
        LowerHull hull = new LowerHull(3, points.length);
        for (int k = 0; k < points.length; k++) {
            hull.add(points[k]);
            hull.setCost(k, costs[k]);
        }
        int[] members = {0, 1, 2};
        double[] shares = target.clone();
        hull.improve(target, members, shares, 0, 1e-14);
        return IntStream.range(0, 3)
                .mapToDouble(k -> shares[k] * costs[members[k]])
                .sum();
    }

    @Test
    void theLowerHullIsTheCheapestOfAllTriangles() {
        Random random = new Random(2);
        for (int trial = 0; trial < 50; trial++) {
            double[][] points = points(random, 9);
            double[] costs = random.doubles(9).toArray();
            double[] target = Instances.stochastic(random, 1, 3, 0).row(0);
            double least = Double.POSITIVE_INFINITY;
            for (int set = 0; set < 1 << 9; set++) {
                int bits = set;
                int[] three =
                        IntStream.range(0, 9).filter(k -> (bits >> k & 1) > 0).toArray();
                if (three.length == 3) {
                    double[] shares = solve((i, k) -> points[three[k]][i], target);
                    double cost = Linear.dot(
                            shares,
                            Arrays.stream(three).mapToDouble(k -> costs[k]).toArray());
                    least = Arrays.stream(shares).allMatch(share -> share >= 0) ? Math.min(least, cost) : least;
                }
            }
            assertThat(cheapest(points, costs, target)).isCloseTo(least, within(1e-9));
        }
    }

    @Test
    void theFastMixtureCostsWhatTheLowerHullDoes() {
        Random random = new Random(3);
        ConvexWeights fast = new ConvexWeights(3, 20);
        for (int trial = 0; trial < 100; trial++) {
            double[][] points = points(random, 20);
            double[] costs =
                    Arrays.stream(points).mapToDouble(x -> Linear.dot(x, x)).toArray();
            double[] target = Instances.stochastic(random, 1, 3, 0).row(0);
            fast.clear();
            for (int k = 0; k < points.length; k++) {
                fast.addCandidate(points[k], 0, target, costs[k]);
            }
            assertThat(fast.solve()).isTrue();
            assertThat(fast.price(2)).isCloseTo(cheapest(points, costs, target), within(1e-9));
        }
    }

    @Test
    void aConvexMinimumIsFoundFromAfarWithTheEndsOfItsFlatStretch() {
        DoubleUnaryOperator trough = x -> Math.abs(x - 3) + Math.abs(x - 5);
        ConvexMinimum minimum = ConvexMinimum.of(trough, -100, 0.1, 1e-9);
        assertThat(minimum.value()).isCloseTo(2, within(1e-9));
        assertThat(minimum.edge(trough, -0.1, 1e-9)).isCloseTo(3, within(0.002));
        assertThat(minimum.edge(trough, 0.1, 1e-9)).isCloseTo(5, within(0.002));
    }

    @Test
    void quasiNewtonFindsTheBottomOfANarrowValley() {
        double[] curvatures = {1, 10, 100, 1000};
        double[] found = QuasiNewton.minimise(
                (x, gradient) -> {
                    Arrays.setAll(gradient, i -> curvatures[i] * (x[i] - i));
                    return IntStream.range(0, 4)
                            .mapToDouble(i -> gradient[i] * (x[i] - i) / 2)
                            .sum();
                },
                new double[4],
                1e-3,
                1e-14,
                500);
        assertThat(found).containsExactly(new double[] {0, 1, 2, 3}, within(1e-4));
    }
}
