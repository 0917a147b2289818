package whittle.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import whittle.model.Progress;
import whittle.model.slot.Slot;
import whittle.simulation.Draws;

/**
 * Runs Baum-Welch from several starts, random ones and a few from {@link ObservationClusters}, and keeps the best fit. If the starts of a hidden chain end at different
 * maxima, the best few of those are then improved by {@link SplitMerge}.
 *
 * @param agreed how many of those tried ended as high as the best
 * @param arrived how many that had ended lower were led there by splitting and merging states
 * @param doubtful whether a better fit may well exist
 * @param spreads for each matrix, how far an entry of the best is at most from that of a start that fits about as well
 */
record MultiStart(FittedChain best, int tried, int agreed, int arrived, boolean doubtful, Map<Slot, Double> spreads) {
    /** Two fits whose log-likelihoods are this close count as equally good. */
    private static final double AS_GOOD = 0.5;

    private static final double SAME = 0.05;
    private static final double TOLERANCE = 1e-6;
    static final int MOST_PASSES = 6000;
    /** The rows that all passes of the search may read, about 15 s of two cores. The best then goes on alone. */
    private static final double ROWS_READ = 2e9;

    private static final int FEWEST_PASSES = 60;
    /** Every start gets so many passes before it is compared with the others. */
    private static final int FIRST_PASSES = 19;
    /** The passes that splitting and merging may take, for each start. */
    private static final int SEARCH_PASSES = 100;
    /** If this share of the starts agrees, there is no need to search further. */
    private static final double CONSENSUS = 0.75;
    /** The search stops once so many different maxima have led to the best. */
    private static final int ARRIVALS = 2;
    /** An observed chain with gaps seldom has more than one maximum. */
    private static final int OBSERVED_STARTS = 4;

    /** On a long log the last digits cost many passes, and mean nothing. */
    static double tolerance(ObservationSequences histories) {
        return Math.max(TOLERANCE, 1e-9 * histories.size());
    }

    /** @param counts those that the prior adds */
    static MultiStart run(
            ChainLayout shape, ObservationSequences all, double[] counts, FitSettings settings, Progress progress) {
        ObservationSequences histories = shape.hidden() ? all.distinct() : all;
        int tried = shape.hidden() ? settings.starts() : Math.min(settings.starts(), OBSERVED_STARTS);
        int rows = shape.hidden() ? histories.size() : new ObservedMoves(shape, histories).size();
        int passes = (int) Math.max(FEWEST_PASSES, Math.min(MOST_PASSES / 3.0, ROWS_READ / tried / Math.max(1, rows)));
        double tolerance = tolerance(all);
        double same = Math.max(SAME, 1e-6 * all.size());
        Supplier<BaumWelch> climber =
                () -> new BaumWelch(shape, histories, counts, Progress.until(progress::cancelled));
        String activity = "Fitting from " + tried + " starts";
        List<double[]> seeded = ObservationClusters.starts(
                shape, histories, (tried + 9) / 10, RandomSource.SPLIT_MIX_64.create(settings.seed()));
        List<FittedChain> begun = EntryEstimates.each(
                tried,
                progress.stage(0, 0.2),
                activity,
                k -> climber.get()
                        .climb(
                                k < seeded.size() ? seeded.get(k) : start(shape, histories, settings.seed(), k),
                                tolerance,
                                FIRST_PASSES));
        double lead = Collections.max(begun, FittedChain.BY_OBJECTIVE).objective();
        List<FittedChain> ends = new ArrayList<>(EntryEstimates.each(
                tried,
                progress.stage(0.2, 0.5),
                activity,
                k -> climber.get()
                        .chase(begun.get(k).probabilities().toArray(), tolerance, passes - FIRST_PASSES, lead)
                        .ordered(shape)));
        ends.sort(FittedChain.BY_OBJECTIVE.reversed());
        FittedChain highest = ends.get(0);
        int arrived = 0;
        boolean searched = shape.hidden()
                && shape.freeStates() > 1
                && (tried == 1 || reaching(ends, highest, same) < CONSENSUS * tried);
        if (searched) {
            int unused = tried * (passes - FIRST_PASSES)
                    - ends.stream().mapToInt(FittedChain::passes).sum();
            SplitMerge search = new SplitMerge(
                    shape,
                    histories,
                    shape.total(counts, 0),
                    settings.seed(),
                    Math.min(unused, tried * SEARCH_PASSES),
                    progress.stage(0.5, 0.9));
            for (int k = 0; k < tried && arrived < ARRIVALS && !search.isSpent(); k++) {
                if (k == 0 || ends.get(k).objective() < ends.get(k - 1).objective() - same) {
                    FittedChain end =
                            search.improved(ends.get(k), k == 0 ? Double.POSITIVE_INFINITY : highest.objective(), same);
                    if (end.objective() >= highest.objective() + same) {
                        highest = end;
                        arrived = 1;
                    } else if (k > 0 && end.objective() > highest.objective() - same) {
                        arrived++;
                    }
                }
            }
        }
        FittedChain best = new BaumWelch(shape, histories, counts, progress.stage(0.9, 1))
                .climb(highest.probabilities().toArray(), tolerance, MOST_PASSES)
                .ordered(shape);
        int agreed = reaching(ends, highest, same);
        boolean doubtful = searched ? arrived < ARRIVALS && 2 * agreed <= tried : agreed == 1 && tried > 1;
        return new MultiStart(best, tried, agreed, arrived, doubtful, spreads(shape, ends, best));
    }

