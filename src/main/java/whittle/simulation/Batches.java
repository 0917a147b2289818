package whittle.simulation;

import java.util.List;
import whittle.model.Values;

/**
 * The totals of consecutive batches of runs, from which any two policies can be compared run for run in bounded memory.
 *
 * @param size the runs in each batch; the last may have fewer
 * @param unevenEnds the run at which each batch ends, if they are not all of that size; otherwise empty
 * @param average the sum of the average rewards in each batch
 * @param discounted the same for the discounted rewards
 * @param epochs where the rewards are also kept over time, counted from 1
 * @param overTime each batch's sums by {@link Measure} and then by those epochs; none once the race has ended
 * @param gains what takes their place then: the gains over the policies that come earlier in the race
 */
public record Batches(
        int size,
        Values unevenEnds,
        Values average,
        Values discounted,
        Values epochs,
        List<Values> overTime,
        List<GainCurve> gains) {
    public Batches {
        overTime = List.copyOf(overTime);
        gains = List.copyOf(gains);
    }

    /** Where batches of one size end. */
    public static Values evenEnds(int size, int runs) {
        return Values.of((runs - 1) / size + 1, b -> Math.min(runs, (b + 1.0) * size));
    }

    Values ends(int runs) {
        return unevenEnds.size() > 0 ? unevenEnds : evenEnds(size, runs);
    }

    /** As an ended race has them. */
    public Batches withGains(List<GainCurve> value) {
        return new Batches(size, unevenEnds, average, discounted, Values.of(), List.of(), value);
    }
}
