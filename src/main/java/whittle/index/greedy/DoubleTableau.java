package whittle.index.greedy;

import java.util.ArrayList;
import java.util.List;
import whittle.numeric.PlainKernels;

/** A tableau in doubles. It keeps the column c of every step, from which any column of X can be brought up to date. */
abstract class DoubleTableau extends Tableau {
    final List<Step> history = new ArrayList<>();
    private double subsidy;

    // Steps are never compared, and their columns are too large to copy.
    @SuppressWarnings("ArrayRecordComponent")
    record Step(int state, double[] column) {}

    DoubleTableau(double[] work, double[] reward, double subsidy) {
        super(work, reward);
        this.subsidy = subsidy;
    }

    /** A copy of X[.][state] under the present policy. */
    abstract double[] column(int state);

    /**
     * The pivot that makes a state s active, from its present column of X. Signs are reversed to make it passive.
     *
     * <pre>c = X[.][s] / (1 - X[s][s]);    A += A[s] c;    W += W[s] c</pre>
     *
     * <p>The rest of the pivot, X += c X[s][.], is put off until a column is needed. Returns c.
     */
    final double[] step(int state, boolean activate, double[] column) {
        double sign = activate ? 1 : -1;
        double scale = sign / (1 - sign * column[state]);
        for (int i = 0; i < column.length; i++) {
            column[i] *= scale;
        }
        history.add(new Step(state, column));
        PlainKernels.addOne(column, work[state], work, 0, work.length);
        PlainKernels.addOne(column, reward[state], reward, 0, work.length);
        return column;
    }

    /** Applies a range of the steps to a column. */
    final double[] replay(double[] column, int from, int to) {
        // Four steps share a pass over the column, so their factors are found first.
        double[][] columns = new double[4][];
        double[] factors = new double[4];
        int count = 0;
        for (Step step : history.subList(from, to)) {
            double factor = column[step.state()];
            for (int k = 0; k < count; k++) {
                factor += factors[k] * columns[k][step.state()];
            }
            if (factor != 0) {
                columns[count] = step.column();
                factors[count++] = factor;
            }
            if (count == factors.length) {
                PlainKernels.addCombination(columns, factors, count, column, 0, column.length);
                count = 0;
            }
        }
        PlainKernels.addCombination(columns, factors, count, column, 0, column.length);
        return column;
    }

    @Override
    final Tableau fork() {
        return new Fork(this);
    }

    @Override
    final double roundoff() {
        return 0x1p-53;
    }

    @Override
    final boolean crossesAbove(int first, int second) {
        double difference = reward[first] / work[first] - reward[second] / work[second];
        return difference > 0 || (difference == 0 && first < second);
    }

    @Override
    final double moveTo(int state) {
        subsidy = reward[state] / work[state];
        return subsidy;
    }

    @Override
    final double advantage(int state) {
        return reward[state] - subsidy * work[state];
    }

    /** Copies only the columns that it pivots on, so m steps take n m^2 operations. */
    private static final class Fork extends DoubleTableau {
        private final DoubleTableau parent;

        Fork(DoubleTableau parent) {
            super(parent.work.clone(), parent.reward.clone(), parent.subsidy);
            this.parent = parent;
        }

        @Override
        double[] column(int state) {
            return replay(parent.column(state), 0, history.size());
        }

        @Override
        double[] pivot(int state, boolean activate) {
            return step(state, activate, column(state));
        }
    }
}
