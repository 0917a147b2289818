package whittle.index.greedy;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import whittle.belief.FiniteActions;
import whittle.belief.FiniteArm;
import whittle.model.Progress;
import whittle.numeric.ColumnBlock;
import whittle.numeric.Kernels;
import whittle.numeric.PlainKernels;

/**
 * The rows of a {@link FullTableau} in doubles, for an arm with a list of actions. They begin as T = I - X for each action. A
 * pivot on the row p of state s is
 *
 * <pre>c = -(T[.][s] + e_p) / T[p][s];    T[.][s] = -e_p;    T += c T[p][.],  and likewise W and A</pre>
 *
 * <p>A state pivots several times, so unlike the {@link BlockedTableau} it keeps every column. The updates of a block of
 * pivots reach them as one matrix product.
 */
final class ActionTableau extends DoubleTableau {
    private static final int BLOCK = 32;

    private final int size;
    private final double[][] columns;
    private final double[] norms;
    private final ColumnBlock panel;
    private final double[][] steps;
    private final int[] pivots;

    /** For each column, the first step of the block that it lacks, and its factor for each step. */
    private final int[] firstLacking;

    private final double[][] factors;
    private int pending;

    /** @param start gives X for the rest and one other action */
    ActionTableau(
            DecimalArm arm, BiFunction<FiniteArm, Progress, double[][]> start, Kernels kernels, Progress progress) {
        super(new double[arm.rows()], new double[arm.rows()], 0);
        size = arm.size();
        int block = Math.min(BLOCK, size);
        columns = new double[size][Kernels.padded(arm.rows())];
        norms = new double[arm.rows()];
        panel = new ColumnBlock(kernels, columns[0].length, block);
        steps = new double[block][];
        pivots = new int[block];
        firstLacking = new int[size];
        factors = new double[size][block];
        FiniteActions actions = arm.actions();
        double share = 1.0 / (actions.actions() - 1);
        for (int action = 1; action < actions.actions(); action++) {
            FiniteArm pair = actions.pair(action);
            fill((action - 1) * size, pair, start.apply(pair, progress.stage((action - 1) * share, action * share)));
            Arrays.fill(
                    work, (action - 1) * size, action * size, actions.costs().get(action));
        }
    }

    // At rest, W = r - r0 + X r0. The rows of X sum to 0, so a constant in r0 drops out.
    private void fill(int first, FiniteArm pair, double[][] x) {
        for (int j = 0; j < size; j++) {
            double resting = pair.passiveReward().get(j) - pair.passiveReward().get(0);
            reward[first + j] += pair.gain(j);
            for (int i = 0; i < size; i++) {
                columns[j][first + i] = -x[j][i];
                reward[first + i] += x[j][i] * resting;
                norms[first + i] += resting == 0 ? 0 : Math.abs(x[j][i]);
            }
            columns[j][first + j] += 1;
        }
    }

    @Override
    double[] initialNorms() {
        return norms;
    }

    @Override
    double[] column(int state) {
        double[] column = columns[state].clone();
        PlainKernels.addCombination(steps, factors(state), pending, column, 0, column.length);
        return column;
    }

    /** What a column holds in the row of each pivot of the block, just before that pivot. */
    private double[] factors(int state) {
        double[] own = factors[state];
        Arrays.fill(own, 0);
        for (int k = firstLacking[state]; k < pending; k++) {
            double cell = columns[state][pivots[k]];
            for (int earlier = firstLacking[state]; earlier < k; earlier++) {
                cell += own[earlier] * steps[earlier][pivots[k]];
            }
            own[k] = cell;
        }
        return own;
    }

    @Override
    double[] pivot(int row, boolean activate) {
        if (pending == steps.length) {
            endBlock();
        }
        int state = row % size;
        double[] step = column(state);
        double scale = -1 / step[row];
        step[row] += 1;
        for (int i = 0; i < step.length; i++) {
            step[i] *= scale;
        }
        for (double[] side : new double[][] {work, reward}) {
            double own = side[row];
            PlainKernels.addOne(step, own, side, 0, side.length);
            side[row] = own * scale;
        }
        Arrays.fill(columns[state], 0);
        columns[state][row] = -1;
        firstLacking[state] = pending;
        pivots[pending] = row;
        steps[pending++] = step;
        return step;
    }

    private void endBlock() {
        Arrays.setAll(factors, this::factors);
        panel.load(steps, pending, 0, columns[0].length);
        panel.addTo(columns, 0, size, 1, factors, IntStream.range(0, pending).toArray());
        Arrays.fill(firstLacking, 0);
        pending = 0;
    }
}
