package whittle.index.greedy;

import java.util.Arrays;
import java.util.stream.IntStream;
import whittle.belief.Components;
import whittle.belief.FiniteArm;
import whittle.model.Limits;
import whittle.model.Progress;
import whittle.numeric.ColumnBlock;
import whittle.numeric.Kernels;
import whittle.numeric.PlainKernels;

/**
 * The tableau in doubles, as one blocked elimination: n^3 operations and 8 n^2 bytes.
 *
 * <p>Within a block, a step computes only the column of X that it needs. The rank-one updates of the block then reach
 * the columns of the passive states as one matrix product. Every row is kept, since the verdicts need active states too.
 * The column of an active state is left behind, and is rebuilt from the later steps in O(n^2) if the state rests again.
 */
public final class BlockedTableau extends DoubleTableau {
    private final int size;
    private final int rows;
    private final double[] passiveReward;

    /** The first columns are those of the passive states, as they were when the block began. */
    private final double[][] x;

    private final int[] stateAt;
    private final int[] placeOf;
    private int passive;

    private final double[][] steps;
    private final double[][] merged;
    private final int[] pivots;

    /** The columns of L^-1; see {@link #endBlock}. */
    private final double[][] inverse;

    private final double[] factors;
    private final ColumnBlock panel;
    private int pending;

    private BlockedTableau(FiniteArm arm, Kernels kernels, double[][] x, int block) {
        super(new double[x[0].length], new double[x[0].length], 0);
        this.x = x;
        size = arm.size();
        rows = x[0].length;
        passive = size;
        stateAt = new int[size];
        placeOf = new int[size];
        steps = new double[block][];
        merged = new double[block][rows];
        pivots = new int[block];
        inverse = new double[block][block];
        factors = new double[block];
        panel = new ColumnBlock(kernels, rows, block);
        // With no state active, A = 1 and W = r1 - r0 + X r0. The rows of X sum to 0, so a constant in r0 drops out.
        passiveReward = new double[size];
        for (int i = 0; i < size; i++) {
            stateAt[i] = i;
            placeOf[i] = i;
            work[i] = 1;
            reward[i] = arm.gain(i);
            passiveReward[i] = arm.passiveReward().get(i) - arm.passiveReward().get(0);
        }
        PlainKernels.addCombination(x, passiveReward, size, reward, 0, rows);
    }

    /** The components are those of the passive chain. */
    static BlockedTableau of(
            FiniteArm arm, Components components, double discount, Kernels kernels, Progress progress) {
        requireMemory(arm.size(), components.largest());
        return of(arm, components, kernels, InitialTableau.of(arm, components, discount, kernels, progress));
    }

    /** From X with every state passive, which it keeps. */
    static BlockedTableau of(FiniteArm arm, Components components, Kernels kernels, double[][] x) {
        int n = arm.size();
        // Wide blocks make the products efficient. In a sparse chain, narrow ones leave more columns untouched.
        int block = Math.min(n, 2 * components.largest() > n && n > 1000 ? 72 : 24);
        return new BlockedTableau(arm, kernels, x, block);
    }

    /** For X, and for the largest strongly connected part of the passive chain. */
    public static void requireMemory(double states, double connected) {
        Limits.requireMemory(
                8 * (states * states + connected * connected),
                "Adaptive greedy on " + (long) states + " states",
                "index.method",
                "Choose sweep or auto, or lower index.maxBeliefs.");
    }

    @Override
    double[] initialNorms() {
        double[] norms = new double[size];
        for (int j = 0; j < size; j++) {
            if (passiveReward[j] != 0) {
                addSizes(x[j], norms);
            }
        }
        return norms;
    }

    private static void addSizes(double[] column, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += Math.abs(column[i]);
        }
    }

    @Override
    double[] column(int state) {
        boolean held = placeOf[state] < passive && stateAt[placeOf[state]] == state;
        return held
                ? replay(x[placeOf[state]].clone(), history.size() - pending, history.size())
                : rebuilt(lastStep(state), history.size());
    }

    @Override
    double[] pivot(int state, boolean activate) {
        if (pending == steps.length) {
            endBlock();
        }
        double[] column = activate ? takeColumn(state) : restoreColumn(state).clone();
        catchUp(column, state);
        pivots[pending] = state;
        steps[pending++] = column;
        return step(state, activate, column);
    }

    private double[] takeColumn(int state) {
        int place = placeOf[state];
        double[] column = x[place];
        put(stateAt[--passive], x[passive], place);
        return column;
    }

    private void put(int state, double[] column, int place) {
        x[place] = column;
        stateAt[place] = state;
        placeOf[state] = place;
    }

    /** Returns an active state's column to the passive ones. */
    private double[] restoreColumn(int state) {
        // Each step beyond the first of a state keeps one more column.
        requireMemory(size, Math.sqrt((double) size * (history.size() + passive - size)));
        int last = lastStep(state);
        if (last >= history.size() - pending) {
            endBlock();
        }
        double[] column = rebuilt(last, history.size() - pending);
        put(state, column, passive++);
        return column;
    }

    private int lastStep(int state) {
        int last = history.size() - 1;
        while (history.get(last).state() != state) {
            last--;
        }
        return last;
    }

    /** The column of the state that a step activated, after so many steps. Just after its own, it was that step's c. */
    private double[] rebuilt(int step, int after) {
        return replay(history.get(step).column().clone(), step + 1, after);
    }

    /** Applies the earlier steps of the block to the column of its newest pivot. */
    private void catchUp(double[] column, int pivot) {
        int k = pending;
        inverse[k][k] = 1;
        Arrays.fill(factors, 0);
        for (int j = 0; j < k; j++) {
            inverse[j][k] = 0;
            for (int i = j; i < k; i++) {
                inverse[j][k] += inverse[j][i] * steps[i][pivot];
            }
            PlainKernels.addOne(inverse[j], column[pivots[j]], factors, j, k);
        }
        PlainKernels.addCombination(steps, factors, k, column, 0, rows);
    }

    private void endBlock() {
        // X += C L^-1 X[pivots][.], where L = I - the part of C[pivots][.] below the diagonal.
        panel.load(steps, pending, 0, rows);
        for (double[] column : merged) {
            Arrays.fill(column, 0);
        }
        panel.addTo(merged, 0, pending, 1, inverse, IntStream.range(0, pending).toArray());
        panel.load(merged, pending, 0, rows);
        panel.addTo(x, 0, passive, 1, x, pivots);
        pending = 0;
    }
}
