package whittle.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import whittle.Instances;

class ArithmeticTest {
    private static BigDecimal exact(DoubleDouble number) {
        return new BigDecimal(number.high()).add(new BigDecimal(number.low()));
    }

    private static void assertThirtyDigits(DoubleDouble found, BigDecimal expected) {
        assertThat(exact(found).subtract(expected).abs().doubleValue())
                .isLessThan(1e-30 * Math.max(1, expected.abs().doubleValue()));
    }

    @Test
    void doubleDoublesKeepThirtyDigits() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            BigDecimal a = BigDecimal.valueOf(random.nextGaussian());
            BigDecimal b = BigDecimal.valueOf(random.nextGaussian());
            assertThirtyDigits(DoubleDouble.of(a).minus(DoubleDouble.of(b)), a.subtract(b));
            assertThirtyDigits(DoubleDouble.of(a).times(DoubleDouble.of(b)), a.multiply(b));
            assertThirtyDigits(DoubleDouble.of(a).over(DoubleDouble.of(b)), a.divide(b, new MathContext(50)));
        }
    }

    @Test
    void bothKernelsMultiplyAsTheDefinitionDoes() {
        Random random = new Random(2);
        int rows = Kernels.padded(600);
        double[][] left = IntStream.range(0, 7)
                .mapToObj(k -> random.doubles(rows).toArray())
                .toArray(double[][]::new);
        double[][] source = Instances.uniform(random, 53, 9).toArray();
        int[] picks = {8, 2, 0, 5, 1, 7, 3};
        for (Kernels kernels : new Kernels[] {Kernels.PLAIN, Kernels.best()}) {
            double[][] product = new double[53][rows];
            ColumnBlock block = new ColumnBlock(kernels, rows, left.length);
            block.load(left, left.length, 0, rows);
            block.addTo(product, 0, product.length, -1, source, picks);
            for (int column = 0; column < product.length; column++) {
                double[] expected = new double[rows];
                for (int k = 0; k < left.length; k++) {
                    Linear.addMultiple(expected, -source[column][picks[k]], left[k]);
                }
                assertThat(product[column]).containsExactly(expected, within(1e-13));
            }
        }
    }

    @Test
    void aNestedParallelLoopRunsEachBodyOnceAndRethrowsAFailure() {
        AtomicIntegerArray calls = new AtomicIntegerArray(400);
        Parallel.forEach(20, outer -> Parallel.forEach(20, inner -> calls.incrementAndGet(20 * outer + inner)));
        assertThat(IntStream.range(0, 400).map(calls::get)).containsOnly(1);
        IllegalStateException failure = new IllegalStateException();
        assertThatThrownBy(() -> Parallel.forEach(20, k -> {
                    if (k == 13) {
                        throw failure;
                    }
                }))
                .isSameAs(failure);
    }
}
