package whittle.study.generator;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import whittle.model.Arm;
import whittle.model.Matrix;
import whittle.simulation.Draws;

/**
 * Draws one arm. P, E and R each have a stream of their own, so changing the settings of one leaves the others as they
 * were. Only whole numbers are drawn, which gives short decimals and the same digits on every JDK.
 */
final class RandomArm {
    private static final int GRID = 10_000;
    private static final MathContext DIGITS = new MathContext(12);
    // Keeps these streams apart from those of a simulation with the same seed.
    private static final long GENERATOR_STREAM = -2;

    private RandomArm() {}

    static Arm of(GeneratorSettings settings, long number) {
        long key = Draws.key(Draws.key(settings.seed(), GENERATOR_STREAM), number);
        int m = settings.states();
        return Arm.hidden(
                withIdentity(randomRows(m, stream(key, 0)), 1 - settings.stickiness()),
                withIdentity(errors(settings.errors(), m, stream(key, 1)), settings.noise()),
                reward(settings.reward(), m, stream(key, 2)));
    }

    private static UniformRandomProvider stream(long key, int part) {
        return RandomSource.SPLIT_MIX_64.create(Draws.key(key, part));
    }

    private static Matrix withIdentity(Matrix q, double weight) {
        return Matrix.of(q.rows(), q.rows(), (i, j) -> tidy((i == j ? 1 - weight : 0) + weight * q.get(i, j)));
    }

    private static Matrix errors(ErrorStructure structure, int m, UniformRandomProvider random) {
        return switch (structure) {
            case SYMMETRIC -> Matrix.of(m, m, (i, j) -> i == j ? 0 : 1.0 / (m - 1));
            case STATE_INDEPENDENT -> {
                double[] row = distribution(m, random);
                yield Matrix.of(m, m, (i, j) -> row[j]);
            }
            case ASYMMETRIC -> Matrix.of(m, m, (i, j) -> j < Math.max(1, i) ? 1.0 / Math.max(1, i) : 0);
            case RANDOM -> randomRows(m, random);
        };
    }

    private static Matrix reward(RewardShape shape, int m, UniformRandomProvider random) {
        double top = m - 1;
        double[] levels = cuts(m - 1, random);
        return Matrix.of(
                m,
                m,
                (i, j) -> tidy(
                        switch (shape) {
                            case LINEAR -> i / top;
                            case CONVEX -> i * i / (top * top);
                            case CONCAVE -> StrictMath.sqrt(i / top);
                            case RANDOM -> levels[i] / GRID;
                            case CHANNEL -> j <= i ? j / top : 0;
                        }));
    }

    private static Matrix randomRows(int m, UniformRandomProvider random) {
        double[][] rows = new double[m][];
        Arrays.setAll(rows, i -> distribution(m, random));
        return Matrix.of(rows);
    }

    /** Uniform over the distributions whose probabilities are positive multiples of 1 / GRID. */
    private static double[] distribution(int size, UniformRandomProvider random) {
        double[] cuts = cuts(size, random);
        double[] gaps = new double[size];
        Arrays.setAll(gaps, j -> (cuts[j + 1] - cuts[j]) / GRID);
        return gaps;
    }

    /** The ends of the given number of pieces of 0 to GRID, ascending. */
    private static double[] cuts(int pieces, UniformRandomProvider random) {
        BitSet cuts = new BitSet();
        cuts.set(0);
        cuts.set(GRID);
        while (cuts.cardinality() <= pieces) {
            cuts.set((int) Long.remainderUnsigned(random.nextLong(), GRID));
        }
        return cuts.stream().asDoubleStream().toArray();
    }

    // Drops the noise of binary arithmetic, so that a file shows 0.1 and not 0.09999999999999998.
    private static double tidy(double value) {
        return new BigDecimal(value, DIGITS).doubleValue();
    }
}
