package whittle.index.greedy;

import java.math.BigDecimal;
import java.util.Arrays;
import whittle.model.Progress;
import whittle.numeric.DoubleDouble;
import whittle.numeric.Parallel;

/** The tableau to about 32 digits, in 48 n^2 bytes. */
final class DoubleDoubleTableau extends FullTableau {
    private final double[][] high;
    private final double[][] low;
    private DoubleDouble subsidy = DoubleDouble.ONE;

    DoubleDoubleTableau(DecimalArm arm, Progress progress) {
        super(arm);
        high = new double[height + size][size + 2];
        low = new double[height + size][size + 2];
        for (int i = 0; i < high.length; i++) {
            progress.checkCancelled();
            BigDecimal[] equation = arm.equation(i);
            DoubleDouble sum = DoubleDouble.of(equation[size + 2]);
            for (int j = 0; j < size + 2; j++) {
                if (equation[j].signum() != 0) {
                    set(i, j, DoubleDouble.of(equation[j]).over(sum));
                }
            }
        }
        start(arm.reference(), "Solving again with 32 digits", progress);
    }

    private DoubleDoubleTableau(DoubleDoubleTableau parent) {
        super(parent);
        high = Arrays.stream(parent.high, 0, height).map(double[]::clone).toArray(double[][]::new);
        low = Arrays.stream(parent.low, 0, height).map(double[]::clone).toArray(double[][]::new);
        subsidy = parent.subsidy;
    }

    @Override
    Tableau fork() {
        return new DoubleDoubleTableau(this);
    }

    private DoubleDouble get(int row, int column) {
        return new DoubleDouble(high[row][column], low[row][column]);
    }

    private void set(int row, int column, DoubleDouble value) {
        high[row][column] = value.high();
        low[row][column] = value.low();
    }

    @Override
    void eliminate(int pivotRow, int column, int count) {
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

    @Override
    double cell(int row, int column) {
        return high[row][column];
    }

    private DoubleDouble ratio(int state) {
        return get(state, size).over(get(state, size + 1));
    }

    @Override
    double roundoff() {
        return 0x1p-102;
    }

    @Override
    boolean crossesAbove(int first, int second) {
        return ratio(first).minus(ratio(second)).high() > 0;
    }

    @Override
    double moveTo(int state) {
        subsidy = ratio(state);
        return subsidy.high();
    }

    @Override
    double advantage(int state) {
        return sign(state)
                * get(state, size).minus(subsidy.times(get(state, size + 1))).high();
    }
}
