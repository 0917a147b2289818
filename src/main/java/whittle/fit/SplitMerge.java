package whittle.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import whittle.model.Progress;
import whittle.simulation.Draws;

/**
 * Leads a hidden fit away from a local maximum, where typically one state does the work of two while two others do the
 * work of one. Each state in turn is split, the larger chain is fitted briefly, the two states that it misses least
 * are merged, and the result is fitted. After the split-and-merge EM of Ueda, Nakano, Ghahramani and Hinton (2000).
 */
final class SplitMerge {
    private static final int BRIEF_PASSES = 16;
    private static final int MOST_PASSES = 150;
    /** The merges whose likelihood is computed, of those that look best by the counts. */
    private static final int SHORTLIST = 5;
    /** Splits are random, so a fit is settled only after so many rounds in a row have failed. */
    private static final int FAILURES = 2;

    private final ChainLayout shape;
    private final ChainLayout larger;
    private final ObservationSequences histories;
    private final double prior;
    private final long seed;
    private final int budget;
    private final Progress progress;
    private final AtomicInteger used = new AtomicInteger();
    private int rounds;

    /** @param budget the passes after which no round is begun */
    SplitMerge(
            ChainLayout shape, ObservationSequences histories, double prior, long seed, int budget, Progress progress) {
        this.shape = shape;
        this.histories = histories;
        this.prior = prior;
        this.seed = seed;
        this.budget = budget;
        this.progress = progress;
        larger = shape.withStates(shape.states() + 1);
    }

    boolean isSpent() {
        return used.get() >= budget;
    }

    /**
     * Goes on while that gains and the budget lasts, or until it arrives at a known fit.
     *
     * @param known the objective of that fit
     * @param same two objectives that differ by less are taken for one maximum
     */
    FittedChain improved(FittedChain start, double known, double same) {
        FittedChain here = start;
        int failures = 0;
        while (failures < FAILURES && !isSpent() && Math.abs(here.objective() - known) >= same) {
            progress.step((double) used.get() / budget, "Splitting and merging states");
            FittedChain from = here;
            long key = Draws.key(seed, rounds++);
            FittedChain best = Collections.max(
                    EntryEstimates.each(
                            shape.freeStates(),
                            Progress.until(progress::cancelled),
                            "",
                            state -> neighbour(from, state, RandomSource.SPLIT_MIX_64.create(Draws.key(key, state)))),
                    FittedChain.BY_OBJECTIVE);
            boolean gained = best.objective() > here.objective() + same;
            failures = gained ? 0 : failures + 1;
            here = gained ? best : here;
        }
        return here;
    }

    private FittedChain neighbour(FittedChain from, int state, UniformRandomProvider random) {
        FittedChain grown = climber(larger).climb(split(from, state, random), 0, BRIEF_PASSES);
        double[] counts = grown.counts().toArray();
        List<int[]> pairs = new ArrayList<>();
        for (int a = 0; a < larger.freeStates(); a++) {
            for (int b = a + 1; b < larger.freeStates(); b++) {
                if (a != state || b != state + 1) {
                    pairs.add(new int[] {a, b});
                }
            }
        }
        double[] losses = pairs.stream()
                .mapToDouble(pair -> loss(counts, pair[0], pair[1]))
                .toArray();
        BaumWelch climber = climber(shape);
        FittedChain merged = IntStream.range(0, pairs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> losses[k]))
                .limit(SHORTLIST)
                .map(k -> climber.evaluate(merged(counts, pairs.get(k)[0], pairs.get(k)[1])))
                .max(FittedChain.BY_OBJECTIVE)
                .orElseThrow();
        FittedChain end = climber.chase(
                merged.probabilities().toArray(), MultiStart.tolerance(histories), MOST_PASSES, from.objective());
        used.addAndGet(grown.passes() + SHORTLIST + end.passes());
        return end;
    }

    private BaumWelch climber(ChainLayout layout) {
        return new BaumWelch(layout, histories, layout.evenCounts(prior), Progress.until(progress::cancelled));
    }

    /** The two halves lie side by side. Each count of the state is shared between them at random. */
    private double[] split(FittedChain from, int state, UniformRandomProvider random) {
        double[] counts = from.counts().toArray();
        double[] halves = new double[larger.size()];
        IntUnaryOperator origin = i -> i > state ? i - 1 : i;
        double[] shares =
                random.doubles(shape.size()).map(u -> u * u * (3 - 2 * u)).toArray();
        for (int at = 0; at < halves.length; at++) {
            int old = shape.place(larger, at, origin);
            int row = larger.rowState(at);
            int column = larger.columnState(at);
            boolean leaves = row == state || row == state + 1;
            boolean enters = column == state || column == state + 1;
            double share = (leaves ? row : column) == state ? shares[old] : 1 - shares[old];
            // The halves begin as two regimes, between which an arm seldom moves.
            halves[at] =
                    counts[old] * (leaves && enters ? (row == column ? 0.48 : 0.02) : leaves || enters ? share : 1);
        }
        return larger.smoothed(halves);
    }

    private double[] merged(double[] counts, int a, int b) {
        double[] joined = new double[shape.size()];
        for (int at = 0; at < counts.length; at++) {
            joined[shape.place(larger, at, i -> i == b ? a : i > b ? i - 1 : i)] += counts[at];
        }
        return shape.smoothed(joined);
    }

    /** How much worse one row fits the counts of two states than their own rows do, summed over the matrices. */
    private double loss(double[] counts, int a, int b) {
        double loss = 0;
        for (int start = larger.states(); start < larger.size(); start += larger.states() * larger.width(start)) {
            int width = larger.width(start);
            double[] first = new double[width];
            double[] second = new double[width];
            for (int j = 0; j < width; j++) {
                int to = start < larger.emission() && j == b ? a : j;
                first[to] += counts[start + a * width + j];
                second[to] += counts[start + b * width + j];
            }
            loss += ChainLayout.logLikelihood(first)
                    + ChainLayout.logLikelihood(second)
                    - ChainLayout.logLikelihood(ChainLayout.sum(first, 1, second));
        }
        return loss;
    }
}
