package whittle.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.model.Matrix;
import whittle.model.Values;

/**
 * The rewards of a fitted arm: given for each observation, or estimated from those in the log.
 *
 * @param active by state and observation; an observed arm has one row, by state
 * @param spread the standard deviation of the logged rewards about these
 * @param counts the logged rewards behind each column of the active ones, and then behind the passive ones
 */
record FittedRewards(ChainLayout shape, Matrix active, Matrix passive, double spread, Values counts) {
    double mean(boolean acting, int state, int observation) {
        return acting ? active.get(shape.hidden() ? state : 0, observation) : passive.get(0, state);
    }

    FittedRewards plus(FittedRewards other) {
        return new FittedRewards(shape, sum(active, other.active), sum(passive, other.passive), spread, counts);
    }

    private static Matrix sum(Matrix one, Matrix other) {
        return Matrix.of(one.rows(), one.columns(), (i, j) -> one.get(i, j) + other.get(i, j));
    }

    /** From a reward for each observation. If it is paid always, a state earns the mean of what it would show. */
    static FittedRewards given(ChainLayout shape, double[] chain, List<Double> values, RewardTiming paid) {
        Values byState = Values.of(
                shape.states(),
                i -> shape.hidden()
                        ? IntStream.range(0, values.size())
                                .mapToDouble(j -> chain[shape.emission() + i * values.size() + j] * values.get(j))
                                .sum()
                        : values.get(i));
        boolean always = paid == RewardTiming.ALWAYS;
        return new FittedRewards(
                shape,
                Matrix.of(
                        shape.hidden() ? shape.states() : 1,
                        values.size(),
                        (i, j) -> always && shape.hidden() ? byState.get(i) : values.get(j)),
                Matrix.of(1, shape.states(), (row, i) -> always ? byState.get(i) : 0),
                0,
                Values.of());
    }

    /**
     * From the log's rewards. Those of an observed arm are means. A hidden arm's are regressed on the chances of the states,
     * since means weighted by those would be drawn together.
     *
     * @param pool what to shrink towards with this weight; if null, each kind of row goes towards its own mean
     * @param ordered whether the observations are numbers, so that neighbours are likely to pay alike
     */
    static FittedRewards logged(
            ChainLayout shape,
            double[] chain,
            ObservationSequences histories,
            @Nullable FittedRewards pool,
            double weight,
            boolean ordered) {
        int o = shape.observations();
        int width = shape.hidden() ? shape.states() : 1;
        // A kind of row is active with one observation, or else passive: in one state if that is seen.
        Regression[] kinds = new Regression[shape.hidden() ? o + 1 : 2 * o];
        Arrays.setAll(kinds, kind -> new Regression(width));
        ForwardBackward.Posterior add = (row, times, chances) -> {
            ObservationSequences.Step step = histories.step(row);
            boolean blind = shape.hidden() && !step.active();
            if (!Double.isNaN(histories.rewards[row]) && (blind || step.observation() != Log.UNSEEN)) {
                kinds[blind ? o : step.observation() + (step.active() ? 0 : o)].add(
                        chances, histories.rewards[row], times);
            }
        };
        if (shape.hidden()) {
            new ForwardBackward(shape, histories).posteriors(chain, add);
        } else {
            double[] certain = {1};
            for (int k = 0; k < histories.count(); k++) {
                for (int row = histories.starts[k]; row < histories.starts[k + 1]; row++) {
                    add.at(row, histories.weights[k], certain);
                }
            }
        }
        double[][] solved = new double[kinds.length][];
        double misfit = 0;
        for (int k = 0; k < kinds.length; k++) {
            int kind = k;
            Values target = Values.of(
                    width,
                    i -> pool == null
                            ? mean(shape, kinds, kind, ordered)
                            : pool.mean(kind < o, shape.hidden() ? i : kind % o, kind % o));
            solved[k] = kinds[k].solve(target, pool == null ? 1 : Math.max(1e-6, weight));
            misfit += kinds[k].misfit(solved[k]);
        }
        Values counts = Values.of(kinds.length, kind -> kinds[kind].count());
        return new FittedRewards(
                shape,
                Matrix.of(width, o, (i, j) -> solved[j][i]),
                Matrix.of(1, shape.states(), (row, i) -> shape.hidden() ? solved[o][i] : solved[o + i][0]),
                pool != null
                        ? pool.spread
                        : Math.sqrt(Math.max(0, misfit)
                                / Math.max(1, counts.stream().sum())),
                counts);
    }

    /**
     * The mean reward of a kind of row. One that was never logged borrows from the same action: from the nearest
     * observations that were, or from all if they have no order. In an absorbing state the action no longer matters.
     */
    private static double mean(ChainLayout shape, Regression[] kinds, int kind, boolean ordered) {
        int o = shape.observations();
        if (kinds[kind].count() > 0 || (shape.hidden() && kind == o)) {
            return kinds[kind].mean();
        }
        if (shape.absorbing().contains(kind % o)) {
            return shape.hidden() ? 0 : kinds[(kind + o) % (2 * o)].mean();
        }
        double sum = 0;
        double count = 0;
        for (int distance = 1; distance < o && !(ordered && count > 0); distance++) {
            for (int other : new int[] {kind % o - distance, kind % o + distance}) {
                if (other >= 0 && other < o && !shape.absorbing().contains(other)) {
                    Regression lender = kinds[kind - kind % o + other];
                    sum += lender.count() * lender.mean();
                    count += lender.count();
                }
            }
        }
        return count > 0 ? sum / count : 0;
    }
}
