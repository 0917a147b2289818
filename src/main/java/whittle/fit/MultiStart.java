package whittle.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.numeric.Parallel;
import whittle.simulation.Draws;

/**
 * Runs Baum-Welch from several seeded starts, and keeps the best fit.
 *
 * @param agreed how many of those tried ended as high as the best
 * @param spreads for each part, how far an entry of the best is at most from that of a start that fits about as well
 */
record MultiStart(FittedChain best, int tried, int agreed, Map<Part, Double> spreads) {
    /** Two fits whose log-likelihoods are this close count as equally good. */
    private static final double AS_GOOD = 0.5;

    private static final double SAME = 0.05;
    private static final double TOLERANCE = 1e-6;
    static final int MOST_PASSES = 6000;
    /** The rows that the passes of all starts may read, about 15 s of two cores. The best then goes on alone. */
    private static final double ROWS_READ = 2e9;

    private static final int FEWEST_PASSES = 60;

    static MultiStart run(
            ChainLayout shape, ObservationSequences histories, double prior, FitSettings settings, Progress progress) {
        double[] counts = ChainLayout.sum(new double[shape.size()], prior, shape.uniform());
        int tried = settings.starts();
        int passes = (int) Math.max(
                FEWEST_PASSES, Math.min(MOST_PASSES / 3.0, ROWS_READ / tried / Math.max(1, histories.size())));
        // On a long log the last digits cost many passes, and mean nothing.
        double tolerance = Math.max(TOLERANCE, 1e-9 * histories.size());
        FittedChain[] ends = new FittedChain[tried];
        AtomicInteger done = new AtomicInteger();
        Progress quiet = Progress.until(progress::cancelled);
        progress.step(0, "Fitting from " + tried + " starts");
        Parallel.forEach(tried, k -> {
            ends[k] = new BaumWelch(shape, histories, counts, quiet)
                    .climb(start(shape, settings.seed(), k), tolerance, passes)
                    .ordered(shape);
            progress.report(0.8 * done.incrementAndGet() / tried, "Fitting from " + tried + " starts");
        });
        FittedChain highest = Collections.max(Arrays.asList(ends), Comparator.comparingDouble(FittedChain::objective));
        FittedChain best = new BaumWelch(shape, histories, counts, progress.stage(0.8, 1))
                .climb(highest.probabilities().toArray(), tolerance, MOST_PASSES)
                .ordered(shape);
        Map<Part, Double> spreads = new EnumMap<>(Part.class);
        for (FittedChain end : ends) {
            if (end.logLikelihood() > best.logLikelihood() - AS_GOOD) {
                double[] gaps = ChainLayout.sum(
                        aligned(shape, end, best), -1, best.probabilities().toArray());
                shape.parts()
                        .forEach(part -> spreads.merge(
                                part,
                                Arrays.stream(shape.matrix(gaps, part).toArray())
                                        .flatMapToDouble(Arrays::stream)
                                        .map(Math::abs)
                                        .max()
                                        .orElseThrow(),
                                Math::max));
            }
        }
        double same = Math.max(SAME, 1e-6 * histories.size());
        return new MultiStart(
                best,
                tried,
                (int) Arrays.stream(ends)
                        .filter(end -> end.objective() > highest.objective() - same)
                        .count(),
                spreads);
    }

    /** States that show much the same may be in either order, so pairs are swapped while that brings the two closer. */
    private static double[] aligned(ChainLayout shape, FittedChain other, FittedChain best) {
        double[] target = best.probabilities().toArray();
        ToDoubleFunction<double[]> distance = chain ->
                Arrays.stream(ChainLayout.sum(chain, -1, target)).map(Math::abs).sum();
        double[] nearest = other.probabilities().toArray();
        for (int swap = 0; swap < 2 * shape.states() * shape.states(); swap++) {
            int a = swap / shape.states() % shape.states();
            int b = swap % shape.states();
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
    private static double[] start(ChainLayout shape, long seed, int number) {
        double[] chain =
                shape.random(RandomSource.SPLIT_MIX_64.create(Draws.key(Draws.key(seed, shape.states()), number)));
        double lean = 3 - number % 4;
        for (int i = 0; i < shape.states(); i++) {
            chain[shape.transition(true) + i * shape.states() + i] += lean / 2;
            chain[shape.transition(false) + i * shape.states() + i] += lean / 2;
            chain[
                            shape.emission()
                                    + i * shape.observations()
                                    + (2 * i + 1) * shape.observations() / (2 * shape.states())] +=
                    number % 2 == 0 ? 1 : 0;
        }
        return shape.normalised(chain, chain);
    }
}
