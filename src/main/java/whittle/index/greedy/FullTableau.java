package whittle.index.greedy;

import java.util.stream.IntStream;
import whittle.model.Progress;
import whittle.numeric.Linear;

/**
 * A tableau with more digits than doubles have, which brings every cell up to date in each pivot. It takes up to 2.5 n^3
 * operations. A subclass holds the cells and does the arithmetic.
 *
 * <p>A row expresses the equation of an action that its state does not take by the equations of the policy. What is left
 * of its reward and work, in the columns n and n + 1, are W and A, negated if the state of a plain arm is active. The rows begin
 * as the {@link DecimalArm#equation}s, where those of the rest follow the others until they enter the policy.
 */
abstract class FullTableau extends Tableau {
    final int size;
    final int height;
    private final boolean plain;

    /** The number of the equation in each row, and then of the policy's in each state. */
    private final int[] equations;

    FullTableau(DecimalArm arm) {
        super(new double[arm.rows()], new double[arm.rows()]);
        size = arm.size();
        height = arm.rows();
        plain = arm.listed() == null;
        equations = IntStream.range(0, height + size).toArray();
    }

    FullTableau(FullTableau parent) {
        super(parent.work.clone(), parent.reward.clone());
        size = parent.size;
        height = parent.height;
        plain = parent.plain;
        equations = parent.equations.clone();
    }

    /** Exchanges a row for the equation that a column stands for, in the given number of first rows. */
    abstract void eliminate(int pivotRow, int column, int count);

    /** A cell, rounded. Exact arithmetic is asked only for the last two columns. */
    abstract double cell(int row, int column);

    /** Brings the equations of the passive actions into the policy. */
    final void start(int reference, String activity, Progress progress) {
        for (int state = size - 1; state >= 0; state--) {
            progress.step(1 - (double) state / size, activity);
            if (state != reference) {
                eliminate(height + state, state, height + Math.max(state, reference + 1));
            }
        }
        // Only with the reference last is no pivot zero.
        if (reference != DecimalArm.NO_REFERENCE) {
            eliminate(height + reference, reference, height);
        }
        round();
    }

    final int equation(int row) {
        return equations[row];
    }

    /** What turns the reward and work of a row into W and A. */
    final int sign(int row) {
        return plain && equations[row] != row ? -1 : 1;
    }

    private void round() {
        for (int i = 0; i < height; i++) {
            reward[i] = sign(i) * cell(i, size);
            work[i] = sign(i) * cell(i, size + 1);
        }
    }

    @Override
    final double[] initialNorms() {
        return Linear.vector(
                roundoff() == 0 ? 0 : height,
                i -> IntStream.range(0, size)
                        .mapToDouble(j -> Math.abs(cell(i, j)))
                        .sum());
    }

    @Override
    final double[] pivot(int row, boolean activate) {
        int state = row % size;
        eliminate(row, state, height);
        int entering = equations[row];
        equations[row] = equations[height + state];
        equations[height + state] = entering;
        round();
        return Linear.vector(roundoff() == 0 ? 0 : height, i -> cell(i, state) - (i == row ? 1 : 0));
    }
}
