package whittle.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import whittle.model.PolicyId;
import whittle.model.SimulationSettings;
import whittle.model.Values;

/**
 * Hands out the batches of one policy and adds up the finished ones. They are added strictly in order, so the digits do
 * not depend on the number of threads.
 */
final class Tally {
    /** How many batches may be out at once for each thread. */
    static final int BATCHES_PER_THREAD = 4;

    // Enough for a paired standard error good to about 2%, whatever the number of runs.
    private static final int MOST_BATCHES = 1024;

    // An interval from fewer runs is too unreliable to stop on.
    private static final int LEAST_RUNS_TO_STOP = 100;

    // Enough for a smooth curve of the gain. They are closer at the start, where it bends most.
    private static final int MOST_EPOCHS = 50;

    final int batchSize;
    private final SimulationSettings settings;
    private final int arms;
    private final int window;
    private final Batch total;
    private final double[] averageSums;
    private final double[] discountedSums;
    private final int[] epochs;

    /** Where those epochs are in the curves of a batch. */
    private final int[] places;

    private final List<Values> overTime = new ArrayList<>();
    private final Map<Integer, Batch> early = new HashMap<>();
    private final Deque<Batch> spare = new ArrayDeque<>();
    private int wanted;
    private int issued;
    private int merged;

    Tally(SimulationSettings settings, int arms, int threads) {
        this.settings = settings;
        this.arms = arms;
        window = BATCHES_PER_THREAD * threads;
        batchSize = (settings.runs() - 1) / MOST_BATCHES + 1;
        wanted = (settings.runs() - 1) / batchSize + 1;
        total = new Batch(settings.horizon(), arms);
        averageSums = new double[wanted];
        discountedSums = new double[wanted];
        int[] kept = new int[Math.min(MOST_EPOCHS, settings.horizon())];
        for (int k = 0; k < kept.length; k++) {
            double share = (double) k / Math.max(1, kept.length - 1);
            kept[k] = 1 + k + (int) Math.round((settings.horizon() - kept.length) * share * share);
        }
        epochs = kept;
        places = new int[Measure.values().length * kept.length];
        for (int at = 0; at < places.length; at++) {
            places[at] = at / kept.length * settings.horizon() + kept[at % kept.length] - 1;
        }
    }

    /** The most that the batches' sums over time take. */
    static double bytesOverTime(int horizon) {
        return 8.0 * MOST_BATCHES * Measure.values().length * Math.min(MOST_EPOCHS, horizon);
    }

    /** The number of the next batch, or -1 if the earlier ones must finish first or none is left. */
    synchronized int claim() {
        return issued < wanted && issued < merged + window ? issued++ : -1;
    }

    synchronized boolean allIssued() {
        return issued >= wanted;
    }

    synchronized Batch emptyBatch() {
        Batch batch = spare.isEmpty() ? new Batch(settings.horizon(), arms) : spare.pop();
        batch.clear();
        return batch;
    }

    synchronized void finish(int number, Batch batch) {
        early.put(number, batch);
        while (merged < wanted && early.containsKey(merged)) {
            Batch next = early.remove(merged);
            total.add(next);
            overTime.add(next.curves.sums(places));
            averageSums[merged] = next.averageSum;
            discountedSums[merged++] = next.discountedSum;
            spare.push(next);
            if (settings.precision() > 0
                    && total.curves.count() >= LEAST_RUNS_TO_STOP
                    && margin() <= settings.precision()) {
                wanted = merged;
            }
        }
    }

    private double margin() {
        return total.curves.estimate(2 * settings.horizon() - 1).margin();
    }

    /** The share done, of the runs or of the way to the precision. */
    synchronized double fraction() {
        double ofRuns = (double) merged / wanted;
        if (settings.precision() == 0 || total.curves.count() < LEAST_RUNS_TO_STOP) {
            return ofRuns;
        }
        return Math.min(1, Math.max(ofRuns, Math.pow(settings.precision() / margin(), 2)));
    }

    synchronized Optional<PolicyResult> result(PolicyId id, OptionalDouble exact) {
        if (merged == 0) {
            return Optional.empty();
        }
        int horizon = settings.horizon();
        double activations =
                (double) Math.max(1, Arrays.stream(total.activations).sum());
        return Optional.of(new PolicyResult(
                id,
                total.curves.curve(0, horizon),
                total.curves.curve(horizon, horizon),
                total.curves.curve(2 * horizon, horizon),
                Values.of(arms, arm -> total.activations[arm] / activations),
                new Batches(
                        batchSize,
                        Values.of(merged, b -> averageSums[b]),
                        Values.of(merged, b -> discountedSums[b]),
                        Values.of(epochs.length, k -> epochs[k]),
                        overTime,
                        List.of()),
                total.seconds,
                exact.isPresent() ? exact.getAsDouble() : null,
                total.impossibleFeedback));
    }
}
