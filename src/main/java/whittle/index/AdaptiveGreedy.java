package whittle.index;

import java.util.Arrays;
import whittle.belief.FiniteArm;
import whittle.model.InvalidInputException;
import whittle.model.Limits;
import whittle.model.Problem;
import whittle.model.Progress;
import whittle.model.Values;

/**
 * The adaptive greedy algorithm as one blocked elimination: n^3 operations and 8 n^2 bytes.
 *
 * <p>Within a block, a step computes only the column of X that it needs. The rank-one updates of the block then reach
 * the columns of the passive states as one matrix product. Every row is kept, since the verdicts need active states too.
 */
final class AdaptiveGreedy {
    private final int size;
    private final int rows;
    private final Kernels kernels;
    private final GreedyVerdict verdict;
    private final double[][] x;
    private final double[] work;
    private final double[] reward;

    /** The passive states, in the order of the columns of x, and then the active ones. */
    private final int[] states;

    private final double[] indices;
    private final double[] workAtIndex;
    private int passive;

    private AdaptiveGreedy(FiniteArm arm, double discount, Kernels kernels, double[][] x) {
        this.kernels = kernels;
        this.x = x;
        size = arm.size();
        rows = Kernels.padded(size);
        passive = size;
        verdict = new GreedyVerdict(arm.rewardScale(), discount);
        states = new int[size];
        indices = new double[size];
        workAtIndex = new double[size];
        work = new double[rows];
        reward = new double[rows];
        // With no state active, A = 1 and W = r1 - r0 + X r0. The rows of X sum to 0, so a constant in r0 drops out.
        double[] passiveReward = new double[size];
        for (int i = 0; i < size; i++) {
            states[i] = i;
            work[i] = 1;
            reward[i] = arm.gain(i);
            passiveReward[i] = arm.passiveReward().get(i) - arm.passiveReward().get(0);
        }
        PlainKernels.addCombination(x, passiveReward, size, reward, 0, rows);
    }

    static IndexResult solve(FiniteArm arm, double discount, Progress progress) {
        return solve(arm, discount, Kernels.forWork(Math.pow(arm.size(), 3)), progress);
    }

    static IndexResult solve(FiniteArm arm, double discount, Kernels kernels, Progress progress) {
        Components components = new Components(arm.passive());
        double n = arm.size();
        double dense = components.largest();
        requireMemory(n, dense);
        double setUp = 2.7 * dense * dense / (2.7 * dense * dense + n * n);
        double[][] x = InitialTableau.of(arm, components, discount, kernels, progress.stage(0, setUp));
        // Wide blocks make the products efficient. In a sparse chain, narrow ones leave more columns untouched.
        int block = Math.min(arm.size(), dense > n / 2 && n > 1000 ? 72 : 24);
        return new AdaptiveGreedy(arm, discount, kernels, x).eliminate(block, progress.stage(setUp, 1));
    }

    /** For X, and for the largest strongly connected part of the passive chain. */
    static void requireMemory(double states, double connected) {
        Limits.requireMemory(
                8 * (states * states + connected * connected),
                "Adaptive greedy on " + (long) states + " states",
                "index.method",
                "Choose sweep or auto, or lower index.maxBeliefs.");
    }

    private IndexResult eliminate(int block, Progress progress) {

        double[][] steps = new double[block][];
        double[][] merged = new double[block][rows];
        int[] pivots = new int[block];
        double[][] inverse = new double[block][block];
        double[] factors = new double[block];
        Panel panel = new Panel(kernels, rows, block);
        while (passive > 0) {
            progress.step(1 - Math.pow((double) passive / size, 2), "Adaptive greedy");
            int count = Math.min(block, passive);
            for (int k = 0; k < count; k++) {
                pivots[k] = activateNext();
                steps[k] = stepColumn(pivots, k, steps, inverse, factors);
                // A += A[s] c;  W += W[s] c
                PlainKernels.addOne(steps[k], work[pivots[k]], work, 0, rows);
                PlainKernels.addOne(steps[k], reward[pivots[k]], reward, 0, rows);
            }
            // X += C L^-1 X[pivots][.], where L = I - the part of C[pivots][.] below the diagonal.
            panel.load(steps, count, 0, rows);
            for (double[] column : merged) {
                Arrays.fill(column, 0);
            }
            panel.addTo(merged, 0, count, (k, j) -> inverse[k][j]);
            panel.load(merged, count, 0, rows);
            panel.addTo(x, 0, passive, (k, j) -> x[j][pivots[k]]);
        }
        return verdict.result(Values.of(indices), Values.of(workAtIndex));
    }

    /** Moves the passive state with the largest W/A to the active side, and returns it. */
    private int activateNext() {
        int best = -1;
        double index = Double.NEGATIVE_INFINITY;
        for (int place = 0; place < passive; place++) {
            int state = states[place];
            double ratio = reward[state] / work[state];
            if (ratio >= index
                    && work[state] > GreedyVerdict.LEAST_WORK
                    && (ratio > index || (best >= 0 && state < states[best]))) {
                index = ratio;
                best = place;
            }
        }
        if (best < 0) {
            // Some passive state has positive marginal work in exact arithmetic.
            throw new InvalidInputException(Problem.of(
                    "discount", "is too close to 1: rounding has swamped the marginal work of this arm. Lower it."));
        }
        int state = states[best];
        verdict.check(states, passive, work, reward, state, index);
        indices[state] = index;
        workAtIndex[state] = work[state];
        passive--;
        states[best] = states[passive];
        states[passive] = state;
        double[] column = x[best];
        x[best] = x[passive];
        x[passive] = column;
        return state;
    }

    /** c = X[.][s] / (1 - X[s][s]) for the newest pivot s, with the earlier steps of the block applied first. */
    private double[] stepColumn(int[] pivots, int k, double[][] steps, double[][] inverse, double[] factors) {
        double[] column = x[passive];
        int pivot = pivots[k];
        Arrays.fill(inverse[k], 0);
        inverse[k][k] = 1;
        for (int i = 0; i < k; i++) {
            PlainKernels.addOne(inverse[i], steps[i][pivot], inverse[k], 0, i + 1);
            double sum = column[pivots[i]];
            for (int j = 0; j < i; j++) {
                sum += inverse[i][j] * column[pivots[j]];
            }
            factors[i] = sum;
        }
        PlainKernels.addCombination(steps, factors, k, column, 0, rows);
        double scale = 1 / (1 - column[pivot]);
        for (int i = 0; i < rows; i++) {
            column[i] *= scale;
        }
        return column;
    }
}
