package whittle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import whittle.model.PolicyId;
import whittle.model.PolicyKind;
import whittle.model.SimulationSettings;

/** Races of normal rewards, in which a policy earns {@link #GAIN} more than its baseline in each epoch. */
class PairedGainsTest {
    private static final int HORIZON = 3;
    private static final double GAIN = 0.25;
    private static final int RACES = 1000;

    /**
     * A paired band covers in exactly 95% of the races. The count is binomial, and falls outside 915 to 978 of 1,000 with a
     * chance of 3.1 in a million. So over the 15 counts, right bands fail for fewer than one seed in 20,000.
     */
    @ParameterizedTest
    @CsvSource({
        // The runs that the policy was to play and has finished, and the same for the baseline.
        "1000, 58, 1000, 300",
        "1000, 2, 1000, 40",
        "1000, 17, 1000, 17",
        "10000, 30, 10000, 100",
        "100, 100, 3000, 150"
    })
    void aBandCoversTheGainAfterAStop(int planned, int finished, int baselinePlanned, int baselineFinished) {
        Random random = new Random(1);
        int[] covered = new int[HORIZON];
        for (int race = 0; race < RACES; race++) {
            List<PolicyResult> results = race(planned, finished, baselinePlanned, baselineFinished, random);
            GainCurve gain = PairedGains.of(results.get(1), results.get(0), Measure.AVERAGE);
            for (int k = 0; k < HORIZON; k++) {
                covered[k] +=
                        Math.abs(gain.mean().get(k) - GAIN) <= gain.margin().get(k) ? 1 : 0;
            }
        }
        assertThat(IntStream.of(covered)).allSatisfy(count -> assertThat(count).isBetween(915, 978));
    }

    /** Paired, in one batch, with batches that seldom end together, and after a single run. */
    @ParameterizedTest
    @CsvSource({
        "1000, 58, 1000, 1000",
        "3001, 3001, 3001, 3001",
        "10000, 10, 10000, 500",
        "7000, 70, 11000, 110",
        "9, 1, 9, 9"
    })
    void aBandEndsOnTheTablesIntervalWhileTheRaceRunsAndAfter(
            int planned, int finished, int baselinePlanned, int baselineFinished) {
        List<PolicyResult> running = race(planned, finished, baselinePlanned, baselineFinished, new Random(2));
        for (List<PolicyResult> results : List.of(running, PairedGains.settled(running))) {
            for (Measure measure : List.of(Measure.AVERAGE, Measure.DISCOUNTED)) {
                for (int policy = 0; policy < 2; policy++) {
                    GainCurve gain = PairedGains.of(results.get(policy), results.get(1 - policy), measure);
                    Estimate table = results.get(policy).gainOver(results.get(1 - policy), measure);
                    assertThat(gain.mean().get(HORIZON - 1)).isCloseTo(table.mean(), within(1e-12));
                    assertThat(gain.margin().get(HORIZON - 1)).isCloseTo(table.margin(), within(1e-12));
                    assertThat(table.margin() > 0).isEqualTo(finished > 1);
                }
            }
        }
    }

    /** The differences have a deviation of 0.1, and the rewards one of 1. */
    @Test
    void aBandAfterAStopIsAsNarrowAsItsCommonRunsAllow() {
        List<PolicyResult> results = race(1000, 58, 1000, 1000, new Random(3));
        GainCurve gain = PairedGains.of(results.get(1), results.get(0), Measure.PER_EPOCH);
        double expected = 2 * 0.1 / Math.sqrt(58);
        assertThat(gain.margin().stream())
                .allSatisfy(margin -> assertThat(margin / expected).isBetween(0.55, 1.5));
    }

    /** The baseline, and then the policy. */
    private static List<PolicyResult> race(
            int planned, int finished, int baselinePlanned, int baselineFinished, Random random) {
        double[][] baseline = new double[Math.max(finished, baselineFinished)][HORIZON];
        double[][] policy = new double[baseline.length][HORIZON];
        for (int run = 0; run < baseline.length; run++) {
            for (int t = 0; t < HORIZON; t++) {
                baseline[run][t] = random.nextGaussian();
                policy[run][t] = baseline[run][t] + GAIN + 0.1 * random.nextGaussian();
            }
        }
        return List.of(
                stopped(PolicyKind.MYOPIC, baselinePlanned, baselineFinished, baseline),
                stopped(PolicyKind.ROLLOUT, planned, finished, policy));
    }

    private static PolicyResult stopped(PolicyKind kind, int planned, int finished, double[][] rewards) {
        Tally tally = new Tally(
                SimulationSettings.DEFAULT.withRuns(planned).withHorizon(HORIZON), planned, List.of(planned), 1, 1);
        for (int first = 0; first < finished; first += tally.start(1)) {
            Batch batch = tally.emptyBatch();
            for (int run = first; run < Math.min(finished, first + tally.start(1)); run++) {
                double[] curves = new double[3 * HORIZON];
                double total = 0;
                for (int t = 0; t < HORIZON; t++) {
                    total += rewards[run][t];
                    curves[t] = rewards[run][t];
                    curves[HORIZON + t] = total / (t + 1);
                    curves[2 * HORIZON + t] = total;
                }
                batch.curves.add(curves);
                batch.averageSum += total / HORIZON;
                batch.discountedSum += total;
            }
            tally.finish(tally.claim(), batch);
        }
        return tally.result(PolicyId.of(kind), OptionalDouble.empty()).orElseThrow();
    }
}
