package whittle.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.model.Matrix;
import whittle.model.Values;

/**
 * The rewards of a fitted arm: given for each observation, or estimated from those in the log.
 *
 * @param paid for each action, by state and observation; an observed arm has one row, by state
 * @param spread the standard deviation of the logged rewards about these
 * @param counts for each action, the logged rewards behind each column. Those of an action that shows nothing are all in the first
 */
record FittedRewards(ChainLayout shape, List<Matrix> paid, double spread, List<Values> counts) {
    double mean(int action, int state, int observation) {
        return paid.get(action).get(shape.hidden() ? state : 0, observation);
    }

    /** What an action pays in each state, on average over what that shows. */
    Matrix byState(int action, double[] chain) {
        Matrix own = paid.get(action);
        return !shape.hidden()
                ? own
                : Matrix.of(
                        1,
                        shape.states(),
                        (row, i) -> Arrays.stream(own.row(i)).distinct().count() == 1
                                ? own.get(i, 0)
                                : expected(chain, shape.emission(action) + i * own.columns(), own.row(i)));
    }

    private static double expected(double[] chain, int start, double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(j -> chain[start + j] * values[j])
                .sum();
    }

    FittedRewards plus(FittedRewards other) {
        return new FittedRewards(
                shape,
                matrices(
                        shape,
                        action -> (i, j) -> paid.get(action).get(i, j)
                                + other.paid.get(action).get(i, j)),
                spread,
                counts);
    }

    private static List<Matrix> matrices(ChainLayout shape, IntFunction<ToDoubleBiFunction<Integer, Integer>> cells) {
        return IntStream.range(0, shape.actions())
                .mapToObj(action -> Matrix.of(
                        shape.hidden() ? shape.states() : 1, shape.observations(), cells.apply(action)::applyAsDouble))
                .toList();
    }

    /** From a reward for each observation. If it is paid always, a state earns the mean of what it would show by the first E. */
    static FittedRewards given(ChainLayout shape, double[] chain, List<Double> values, RewardTiming timing) {
        double[] worth = values.stream().mapToDouble(value -> value).toArray();
        boolean always = timing == RewardTiming.ALWAYS;
        return new FittedRewards(
                shape,
                matrices(
                        shape,
                        action -> (i, j) -> always && shape.hidden()
                                ? expected(chain, shape.emission() + i * worth.length, worth)
                                : always || action > 0 ? worth[j] : 0),
                0,
                List.of());
    }

    /**
     * From the log's rewards. Those of an observed arm are means. A hidden arm's are regressed on the chances of the states,
     * since means weighted by those would be drawn together.
     *
     * @param blind whether an action of a hidden arm shows nothing, so that its reward goes by the state alone
     * @param pool what to shrink towards with this weight; if null, each kind of row goes towards its own mean
     * @param ordered whether the observations are numbers, so that neighbours are likely to pay alike
     */
    static FittedRewards logged(
            ChainLayout shape,
            IntPredicate blind,
            double[] chain,
            ObservationSequences histories,
            @Nullable FittedRewards pool,
            double weight,
            boolean ordered) {
        int o = shape.observations();
        int width = shape.hidden() ? shape.states() : 1;
        // A kind of row is an action with an observation.
        Regression[][] kinds = new Regression[shape.actions()][o];
        for (Regression[] ofAction : kinds) {
            Arrays.setAll(ofAction, j -> new Regression(width));
        }
        ForwardBackward.Posterior add = (row, times, chances) -> {
            ObservationSequences.Step step = histories.step(row);
            int column = blind.test(step.action()) ? 0 : step.observation();
            if (!Double.isNaN(histories.rewards[row]) && column != Log.UNSEEN) {
                kinds[step.action()][column].add(chances, histories.rewards[row], times);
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
        double[][][] solved = new double[kinds.length][o][];
        double misfit = 0;
        for (int action : shape.actionOrder()) {
            boolean alone = blind.test(action);
            for (int j = 0; j < (alone ? 1 : o); j++) {
                int column = j;
                Regression kind = kinds[action][j];
                Values target = Values.of(
                        width,
                        i -> pool != null
                                ? pool.mean(action, i, column)
                                : alone || kind.count() > 0
                                        ? kind.mean()
                                        : borrowed(shape, kinds, action, column, ordered));
                solved[action][j] = kind.solve(target, pool == null ? 1 : Math.max(1e-6, weight));
                misfit += kind.misfit(solved[action][j]);
            }
        }
        List<Values> counts = Arrays.stream(kinds)
                .map(ofAction -> Values.of(o, j -> ofAction[j].count()))
                .toList();
        return new FittedRewards(
                shape,
                matrices(shape, action -> (i, j) -> solved[action][blind.test(action) ? 0 : j][i]),
                pool != null
                        ? pool.spread
                        : Math.sqrt(Math.max(0, misfit)
                                / Math.max(
                                        1,
                                        counts.stream()
                                                .flatMapToDouble(Values::stream)
                                                .sum())),
                counts);
    }

    /**
     * The mean reward of a kind of row that was never logged. It borrows from the same action: from the nearest
     * observations that were, or from all if they have no order. In an absorbing state the action no longer matters.
     */
    private static double borrowed(ChainLayout shape, Regression[][] kinds, int action, int column, boolean ordered) {
        int o = shape.observations();
        if (shape.absorbing().contains(column)) {
            return Arrays.stream(kinds)
                    .map(ofAction -> ofAction[column])
                    .filter(lender -> !shape.hidden() && lender.count() > 0)
                    .mapToDouble(Regression::mean)
                    .findFirst()
                    .orElse(0);
        }
        double sum = 0;
        double count = 0;
        for (int distance = 1; distance < o && !(ordered && count > 0); distance++) {
            for (int other : new int[] {column - distance, column + distance}) {
                if (other >= 0 && other < o && !shape.absorbing().contains(other)) {
                    Regression lender = kinds[action][other];
                    sum += lender.count() * lender.mean();
                    count += lender.count();
                }
            }
        }
        return count > 0 ? sum / count : 0;
    }
}
