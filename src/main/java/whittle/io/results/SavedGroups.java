package whittle.io.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import whittle.model.Values;
import whittle.simulation.Batches;
import whittle.simulation.Estimate;
import whittle.simulation.GainCurve;
import whittle.simulation.Measure;
import whittle.simulation.Pairing;
import whittle.simulation.PolicyResult;

/**
 * A policy's rewards over time as release 1.1 saved them: summed within up to 64 groups of runs. They are only read,
 * and turned into paired gains.
 *
 * @param size the runs in each group; 0 if there are none
 * @param sums by group, then by measure, then by epoch
 */
record SavedGroups(int size, Values epochs, Values sums) {
    /** The measures of that release, in its order. */
    private static final List<Measure> MEASURES = List.of(Measure.PER_EPOCH, Measure.AVERAGE, Measure.DISCOUNTED);

    /** Whether two policies share groups enough for a band: single runs, or so many that it is near the table's interval. */
    boolean giveBand(PolicyResult policy, PolicyResult baseline) {
        return size == 1 || pairing(policy, baseline).blocks() >= Pairing.ENOUGH_BLOCKS;
    }

    /** The gains of the policy that these groups belong to. Each ends on the table's, if the table has that measure. */
    List<GainCurve> gains(PolicyResult policy, PolicyResult baseline, SavedGroups theirs) {
        Pairing pairing = pairing(policy, baseline);
        List<Estimate> paired = pairing.blocks() == 0 ? List.of() : pairing.gains(byGroup(), theirs.byGroup());
        boolean band = giveBand(policy, baseline);
        List<GainCurve> curves = new ArrayList<>();
        for (Measure measure : MEASURES) {
            List<Estimate> gains = new ArrayList<>();
            for (int k = 0; k < epochs.size(); k++) {
                int epoch = (int) epochs.get(k) - 1;
                Estimate gain;
                if (k == epochs.size() - 1 && measure != Measure.PER_EPOCH) {
                    gain = policy.gainOver(baseline, measure);
                } else if (paired.isEmpty()) {
                    gain = alone(policy.curve(measure).mean().get(epoch)
                            - baseline.curve(measure).mean().get(epoch));
                } else {
                    gain = paired.get(curves.size() * epochs.size() + k);
                }
                gains.add(band ? gain : alone(gain.mean()));
            }
            curves.add(GainCurve.of(baseline, measure, epochs, gains));
        }
        return curves;
    }

    private Pairing pairing(PolicyResult policy, PolicyResult baseline) {
        return new Pairing(Batches.evenEnds(size, policy.runs()), Batches.evenEnds(size, baseline.runs()));
    }

    private static Estimate alone(double mean) {
        return new Estimate(mean, 0, 1);
    }

    private List<Values> byGroup() {
        int stride = MEASURES.size() * epochs.size();
        return IntStream.range(0, sums.size() / stride)
                .mapToObj(group -> Values.of(stride, at -> sums.get(group * stride + at)))
                .toList();
    }
}
