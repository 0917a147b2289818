package whittle.index.greedy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import whittle.model.Progress;
import whittle.numeric.Parallel;

/**
 * The tableau in fixed point with hundreds of bits. An operation takes about a quarter of a microsecond. It skips the zeros,
 * of which a multichain arm usually has many.
 */
final class WideTableau extends FullTableau {
    private final int bits;

    /** The rewards are held times 2 to this power, so that small ones keep their digits. */
    private final int rewardShift;

    private final BigInteger[][] rows;

    /** Hears of the operations that are about to be done, and may throw. */
    private final LongConsumer budget;

    private BigInteger subsidy = BigInteger.ZERO;

    WideTableau(DecimalArm arm, int bits, LongConsumer budget, Progress progress) {
        super(arm);
        this.bits = bits;
        this.budget = budget;
        rewardShift = Math.max(0, -Math.getExponent(arm.ordinaryScale()));
        rows = new BigInteger[height + size][size + 2];
        for (int i = 0; i < rows.length; i++) {
            progress.checkCancelled();
            BigDecimal[] equation = arm.equation(i);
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
        start(arm.reference(), "Finding the limit of the indices", progress);
    }

    private WideTableau(WideTableau parent) {
        super(parent);
        bits = parent.bits;
        rewardShift = parent.rewardShift;
        rows = Arrays.stream(parent.rows, 0, height).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
        budget = parent.budget;
        subsidy = parent.subsidy;
    }

    @Override
    Tableau fork() {
        return new WideTableau(this);
    }

    private BigInteger times(BigInteger a, BigInteger b) {
        return a.multiply(b).shiftRight(bits);
    }

    @Override
    void eliminate(int pivotRow, int column, int count) {
        BigInteger[] source = rows[pivotRow];
        BigInteger inverse = BigInteger.ONE.shiftLeft(2 * bits).divide(source[column]);
        int[] filled = IntStream.range(0, size + 2)
                .filter(j -> source[j].signum() != 0)
                .toArray();
        int[] reached = IntStream.range(0, count)
                .filter(i -> i != pivotRow && rows[i][column].signum() != 0)
                .toArray();
        long operations = (long) filled.length * reached.length;
        budget.accept(operations);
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

    @Override
    double cell(int row, int column) {
        return rounded(rows[row][column], column == size ? bits + rewardShift : bits);
    }

    private BigInteger ratio(int state) {
        return rows[state][size].shiftLeft(bits).divide(rows[state][size + 1]);
    }

    @Override
    double roundoff() {
        return Math.scalb(4.0, -bits);
    }

    @Override
    boolean crossesAbove(int first, int second) {
        return ratio(first).compareTo(ratio(second)) > 0;
    }

    @Override
    double moveTo(int state) {
        subsidy = ratio(state);
        return rounded(subsidy, bits + rewardShift);
    }

    @Override
    double advantage(int state) {
        return sign(state)
                * rounded(rows[state][size].subtract(times(subsidy, rows[state][size + 1])), bits + rewardShift);
    }
}
