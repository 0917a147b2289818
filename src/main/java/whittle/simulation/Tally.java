package whittle.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;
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

    /** The first run of each batch, and then the number of runs. */
    private final int[] starts;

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

    /**
     * For a policy with this many runs.
     *
     * @param everyones the runs of each policy in the race. All cut their runs into the same batches, and one ends at
     *     each of these numbers, so that any two policies can be paired over all their common runs
     */
    Tally(SimulationSettings settings, int runs, List<Integer> everyones, int arms, int threads) {
        this.settings = settings;
        this.arms = arms;
        window = BATCHES_PER_THREAD * threads;
        TreeSet<Integer> stops = new TreeSet<>(everyones);
        starts = IntStream.iterate(0, run -> run <= runs, run -> {
                    int stop = Objects.requireNonNullElse(stops.higher(run), run + 1);
                    return Math.min(stop, run + (stop - 1) / MOST_BATCHES + 1);
                })
                .toArray();
        wanted = starts.length - 1;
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

    /** The first run of a batch, which is also where the one before it ends. */
    int start(int batch) {
        return starts[batch];
    }

    synchronized boolean allIssued() {
        return issued >= wanted;
    }

    synchronized Batch emptyBatch() {
        Batch batch = spare.isEmpty() ? new Batch(settings.horizon(), arms) : spare.pop();
        batch.clear();
        return batch;
    }

    /** Shows the runs of the first batch so far, so that a slow policy need not finish it to have a curve. */
    synchronized void preview(Batch first) {
        add(first);
    }

    private void add(Batch next) {
        if (merged == 0) {
            total.clear();
            overTime.clear();
        }
        total.add(next);
        overTime.add(next.curves.sums(places));
        averageSums[merged] = next.averageSum;
        discountedSums[merged] = next.discountedSum;
    }

    synchronized void finish(int number, Batch batch) {
        early.put(number, batch);
        while (merged < wanted && early.containsKey(merged)) {
            Batch next = early.remove(merged);
            add(next);
            merged++;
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

    /** The runs that it will have at the end. With a precision, this is a guess from the spread so far. */
    synchronized double expectedRuns() {
        if (settings.precision() == 0 || merged == wanted) {
            return starts[wanted];
        }
        double needed = merged == 0 ? 0 : total.curves.count() * Math.pow(margin() / settings.precision(), 2);
        return Math.min(starts[wanted], Math.max(needed, Math.max(LEAST_RUNS_TO_STOP, starts[merged + 1])));
    }

    /** The share done, of the runs or of the way to the precision. */
    synchronized double fraction() {
        return starts[merged] / expectedRuns();
    }

    synchronized Optional<PolicyResult> result(PolicyId id, OptionalDouble exact) {
        int batches = overTime.size();
        if (batches == 0) {
            return Optional.empty();
        }
        Values ends = Values.of(merged, b -> starts[b + 1]);
        int horizon = settings.horizon();

        return Optional.of(new PolicyResult(
                id,
                total.curves.curve(0, horizon),
                total.curves.curve(horizon, horizon),
                total.curves.curve(2 * horizon, horizon),
                total.arms.shares(),
                new Batches(
                        starts[1],
                        ends.equals(Batches.evenEnds(starts[1], starts[merged])) ? Values.of() : ends,
                        Values.of(batches, b -> averageSums[b]),
                        Values.of(batches, b -> discountedSums[b]),
                        Values.of(epochs.length, k -> epochs[k]),
                        overTime,
                        List.of()),
                total.seconds,
                exact.isPresent() ? exact.getAsDouble() : null,
                total.impossibleFeedback,
                total.fairness()));
    }
}
