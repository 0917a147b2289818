package whittle.fit;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The rows of some arms as a fit reads them, each a numbered {@link Step}. A history ends with its last observation,
 * since later rows say nothing about the chain.
 */
final class ObservationSequences {
    final List<Step> steps;
    final int[] rows;
    /** For each row; NaN where there is none. */
    final double[] rewards;
    /** The first row of each history, and then the end of the last. */
    final int[] starts;
    /** How often each history counts. */
    final double[] weights;
    /** How many arms were really followed. */
    final long arms;

    /**
     * What was seen and done in an epoch.
     *
     * @param gap the epochs until the next row, of which all but the first are passive; 0 if there is none
     */
    record Step(int observation, int action, int gap) {
        boolean active() {
            return action > 0;
        }
    }

    private ObservationSequences(
            List<Step> steps, int[] rows, double[] rewards, int[] starts, double[] weights, long arms) {
        this.steps = steps;
        this.rows = rows;
        this.rewards = rewards;
        this.starts = starts;
        this.weights = weights;
        this.arms = arms;
    }

    static ObservationSequences of(Log log, List<Log.History> arms) {
        Map<Step, Integer> numbers = new LinkedHashMap<>();
        int[] starts = new int[arms.size() + 1];
        int[] rows =
                new int[arms.stream().mapToInt(arm -> arm.end() - arm.first()).sum()];
        double[] rewards = new double[rows.length];
        int size = 0;
        for (int k = 0; k < arms.size(); k++) {
            int last = log.lastSeen(arms.get(k));
            for (int row = arms.get(k).first(); row <= last; row++) {
                Step step = new Step(
                        log.observation(row),
                        log.move(row),
                        row == last ? 0 : (int) (log.epoch(row + 1) - log.epoch(row)));
                rewards[size] = log.action(row) == Log.OPEN ? Double.NaN : log.reward(row);
                rows[size++] = numbers.computeIfAbsent(step, fresh -> numbers.size());
            }
            starts[k + 1] = size;
        }
        double[] weights = arms.stream().mapToDouble(Log.History::weight).toArray();
        return new ObservationSequences(
                List.copyOf(numbers.keySet()), rows, rewards, starts, weights, Log.armsFollowed(arms));
    }

    int count() {
        return weights.length;
    }

    int size() {
        return starts[count()];
    }

    Step step(int row) {
        return steps.get(rows[row]);
    }

    /** With equal histories joined into one, which shortens every pass over them. The rewards are dropped. */
    ObservationSequences distinct() {
        Map<IntBuffer, Double> joined = new LinkedHashMap<>();
        for (int k = 0; k < count(); k++) {
            joined.merge(IntBuffer.wrap(rows, starts[k], starts[k + 1] - starts[k]), weights[k], Double::sum);
        }
        IntBuffer kept = IntBuffer.allocate(size());
        int[] begins = new int[joined.size() + 1];
        int next = 1;
        for (IntBuffer history : joined.keySet()) {
            begins[next++] = kept.put(history.duplicate()).position();
        }
        double[] totals = joined.values().stream().mapToDouble(weight -> weight).toArray();
        return new ObservationSequences(steps, kept.array(), new double[0], begins, totals, arms);
    }

    /** The epochs from one look to the next, on average. */
    double meanGap() {
        double epochs = 0;
        int looks = 0;
        for (int row = 0; row < size(); row++) {
            epochs += step(row).gap;
            looks += step(row).gap > 0 && step(row).observation != Log.UNSEEN ? 1 : 0;
        }
        return epochs / Math.max(1, looks);
    }

    /** As many arms, drawn with replacement. */
    ObservationSequences resampled(UniformRandomProvider random) {
        double[] drawn = new double[count()];
        if (arms == count()) {
            for (int k = 0; k < drawn.length; k++) {
                int arm = random.nextInt(drawn.length);
                drawn[arm] += weights[arm];
            }
        } else {
            // A Poisson number of each history is the same in large samples, and takes no longer for a million arms.
            Arrays.setAll(drawn, k -> PoissonSampler.of(random, weights[k]).sample());
        }
        return new ObservationSequences(steps, rows, rewards, starts, drawn, arms);
    }

    /** The same actions and looks, with what a fitted model would show and pay. */
    ObservationSequences simulated(
            ChainLayout shape, double[] chain, FittedRewards paid, UniformRandomProvider random) {
        Map<Step, Integer> numbers = new LinkedHashMap<>();
        ContinuousSampler noise = ZigguratSampler.NormalizedGaussian.of(random);
        int[] drawn = new int[size()];
        double[] earned = new double[size()];
        int m = shape.states();
        for (int k = 0; k < count(); k++) {
            int state = draw(chain, 0, m, random);
            for (int row = starts[k]; row < starts[k + 1]; row++) {
                Step step = step(row);
                int shown = shape.hidden()
                        ? draw(
                                chain,
                                shape.emission(step.action) + state * shape.observations(),
                                shape.observations(),
                                random)
                        : state;
                drawn[row] = numbers.computeIfAbsent(
                        new Step(step.observation == Log.UNSEEN ? Log.UNSEEN : shown, step.action, step.gap),
                        fresh -> numbers.size());
                earned[row] = Double.isNaN(rewards[row])
                        ? Double.NaN
                        : paid.mean(step.action, state, shown) + paid.spread() * noise.sample();
                for (int epoch = 0; epoch < step.gap; epoch++) {
                    state = draw(chain, shape.transition(epoch == 0 ? step.action : 0) + state * m, m, random);
                }
            }
        }
        return new ObservationSequences(List.copyOf(numbers.keySet()), drawn, earned, starts, weights, arms);
    }

    private static int draw(double[] chain, int start, int width, UniformRandomProvider random) {
        double left = random.nextDouble();
        int drawn = 0;
        while (drawn < width - 1 && left >= chain[start + drawn]) {
            left -= chain[start + drawn++];
        }
        return drawn;
    }
}
