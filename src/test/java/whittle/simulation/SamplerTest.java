package whittle.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import whittle.model.Matrix;

class SamplerTest {
    private static final int UNITS = 256;

    /** Chances in 256ths are exact, and put draws on the very edges of columns. Some columns have no chance. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 9, 12, 13, 40})
    void aDrawFallsInTheColumnWhoseShareHoldsIt(int columns) {
        Random random = new Random(columns);
        double[][] chances = new double[20][columns];
        int[][] owners = new int[chances.length][];
        for (int row = 0; row < chances.length; row++) {
            int[] possible = random.ints(columns, 0, columns).toArray();
            owners[row] = random.ints(UNITS, 0, columns)
                    .map(k -> possible[k])
                    .sorted()
                    .toArray();
            for (int column : owners[row]) {
                chances[row][column] += 1.0 / UNITS;
            }
        }
        Sampler sampler = new Sampler(Matrix.of(chances));
        for (int row = 0; row < chances.length; row++) {
            for (int unit = 0; unit < UNITS; unit++) {
                assertThat(sampler.draw(row, (double) unit / UNITS)).isEqualTo(owners[row][unit]);
                assertThat(sampler.draw(row, Math.nextDown((unit + 1.0) / UNITS)))
                        .isEqualTo(owners[row][unit]);
            }
        }
    }
}
