package whittle.index.greedy;

import java.math.BigDecimal;
import java.util.Arrays;
import whittle.model.Progress;
import whittle.numeric.DoubleDouble;
import whittle.numeric.Parallel;

/** The tableau to about 32 digits, laid out as {@link ExactTableau} is: up to 2.5 n^3 operations, and 48 n^2 bytes. */
final class DoubleDoubleTableau implements Tableau {
    private final int size;
    private final double[][] high;
    private final double[][] low;
    private final boolean[] active;
    private final double[] work;
    private final double[] reward;
    private DoubleDouble subsidy = DoubleDouble.ONE;

    DoubleDoubleTableau(DecimalArm arm, Progress progress) {
        size = arm.size();
        high = new double[2 * size][size + 2];
        low = new double[2 * size][size + 2];
        active = new boolean[size];
        work = new double[size];
        reward = new double[size];
        for (int i = 0; i < high.length; i++) {
            progress.checkCancelled();
            BigDecimal[] equation = arm.equation(i % size, i < size);
            DoubleDouble sum = DoubleDouble.of(equation[size + 2]);
            for (int j = 0; j < size + 2; j++) {
                if (equation[j].signum() != 0) {
                    set(i, j, DoubleDouble.of(equation[j]).over(sum));
                }
            }
        }
        for (int state = size - 1; state >= 0; state--) {
            progress.step(1 - (double) state / size, "Solving again with 32 digits");
            if (state != arm.reference()) {
                eliminate(size + state, state, size + Math.max(state, arm.reference() + 1));
            }
        }
        // Only with the reference last is no pivot zero.
        if (arm.reference() != DecimalArm.NO_REFERENCE) {
            eliminate(size + arm.reference(), arm.reference(), size);
        }
        round();
    }

    private DoubleDoubleTableau(DoubleDoubleTableau parent) {
        size = parent.size;
        high = Arrays.stream(parent.high, 0, size).map(double[]::clone).toArray(double[][]::new);
        low = Arrays.stream(parent.low, 0, size).map(double[]::clone).toArray(double[][]::new);
        active = parent.active.clone();
        work = parent.work.clone();
        reward = parent.reward.clone();
        subsidy = parent.subsidy;
    }

    @Override
    public Tableau fork() {
        return new DoubleDoubleTableau(this);
    }

    private DoubleDouble get(int row, int column) {
        return new DoubleDouble(high[row][column], low[row][column]);
    }

    private void set(int row, int column, DoubleDouble value) {
        high[row][column] = value.high();
        low[row][column] = value.low();
    }

    /** Exchanges a row for the equation that a column stands for, in the given number of first rows. */
    private void eliminate(int pivotRow, int column, int count) {
        DoubleDouble inverse = DoubleDouble.ONE.over(get(pivotRow, column));
        for (int j = 0; j < size + 2; j++) {
            set(
                    pivotRow,
                    j,
                    j == column ? inverse : get(pivotRow, j).times(inverse).negated());
        }
        Parallel.forEach(count, size < 200 ? 1 : Parallel.CORES, i -> {
            DoubleDouble factor = get(i, column);
            if (i != pivotRow && factor.high() != 0) {
                set(i, column, new DoubleDouble(0, 0));
                factor.addMultiple(high[pivotRow], low[pivotRow], high[i], low[i]);
            }
        });
    }

    private void round() {
        for (int i = 0; i < size; i++) {
            reward[i] = active[i] ? -high[i][size] : high[i][size];
            work[i] = active[i] ? -high[i][size + 1] : high[i][size + 1];
        }
    }

    private DoubleDouble ratio(int state) {
        return get(state, size).over(get(state, size + 1));
    }

    @Override
    public double roundoff() {
        return 0x1p-102;
    }

    @Override
    public double[] initialNorms() {
        double[] norms = new double[size];
        Arrays.setAll(norms, i -> Arrays.stream(high[i], 0, size).map(Math::abs).sum());
        return norms;
    }

    @Override
    public double[] work() {
        return work;
    }

    @Override
    public double[] reward() {
        return reward;
    }

    @Override
    public boolean crossesAbove(int first, int second) {
        return ratio(first).minus(ratio(second)).high() > 0;
    }

    @Override
    public double moveTo(int state) {
        subsidy = ratio(state);
        return subsidy.high();
    }

    @Override
    public double advantage(int state) {
        double ofOtherAction =
                get(state, size).minus(subsidy.times(get(state, size + 1))).high();
        return active[state] ? -ofOtherAction : ofOtherAction;
    }

    @Override
    public double[] pivot(int state, boolean activate) {
        eliminate(state, state, size);
        active[state] = activate;
        round();
        double[] column = new double[size];
        for (int i = 0; i < size; i++) {
            column[i] = high[i][state] - (i == state ? 1 : 0);
        }
        return column;
    }
}
