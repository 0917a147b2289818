package whittle.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Starts for a hidden fit with fewer states than observations, taken from the data. If each observation were shown by
 * one state only, the likelihood would follow from the counts of successive pairs. The observations are shared among
 * the states so as to raise that, by moving one at a time (the exchange algorithm of Kneser and Ney, 1993).
 */
final class ObservationClusters {
    private static final int TRIES = 12;

    private final ChainLayout shape;
    private final int[] free;
    private final double[][] pairs;

    private ObservationClusters(ChainLayout shape, ObservationSequences histories) {
        this.shape = shape;
        free = IntStream.range(0, shape.observations())
                .filter(j -> !shape.absorbing().contains(j))
                .toArray();
        pairs = new double[shape.observations()][shape.observations()];
        for (int k = 0; k < histories.count(); k++) {
            int last = Log.UNSEEN;
            for (int row = histories.starts[k]; row < histories.starts[k + 1]; row++) {
                int shown = histories.step(row).observation();
                if (shown != Log.UNSEEN && last != Log.UNSEEN) {
                    pairs[last][shown] += histories.weights[k];
                }
                last = shown == Log.UNSEEN ? last : shown;
            }
        }
    }

    /** At most so many different chains, the best first. There are none if each observation could have its own state. */
    static List<double[]> starts(
            ChainLayout shape, ObservationSequences histories, int most, UniformRandomProvider random) {
        if (!shape.hidden() || shape.states() >= shape.observations()) {
            return List.of();
        }
        ObservationClusters clusters = new ObservationClusters(shape, histories);
        // Two numberings of one clustering have the same likelihood, but for rounding.
        TreeMap<Float, int[]> found = new TreeMap<>(Comparator.reverseOrder());
        for (int k = 0; k < TRIES; k++) {
            int[] states = clusters.exchanged(random);
            found.put((float) clusters.logLikelihood(states), states);
        }
        return found.values().stream()
                .limit(most)
                .map(states -> shape.smoothed(clusters.counts(states)))
                .toList();
    }

    /** The state of each observation. */
    private int[] exchanged(UniformRandomProvider random) {
        int[] states = new int[shape.observations()];
        Arrays.setAll(
                states,
                j -> shape.absorbing().contains(j)
                        ? shape.freeStates() + shape.absorbing().indexOf(j)
                        : random.nextInt(shape.freeStates()));
        double best = logLikelihood(states);
        for (double before = Double.NEGATIVE_INFINITY; best > before; ) {
            before = best;
            for (int j : free) {
                for (int state = 0; state < shape.freeStates(); state++) {
                    int old = states[j];
                    states[j] = state;
                    double moved = logLikelihood(states);
                    states[j] = moved > best ? state : old;
                    best = Math.max(best, moved);
                }
            }
        }
        return states;
    }

    /** The same counts stand under every action. */
    private double[] counts(int[] states) {
        double[] counts = new double[shape.size()];
        for (int i = 0; i < pairs.length; i++) {
            for (int j = 0; j < pairs.length; j++) {
                counts[shape.transition(1) + states[i] * shape.states() + states[j]] += pairs[i][j];
                counts[shape.emission() + states[j] * pairs.length + j] += pairs[i][j];
            }
        }
        for (int action = 0; action < shape.actions(); action++) {
            System.arraycopy(
                    counts, shape.transition(1), counts, shape.transition(action), shape.states() * shape.states());
            System.arraycopy(counts, shape.emission(), counts, shape.emission(action), shape.states() * pairs.length);
        }
        return counts;
    }

    private double logLikelihood(int[] states) {
        double[] counts = counts(states);
        double sum = 0;
        int end = shape.emission() + shape.states() * pairs.length;
        for (int start = shape.emission() - shape.states() * shape.states(); start < end; start += shape.width(start)) {
            sum += ChainLayout.logLikelihood(Arrays.copyOfRange(counts, start, start + shape.width(start)));
        }
        return sum;
    }
}
