package whittle.index.greedy;

import java.util.stream.IntStream;
import whittle.model.Progress;
import whittle.numeric.Linear;

/**
 * A tableau with more digits than doubles have, which brings every cell up to date in each pivot. It takes up to 2.5 n^3
 * operations. A subclass holds the cells and does the arithmetic.
 *
 * <p>Row i expresses the equation of the action that state i does not take by the equations of the policy. What is left
 * of its reward and work, in the columns n and n + 1, are W and A, negated if the state is active. The rows begin as the
 * {@link DecimalArm#equation}s of the active actions, followed by those of the passive ones until these enter the policy.
 */
abstract class FullTableau extends Tableau {
    final int size;
    private final boolean[] active;

    FullTableau(int size) {
        super(new double[size], new double[size]);
        this.size = size;
        active = new boolean[size];
    }

    FullTableau(FullTableau parent) {
        super(parent.work.clone(), parent.reward.clone());
        size = parent.size;
        active = parent.active.clone();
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
                eliminate(size + state, state, size + Math.max(state, reference + 1));
            }
        }
        // Only with the reference last is no pivot zero.
        if (reference != DecimalArm.NO_REFERENCE) {
            eliminate(size + reference, reference, size);
        }
        round();
    }

    final boolean isActive(int state) {
        return active[state];
    }

    /** What turns the reward and work of a state's row into W and A. */
    final int sign(int state) {
        return active[state] ? -1 : 1;
    }

    private void round() {
        for (int i = 0; i < size; i++) {
            reward[i] = sign(i) * cell(i, size);
            work[i] = sign(i) * cell(i, size + 1);
        }
    }

    @Override
    final double[] initialNorms() {
        return Linear.vector(
                roundoff() == 0 ? 0 : size,
                i -> IntStream.range(0, size)
                        .mapToDouble(j -> Math.abs(cell(i, j)))
                        .sum());
    }

    @Override
    final double[] pivot(int state, boolean activate) {
        eliminate(state, state, size);
        active[state] = activate;
        round();
        return Linear.vector(roundoff() == 0 ? 0 : size, i -> cell(i, state) - (i == state ? 1 : 0));
    }
}
