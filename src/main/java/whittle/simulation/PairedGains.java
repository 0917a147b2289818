package whittle.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import whittle.model.InvalidInputException;
import whittle.model.Values;

/**
 * One policy's reward less another's over time. Each epoch is treated as {@link PolicyResult#gainOver} treats the last, so
 * a band ends on the table's interval wherever the race stops.
 */
public final class PairedGains {
    private PairedGains() {}

    /** For two policies of one race, running or ended. */
    public static GainCurve of(PolicyResult policy, PolicyResult baseline, Measure measure) {
        if (!policy.batches().overTime().isEmpty()) {
            return curves(policy, baseline).stream()
                    .filter(curve -> curve.measure() == measure)
                    .findFirst()
                    .orElseThrow();
        }
        return kept(policy, baseline, measure)
                .or(() -> kept(baseline, policy, measure)
                        .map(curve -> curve.reversed(baseline.id().key())))
                .orElseThrow(() -> new InvalidInputException(
                        "This race is from a release that kept no gains over time. Run it again."));
    }

    private static Optional<GainCurve> kept(PolicyResult policy, PolicyResult baseline, Measure measure) {
        return policy.batches().gains().stream()
                .filter(curve -> curve.measure() == measure
                        && curve.baseline().equals(baseline.id().key()))
                .findFirst();
    }

    /** The results of an ended race. The gains of each pair replace the sums over time, which are hundreds of times as large. */
    public static List<PolicyResult> settled(List<PolicyResult> results) {
        List<PolicyResult> settled = new ArrayList<>();
        for (PolicyResult result : results) {
            List<GainCurve> gains = new ArrayList<>();
            for (PolicyResult earlier : results.subList(0, settled.size())) {
                gains.addAll(curves(result, earlier));
            }
            settled.add(result.with(result.batches().withGains(gains)));
        }
        return settled;
    }

    /** One for each measure. */
    private static List<GainCurve> curves(PolicyResult policy, PolicyResult baseline) {
        Values epochs = policy.batches().epochs();
        List<Estimate> gains = Pairing.of(policy, baseline)
                .map(pairing -> pairing.gains(
                        policy.batches().overTime(), baseline.batches().overTime()))
                .orElseGet(() -> unpaired(policy, baseline, epochs));
        List<GainCurve> curves = new ArrayList<>();
        for (Measure measure : Measure.values()) {
            int first = curves.size() * epochs.size();
            curves.add(GainCurve.of(baseline, measure, epochs, gains.subList(first, first + epochs.size())));
        }
        return curves;
    }

    private static List<Estimate> unpaired(PolicyResult policy, PolicyResult baseline, Values epochs) {
        List<Estimate> gains = new ArrayList<>();
        for (Measure measure : Measure.values()) {
            for (int k = 0; k < epochs.size(); k++) {
                int epoch = (int) epochs.get(k) - 1;
                gains.add(Pairing.unpaired(
                        policy.curve(measure).at(epoch), baseline.curve(measure).at(epoch)));
            }
        }
        return gains;
    }
}
