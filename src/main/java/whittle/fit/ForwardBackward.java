package whittle.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The likelihood of histories under a hidden chain, and the expected counts behind each probability (Rabiner, 1989). A
 * step that shows o by its action's E, moves by its action's A and is followed by g - 1 epochs with no row has the matrix
 *
 * <pre>
 * T = diag(E[.][o]) A P0^(g - 1)
 * </pre>
 *
 * <p>A pass adds up, for each kind of step, the derivative S of the log-likelihood by T, at 3 M^2 operations a row. A
 * count is then its probability times the derivative by it. One thread at a time.
 */
final class ForwardBackward implements Likelihood {
    /** Smaller chains are padded to this size, whose loops are written out. */
    private static final int SMALL = 3;

    private static final double TINY = 1e-150;

    private final ChainLayout shape;
    private final ObservationSequences histories;
    private final int m;
    private final double[] matrices;
    private final double[] slopes;
    /** For each row of one history, its belief before the observation, and 1 over the chance of that. */
    private final double[] beliefs;

    private final double[] scales;
    private final DMatrixRMaj[] powers;

    /** Hears the chance of each state at a row, given its whole history. */
    @FunctionalInterface
    interface Posterior {
        void at(int row, double weight, double[] chances);
    }

    ForwardBackward(ChainLayout shape, ObservationSequences histories) {
        this.shape = shape;
        this.histories = histories;
        m = Math.max(SMALL, shape.states());
        matrices = new double[histories.steps.size() * m * m];
        slopes = new double[matrices.length];
        int longest = IntStream.range(0, histories.count())
                .map(k -> histories.starts[k + 1] - histories.starts[k])
                .max()
                .orElse(0);
        beliefs = new double[(longest + 1) * m];
        scales = new double[longest];
        powers = new DMatrixRMaj
                [Math.max(
                        1,
                        histories.steps.stream()
                                .mapToInt(ObservationSequences.Step::gap)
                                .max()
                                .orElse(0))];
        Arrays.setAll(powers, k -> CommonOps_DDRM.identity(shape.states()));
    }

    @Override
    public double pass(double[] chain, double[] counts) {
        prepare(chain);
        Arrays.fill(counts, 0);
        double logLikelihood = 0;
        double[] future = new double[m];
        for (int k = 0; k < histories.count(); k++) {
            double weight = histories.weights[k];
            if (weight > 0) {
                logLikelihood += weight * forward(k, chain);
                Arrays.fill(future, weight);
                backward(histories.starts[k], histories.starts[k], histories.starts[k + 1], future);
                for (int i = 0; histories.starts[k + 1] > histories.starts[k] && i < shape.states(); i++) {
                    counts[i] += chain[i] * future[i];
                }
            }
        }
        count(chain, counts);
        return logLikelihood;
    }

    void posteriors(double[] chain, Posterior listener) {
        prepare(chain);
        double[] future = new double[m];
        double[] chances = new double[shape.states()];
        for (int k = 0; k < histories.count(); k++) {
            int first = histories.starts[k];
            if (histories.weights[k] > 0) {
                forward(k, chain);
                Arrays.fill(future, 1);
                for (int row = histories.starts[k + 1] - 1; row >= first; row--) {
                    backward(first, row, row + 1, future);
                    for (int i = 0; i < chances.length; i++) {
                        chances[i] = beliefs[(row - first) * m + i] * future[i];
                    }
                    listener.at(row, histories.weights[k], chances);
                }
            }
        }
    }

    /** By action. */
    private DMatrixRMaj[] moves(double[] chain) {
        int n = shape.states();
        return IntStream.range(0, shape.actions())
                .map(shape::transition)
                .mapToObj(start -> DMatrixRMaj.wrap(n, n, Arrays.copyOfRange(chain, start, start + n * n)))
                .toArray(DMatrixRMaj[]::new);
    }

    private double shown(double[] chain, ObservationSequences.Step step, int state) {
        return step.observation() == Log.UNSEEN
                ? 1
                : chain[shape.emission(step.action()) + state * shape.observations() + step.observation()];
    }

    private void prepare(double[] chain) {
        DMatrixRMaj[] moves = moves(chain);
        DMatrixRMaj resting = moves[0];
        for (int k = 1; k < powers.length; k++) {
            CommonOps_DDRM.mult(powers[k - 1], resting, powers[k]);
        }
        DMatrixRMaj product = resting.createLike();
        for (int s = 0; s < histories.steps.size(); s++) {
            ObservationSequences.Step step = histories.steps.get(s);
            DMatrixRMaj moved = step.gap() == 0
                    ? powers[0]
                    : CommonOps_DDRM.mult(moves[step.action()], powers[step.gap() - 1], product);
            for (int i = 0; i < shape.states(); i++) {
                for (int j = 0; j < shape.states(); j++) {
                    matrices[(s * m + i) * m + j] = shown(chain, step, i) * moved.get(i, j);
                }
            }
        }
        Arrays.fill(slopes, 0);
    }