    private static int reaching(List<FittedChain> ends, FittedChain best, double same) {
        return (int) ends.stream()
                .filter(end -> end.objective() > best.objective() - same)
                .count();
    }

    private static Map<Slot, Double> spreads(ChainLayout shape, List<FittedChain> ends, FittedChain best) {
        Map<Slot, Double> spreads =
                new TreeMap<>(Comparator.comparing(Slot::part).thenComparing(Slot::action));
        for (FittedChain end : ends) {
            if (end.logLikelihood() > best.logLikelihood() - AS_GOOD) {
                double[] gaps = ChainLayout.sum(
                        aligned(shape, end, best), -1, best.probabilities().toArray());
                shape.slots()
                        .forEach(slot -> spreads.merge(
                                slot,
                                Arrays.stream(shape.matrix(gaps, slot).toArray())
                                        .flatMapToDouble(Arrays::stream)
                                        .map(Math::abs)
                                        .max()
                                        .orElseThrow(),
                                Math::max));
            }
        }
        return spreads;
    }

    /** States that show much the same may be in either order, so pairs are swapped while that brings the two closer. */
    private static double[] aligned(ChainLayout shape, FittedChain other, FittedChain best) {
        double[] target = best.probabilities().toArray();
        ToDoubleFunction<double[]> distance = chain ->
                Arrays.stream(ChainLayout.sum(chain, -1, target)).map(Math::abs).sum();
        double[] nearest = other.probabilities().toArray();
        int free = shape.hidden() ? shape.freeStates() : 0;
        for (int swap = 0; swap < 2 * free * free; swap++) {
            int a = swap / free % free;
            int b = swap % free;
            double[] swapped = shape.renumbered(
                    nearest,
                    IntStream.range(0, shape.states())
                            .map(i -> i == a ? b : i == b ? a : i)
                            .toArray());
            nearest = distance.applyAsDouble(swapped) < distance.applyAsDouble(nearest) ? swapped : nearest;
        }
        return nearest;
    }

    /** Real chains are mostly sticky and show their states, so three starts in four lean that way. */
    static double[] start(ChainLayout shape, ObservationSequences histories, long seed, int number) {
        double[] chain =
                shape.random(RandomSource.SPLIT_MIX_64.create(Draws.key(Draws.key(seed, shape.states()), number)));
        // Between distant looks even a chain that seldom moves has moved, so it must begin stickier.
        double lean = (3 - number % 4) * (shape.hidden() ? 1 : histories.meanGap());
        for (int i = 0; i < shape.states(); i++) {
            for (int action = 0; action < shape.actions(); action++) {
                chain[shape.transition(action) + i * shape.states() + i] += lean / 2;
            }
            for (int e = 0; number % 2 == 0 && e < shape.emissionCount(); e++) {
                int shown = (2 * i + 1) * shape.observations() / (2 * shape.states());
                chain[shape.emission() + (e * shape.states() + i) * shape.observations() + shown]++;
            }
        }
        return shape.normalised(chain, chain);
    }
}
