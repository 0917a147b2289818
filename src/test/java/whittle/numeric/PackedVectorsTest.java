package whittle.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PackedVectorsTest {
    /** Few distinct values make many ties, which must not depend on the width of the processor's vectors. */
    @Test
    void theFirstLargestProductIsFoundInSetsOfAnySize() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int length = 1 + random.nextInt(9);
            int count = 1 + random.nextInt(300);
            double[] rows = random.ints(length * (long) count, -3, 3)
                    .asDoubleStream()
                    .map(x -> x / 7)
                    .toArray();
            double[] weights = random.doubles(length).toArray();
            PackedVectors set = new PackedVectors(rows, length, count);
            int first = 0;
            for (int k = 1; k < count; k++) {
                first = set.product(weights, k) > set.product(weights, first) ? k : first;
            }
            assertThat(set.best(weights)).isEqualTo(first);
        }
    }
}
