package whittle.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProductsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void everyFormHasTheDigitsOfThePlainSum(int m) {
        Random random = new Random(m);
        double[] rows = random.doubles((long) m * m, -1, 1).toArray();
        double[] x = random.doubles(m, -1, 1).toArray();
        double[] plain = new double[m];
        for (int k = 0; k < m; k++) {
            for (int i = 0; i < m; i++) {
                plain[k] += x[i] * rows[k * m + i];
            }
        }
        double[] out = new double[m + 2];
        Products.times(rows, x, m, out, 2);
        assertThat(Arrays.copyOfRange(out, 2, m + 2)).isEqualTo(plain);
        assertThat(plain[Products.largest(rows, m, x)])
                .isEqualTo(Arrays.stream(plain).max().orElseThrow());

        if (m <= Products.IN_REGISTERS) {
            double[] longer = Arrays.copyOf(x, m + 3);
            IntStream.range(m, m + 3).forEach(i -> longer[i] = Double.NaN);
            Products.times(rows, longer, m, longer, 0);
            assertThat(Arrays.copyOf(longer, m)).isEqualTo(plain);
        }
    }
}
