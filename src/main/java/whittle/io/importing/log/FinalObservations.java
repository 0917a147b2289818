package whittle.io.importing.log;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import whittle.fit.Endings;

/** Finds the observations, such as death, that a merge must not lose. */
final class FinalObservations {
    /** In a shorter log, any observation may come last by chance. */
    private static final int FEWEST_ROWS = 30;

    /** More different numbers are measurements, of which many stand only once. */
    private static final int MOST_CODES = 10;

    private FinalObservations() {}

    /**
     * Their {@link Observations#kind}s: those that are known to be absorbing, and for a fit those that hardly any row
     * follows. A log for advice may be too short to tell.
     */
    static Set<Double> of(LongLog log, ArmRows order, Observations observations, LogLayout layout) {
        MergeRule rule = layout.mergeRule().orElse(null);
        // Thresholds for a sum say nothing about its parts.
        if (rule == null || (rule == MergeRule.SUM && !layout.cuts().isEmpty())) {
            return Set.of();
        }
        Set<Double> found = layout.absorbing().stream()
                .map(observations::kindNamed)
                .filter(kind -> !kind.isNaN())
                .collect(Collectors.toCollection(HashSet::new));
        if (layout.isAdvising() || log.size() < FEWEST_ROWS) {
            return found;
        }
        Map<Double, Endings> counts = new HashMap<>();
        for (int[] rows : order.arms) {
            Endings last = null;
            for (int row : rows) {
                if (!Double.isNaN(observations.seen(row))) {
                    Endings now =
                            counts.computeIfAbsent(observations.kind(observations.seen(row)), fresh -> new Endings());
                    if (last != null) {
                        last.step(now, 1);
                    }
                    last = now;
                }
            }
            if (last != null) {
                last.end(1);
            }
        }
        int fewest =
                rule.needsNumbers() || (observations.areNumbers() && counts.size() > MOST_CODES) ? Endings.FEWEST : 1;
        counts.forEach((kind, count) -> {
            if (count.looksFinal(fewest)) {
                found.add(kind);
            }
        });
        return found;
    }
}
