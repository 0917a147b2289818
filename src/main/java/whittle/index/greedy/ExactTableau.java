package whittle.index.greedy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import whittle.model.Progress;
import whittle.numeric.Parallel;

/**
 * The tableau in integers over one common denominator, by fraction-free pivoting (Edmonds, 1967; Bareiss, 1968). It
 * takes 2.5 n^3 operations on numbers that grow to n times the length of the arm's own.
 *
 * <p>Row i expresses the equation of the action that state i does not take by the equations of the policy. What is left
 * of its reward and work are W and A, negated if the state is active.
 */
final class ExactTableau implements Tableau {
    private static final double[] NOTHING = {};

    private final int size;

    /** The tableau, and after it the equations of the passive actions until they have entered the policy. */
    private final BigInteger[][] rows;

    /** What each equation was multiplied by, in the order in which the rows began. */
    private final BigInteger[] multipliers;

    private final BigInteger rewardUnit;
    private final boolean[] active;
    private final double[] work;
    private final double[] reward;
    private BigInteger denominator = BigInteger.ONE;
    private BigInteger subsidyAbove = BigInteger.ZERO;
    private BigInteger subsidyBelow = BigInteger.ONE;

    ExactTableau(DecimalArm arm, Progress progress) {
        size = arm.size();
        rows = new BigInteger[2 * size][];
        multipliers = new BigInteger[2 * size];
        active = new boolean[size];
        work = new double[size];
        reward = new double[size];
        int rewardDecimals = 0;
        for (int i = 0; i < size; i++) {
            rewardDecimals = Math.max(
                    rewardDecimals,
                    Math.max(
                            BigDecimal.valueOf(arm.finite().activeReward().get(i))
                                    .scale(),
                            BigDecimal.valueOf(arm.finite().passiveReward().get(i))
                                    .scale()));
        }
        rewardUnit = BigInteger.TEN.pow(rewardDecimals);
        for (int i = 0; i < rows.length; i++) {
            BigDecimal[] equation = arm.equation(i % size, i < size);
            equation[size] = equation[size].movePointRight(rewardDecimals);
            int decimals = decimals(equation);
            rows[i] = Arrays.stream(equation, 0, size + 2)
                    .map(cell -> cell.movePointRight(decimals).toBigIntegerExact())
                    .toArray(BigInteger[]::new);
            multipliers[i] = equation[size + 2].movePointRight(decimals).toBigIntegerExact();
        }
        for (int state = size - 1; state >= 0; state--) {
            progress.step(1 - (double) state / size, "Solving again in exact arithmetic");
            eliminate(size + state, state, size + state);
        }
        round();
    }

    private ExactTableau(ExactTableau parent) {
        size = parent.size;
        rows = Arrays.stream(parent.rows, 0, size).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
        multipliers = parent.multipliers;
        rewardUnit = parent.rewardUnit;
        active = parent.active.clone();
        work = parent.work.clone();
        reward = parent.reward.clone();
        denominator = parent.denominator;
        subsidyAbove = parent.subsidyAbove;
        subsidyBelow = parent.subsidyBelow;
    }

    @Override
    public Tableau fork() {
        return new ExactTableau(this);
    }

    private static int decimals(BigDecimal[] equation) {
        return Arrays.stream(equation)
                .mapToInt(cell -> Math.max(0, cell.stripTrailingZeros().scale()))
                .max()
                .orElseThrow();
    }

    /** About how many products of machine words a whole run takes. */
    static double cost(DecimalArm arm) {
        double digits = 0;
        for (int i = 0; i < arm.size(); i++) {
            digits += Math.max(
                    decimals(Arrays.copyOf(arm.equation(i, true), arm.size())),
                    decimals(Arrays.copyOf(arm.equation(i, false), arm.size())));
        }
        double words = digits / 19;
        return Math.pow(arm.size(), 3) * (30 + words * words);
    }

    /** Exchanges a row for the equation that a column stands for, in the given number of first rows. */
    private void eliminate(int pivotRow, int column, int count) {
        BigInteger[] source = rows[pivotRow];
        BigInteger pivot = source[column];
        // T[i][j] = (T[i][j] T[s][s] - T[i][s] T[s][j]) / the last pivot, which leaves no remainder.
        Parallel.forEach(count, size < 24 ? 1 : Parallel.CORES, i -> {
            BigInteger[] row = rows[i];
            for (int j = 0; i != pivotRow && j < row.length; j++) {
                if (j != column) {
                    row[j] = row[j].multiply(pivot)
                            .subtract(row[column].multiply(source[j]))
                            .divide(denominator);
                }
            }
        });
        Arrays.setAll(source, j -> j == column ? denominator : source[j].negate());
        denominator = pivot;
    }

    private void round() {
        for (int i = 0; i < size; i++) {
            BigInteger below = below(i);
            reward[i] = quotient(rows[i][size], below.multiply(rewardUnit));
            work[i] = quotient(rows[i][size + 1], below);
        }
    }

    private BigInteger below(int state) {
        return denominator.multiply(active[state] ? multipliers[size + state].negate() : multipliers[state]);
    }

    /** Rounded, but never to zero, since signs decide the verdicts. */
    private static double quotient(BigInteger above, BigInteger below) {
        int shift = 80 - above.bitLength() + below.bitLength();
        double value = Math.scalb(above.shiftLeft(shift).divide(below).doubleValue(), -shift);
        return value != 0 ? value : above.signum() * below.signum() * Double.MIN_VALUE;
    }

    @Override
    public double roundoff() {
        return 0;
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
        BigInteger[] a = rows[first];
        BigInteger[] b = rows[second];
        int order = a[size].multiply(b[size + 1]).compareTo(b[size].multiply(a[size + 1]));
        return order * a[size + 1].signum() * b[size + 1].signum() > 0;
    }

    @Override
    public double moveTo(int state) {
        subsidyAbove = rows[state][size];
        subsidyBelow = rows[state][size + 1];
        return quotient(subsidyAbove, subsidyBelow.multiply(rewardUnit));
    }

    @Override
    public double advantage(int state) {
        return quotient(
                rows[state][size].multiply(subsidyBelow).subtract(subsidyAbove.multiply(rows[state][size + 1])),
                below(state).multiply(subsidyBelow).multiply(rewardUnit));
    }

    @Override
    public double[] pivot(int state, boolean activate) {
        eliminate(state, state, size);
        active[state] = activate;
        round();
        return NOTHING;
    }
}
