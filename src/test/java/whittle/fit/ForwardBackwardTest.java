package whittle.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.model.Progress;

class ForwardBackwardTest {
    /** Gaps, an active epoch that is unseen, a passive one that is seen, and rows after the last look. */
    private static final String LOG =
            "arm,epoch,action,observation\nx,1,2,a\nx,4,1,b\nx,5,2,\nx,6,0,c\nx,7,1,\ny,2,0,\ny,3,1,b\ny,5,2,b\nz,1,0,\n";

    private static final int[][] ACTIONS = {{2, 0, 0, 1, 2, 0}, {0, 1, 0, 2}};
    private static final int[][] SHOWN = {{0, -1, -1, 1, -1, 2}, {-1, 1, -1, 1}};

    @ParameterizedTest
    @CsvSource({
        "1, false, 00",
        "2, false, 00",
        "2, true, 00",
        "3, true, 01",
        "4, false, 00",
        "4, true, 00",
        "2, true, 000",
        "3, false, 012",
        "4, true, 012"
    })
    void agreesWithASumOverAllPaths(int m, boolean ownPassive, String emissions) {
        ChainLayout shape = new ChainLayout(
                m,
                3,
                true,
                ownPassive,
                List.of(),
                emissions.chars().mapToObj(digit -> digit - '0').toList());
        Log log = Logs.read(LOG, Logs.layout(shape.actions() == 2 ? "active=1,2" : ""));
        double[] chain = shape.random(RandomSource.SPLIT_MIX_64.create((long) m));
        double logLikelihood = 0;
        double[] expected = new double[shape.size()];
        for (int arm = 0; arm < ACTIONS.length; arm++) {
            double total = 0;
            double[] weighted = new double[shape.size()];
            for (int path = 0; path < Math.pow(m, ACTIONS[arm].length); path++) {
                List<Integer> used = factors(shape, arm, path);
                double chance = used.stream().mapToDouble(at -> chain[at]).reduce(1, (a, b) -> a * b);
                total += chance;
                used.forEach(at -> weighted[at] += chance);
            }
            logLikelihood += Math.log(total);
            expected = ChainLayout.sum(expected, 1 / total, weighted);
        }
        double[] counts = new double[shape.size()];
        assertThat(new ForwardBackward(shape, ObservationSequences.of(log, log.arms())).pass(chain, counts))
                .isCloseTo(logLikelihood, within(1e-12));
        assertThat(counts).containsExactly(expected, within(1e-12));
    }

    /** The places of the probabilities that a path multiplies. Its digits in base M are its states. */
    private static List<Integer> factors(ChainLayout shape, int arm, int path) {
        int m = shape.states();
        List<Integer> used = new ArrayList<>(List.of(path % m));
        int rest = path;
        for (int t = 0; t < ACTIONS[arm].length; t++) {
            int state = rest % m;
            rest /= m;
            int action = Math.min(shape.actions() - 1, ACTIONS[arm][t]);
            if (SHOWN[arm][t] >= 0) {
                used.add(shape.emission(action) + 3 * state + SHOWN[arm][t]);
            }
            if (t + 1 < ACTIONS[arm].length) {
                used.add(shape.transition(action) + m * state + rest % m);
            }
        }
        return used;
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "3, 0", "4, 0", "3, 2"})
    void theLikelihoodNeverFalls(int m, double prior) {
        Log log = Logs.read(Logs.simulate(Logs.TREATED, 30, 20, 0.4, m));
        ChainLayout shape = new ChainLayout(m, 2, true, true, List.of());
        for (long seed = 0; seed < 5; seed++) {
            List<Double> heights = new ArrayList<>();
            new BaumWelch(
                            shape,
                            ObservationSequences.of(log, log.arms()),
                            ChainLayout.sum(new double[shape.size()], prior, shape.uniform()),
                            Progress.NONE)
                    .climb(
                            shape.random(RandomSource.SPLIT_MIX_64.create(seed)),
                            1e-6,
                            600,
                            Double.NEGATIVE_INFINITY,
                            heights::add);
            assertThat(heights).hasSizeGreaterThan(8);
            for (int k = 1; k < heights.size(); k++) {
                assertThat(heights.get(k)).isGreaterThan(heights.get(k - 1) - 1e-10);
            }
        }
    }
}