    private double forward(int history, double[] chain) {
        System.arraycopy(chain, 0, beliefs, 0, shape.states());
        int first = histories.starts[history];
        double log = 0;
        double product = 1;
        for (int t = 0; t < histories.starts[history + 1] - first; t++) {
            double chance = m == SMALL
                    ? forwardSmall(t, histories.rows[first + t] * m * m)
                    : forwardAny(t, histories.rows[first + t] * m * m);
            product *= chance;
            // A logarithm costs more than the rest of a row.
            if (product < TINY) {
                log += StrictMath.log(product);
                product = 1;
            }
        }
        return log + StrictMath.log(product);
    }

    private double forwardSmall(int t, int at) {
        double a = beliefs[3 * t];
        double b = beliefs[3 * t + 1];
        double c = beliefs[3 * t + 2];
        double x = a * matrices[at] + b * matrices[at + 3] + c * matrices[at + 6];
        double y = a * matrices[at + 1] + b * matrices[at + 4] + c * matrices[at + 7];
        double z = a * matrices[at + 2] + b * matrices[at + 5] + c * matrices[at + 8];
        double scale = 1 / (x + y + z);
        scales[t] = scale;
        beliefs[3 * t + 3] = x * scale;
        beliefs[3 * t + 4] = y * scale;
        beliefs[3 * t + 5] = z * scale;
        return x + y + z;
    }

    private double forwardAny(int t, int at) {
        double chance = 0;
        for (int j = 0; j < m; j++) {
            double sum = 0;
            for (int i = 0; i < m; i++) {
                sum += beliefs[t * m + i] * matrices[at + i * m + j];
            }
            beliefs[(t + 1) * m + j] = sum;
            chance += sum;
        }
        scales[t] = 1 / chance;
        for (int j = 0; j < m; j++) {
            beliefs[(t + 1) * m + j] *= scales[t];
        }
        return chance;
    }

    /** Takes the scaled chance of the future, by state, back over some rows of the history that begins at the first. */
    private void backward(int first, int from, int to, double[] future) {
        if (m == SMALL) {
            backwardSmall(first, from, to, future);
            return;
        }
        double[] later = new double[m];
        for (int row = to - 1; row >= from; row--) {
            int at = histories.rows[row] * m * m;
            for (int j = 0; j < m; j++) {
                later[j] = future[j] * scales[row - first];
            }
            for (int i = 0; i < m; i++) {
                double belief = beliefs[(row - first) * m + i];
                double sum = 0;
                for (int j = 0; j < m; j++) {
                    slopes[at + i * m + j] += belief * later[j];
                    sum += matrices[at + i * m + j] * later[j];
                }
                future[i] = sum;
            }
        }
    }

    private void backwardSmall(int first, int from, int to, double[] future) {
        for (int row = to - 1; row >= from; row--) {
            int t = row - first;
            double x = future[0] * scales[t];
            double y = future[1] * scales[t];
            double z = future[2] * scales[t];
            int at = 9 * histories.rows[row];
            future[0] = backwardRow(at, beliefs[3 * t], x, y, z);
            future[1] = backwardRow(at + 3, beliefs[3 * t + 1], x, y, z);
            future[2] = backwardRow(at + 6, beliefs[3 * t + 2], x, y, z);
        }
    }

    private double backwardRow(int at, double belief, double x, double y, double z) {
        slopes[at] += belief * x;
        slopes[at + 1] += belief * y;
        slopes[at + 2] += belief * z;
        return matrices[at] * x + matrices[at + 1] * y + matrices[at + 2] * z;
    }

    // With W = diag(E[.][o]) S, the derivative by A is W (P0^(g - 1))', and that by the power is A' W.
    private void count(double[] chain, double[] counts) {
        int n = shape.states();
        DMatrixRMaj[] moves = moves(chain);
        DMatrixRMaj resting = moves[0];
        DMatrixRMaj[] byMove = new DMatrixRMaj[moves.length];
        Arrays.setAll(byMove, action -> resting.createLike());
        DMatrixRMaj weighted = resting.createLike();
        DMatrixRMaj[] byPower = new DMatrixRMaj[powers.length];
        Arrays.setAll(byPower, k -> resting.createLike());
        for (int s = 0; s < histories.steps.size(); s++) {
            ObservationSequences.Step step = histories.steps.get(s);
            for (int i = 0; i < n; i++) {
                double visits = 0;
                for (int j = 0; j < n; j++) {
                    visits += slopes[(s * m + i) * m + j] * matrices[(s * m + i) * m + j];
                    weighted.set(i, j, shown(chain, step, i) * slopes[(s * m + i) * m + j]);
                }
                if (step.observation() != Log.UNSEEN) {
                    counts[shape.emission(step.action()) + i * shape.observations() + step.observation()] += visits;
                }
            }
            if (step.gap() > 0) {
                CommonOps_DDRM.multAddTransB(weighted, powers[step.gap() - 1], byMove[step.action()]);
                CommonOps_DDRM.multAddTransA(moves[step.action()], weighted, byPower[step.gap() - 1]);
            }
        }
        for (int k = powers.length - 1; k > 0; k--) {
            CommonOps_DDRM.multAddTransA(powers[k - 1], byPower[k], byMove[0]);
            CommonOps_DDRM.multAddTransB(byPower[k], resting, byPower[k - 1]);
        }
        for (int action = 0; action < moves.length; action++) {
            for (int at = 0; at < n * n; at++) {
                counts[shape.transition(action) + at] += moves[action].get(at) * byMove[action].get(at);
            }
        }
    }
}
