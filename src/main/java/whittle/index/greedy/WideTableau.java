package whittle.index.greedy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import whittle.model.Progress;
import whittle.numeric.Parallel;

/**
 * The tableau in fixed point with hundreds of bits, laid out as {@link ExactTableau} is. It takes up to 2.5 n^3 operations
 * of about a quarter of a microsecond, and skips the zeros, of which a multichain arm usually has many.
 */
final class WideTableau implements Tableau {
    private final int size;
    private final int bits;

    /** The rewards are held times 2 to this power, so that small ones keep their digits. */
    private final int rewardShift;

    private final BigInteger[][] rows;
    private final boolean[] active;
    private final double[] work;
    private final double[] reward;
    private final Budget budget;
    private BigInteger subsidy = BigInteger.ZERO;

    /** Hears of the operations that are about to be done, and may throw. */
    @FunctionalInterface
    interface Budget {
        void spend(long operations);
    }

    WideTableau(DecimalArm arm, int bits, Budget budget, Progress progress) {
        this.bits = bits;
        this.budget = budget;
        size = arm.size();
        rewardShift = Math.max(0, -Math.getExponent(arm.finite().ordinaryScale()));
        rows = new BigInteger[2 * size][size + 2];
        active = new boolean[size];
        work = new double[size];
        reward = new double[size];
        for (int i = 0; i < rows.length; i++) {
            progress.checkCancelled();
            BigDecimal[] equation = arm.equation(i % size, i < size);
            for (int j = 0; j < size + 2; j++) {
                rows[i][j] = equation[j].signum() == 0
                        ? BigInteger.ZERO
                        : equation[j]
                                .multiply(
                                        new BigDecimal(BigInteger.ONE.shiftLeft(j == size ? bits + rewardShift : bits)))
                                .divide(equation[size + 2], 0, RoundingMode.HALF_EVEN)
                                .toBigInteger();
            }
        }
        for (int state = size - 1; state >= 0; state--) {
            progress.step(1 - (double) state / size, "Finding the limit of the indices");
            eliminate(size + state, state, size + state);
        }
        round();
    }

    private WideTableau(WideTableau parent) {
        size = parent.size;
        bits = parent.bits;
        rewardShift = parent.rewardShift;
        rows = Arrays.stream(parent.rows, 0, size).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
        active = parent.active.clone();
        work = parent.work.clone();
        reward = parent.reward.clone();
        budget = parent.budget;
        subsidy = parent.subsidy;
    }

    @Override
    public Tableau fork() {
        return new WideTableau(this);
    }

    private BigInteger times(BigInteger a, BigInteger b) {
        return a.multiply(b).shiftRight(bits);
    }

    /** Exchanges a row for the equation that a column stands for, in the given number of first rows. */
    private void eliminate(int pivotRow, int column, int count) {
        BigInteger[] source = rows[pivotRow];
        BigInteger inverse = BigInteger.ONE.shiftLeft(2 * bits).divide(source[column]);
        int[] filled = IntStream.range(0, size + 2)
                .filter(j -> source[j].signum() != 0)
                .toArray();
        int[] reached = IntStream.range(0, count)
                .filter(i -> i != pivotRow && rows[i][column].signum() != 0)
                .toArray();
        long operations = (long) filled.length * reached.length;
        budget.spend(operations);
        for (int j : filled) {
            source[j] = j == column ? inverse : times(source[j], inverse).negate();
        }
        Parallel.forEach(reached.length, operations < 2000 ? 1 : Parallel.CORES, k -> {
            BigInteger[] row = rows[reached[k]];
            BigInteger factor = row[column];
            row[column] = BigInteger.ZERO;
            for (int j : filled) {
                row[j] = row[j].add(times(factor, source[j]));
            }
        });
    }

    private static double rounded(BigInteger number, int shift) {
        int dropped = Math.max(0, number.bitLength() - 80);
        return Math.scalb(number.shiftRight(dropped).doubleValue(), dropped - shift);
    }

    private void round() {
        for (int i = 0; i < size; i++) {
            reward[i] = (active[i] ? -1 : 1) * rounded(rows[i][size], bits + rewardShift);
            work[i] = (active[i] ? -1 : 1) * rounded(rows[i][size + 1], bits);
        }
    }

    private BigInteger ratio(int state) {
        return rows[state][size].shiftLeft(bits).divide(rows[state][size + 1]);
    }

    @Override
    public double roundoff() {
        return Math.scalb(4.0, -bits);
    }

    @Override
    public double[] initialNorms() {
        double[] norms = new double[size];
        Arrays.setAll(
                norms,
                i -> Arrays.stream(rows[i], 0, size)
                        .mapToDouble(cell -> Math.abs(rounded(cell, bits)))
                        .sum());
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
        return ratio(first).compareTo(ratio(second)) > 0;
    }

    @Override
    public double moveTo(int state) {
        subsidy = ratio(state);
        return rounded(subsidy, bits + rewardShift);
    }

    @Override
    public double advantage(int state) {
        return (active[state] ? -1 : 1)
                * rounded(rows[state][size].subtract(times(subsidy, rows[state][size + 1])), bits + rewardShift);
    }

    @Override
    public double[] pivot(int state, boolean activate) {
        eliminate(state, state, size);
        active[state] = activate;
        round();
        double[] column = new double[size];
        Arrays.setAll(column, i -> rounded(rows[i][state], bits) - (i == state ? 1 : 0));
        return column;
    }
}
