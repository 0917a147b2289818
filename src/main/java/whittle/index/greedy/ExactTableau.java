package whittle.index.greedy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import whittle.model.Progress;
import whittle.model.Values;
import whittle.numeric.Parallel;

/**
 * The tableau in integers over one common denominator, by fraction-free pivoting (Edmonds, 1967; Bareiss, 1968). Its
 * numbers grow to n times the length of the arm's own.
 */
final class ExactTableau extends FullTableau {

    private final BigInteger[][] rows;

    /** What each equation was multiplied by, in the order in which the rows began. */
    private final BigInteger[] multipliers;

    private final BigInteger rewardUnit;
    private BigInteger denominator = BigInteger.ONE;
    private BigInteger subsidyAbove = BigInteger.ZERO;
    private BigInteger subsidyBelow = BigInteger.ONE;

    ExactTableau(DecimalArm arm, Progress progress) {
        super(arm);
        rows = new BigInteger[height + size][];
        multipliers = new BigInteger[height + size];
        int rewardDecimals = arm.actions().rewards().stream()
                .flatMapToDouble(Values::stream)
                .mapToInt(paid -> BigDecimal.valueOf(paid).scale())
                .reduce(0, Math::max);
        rewardUnit = BigInteger.TEN.pow(rewardDecimals);
        for (int i = 0; i < rows.length; i++) {
            BigDecimal[] equation = arm.equation(i);
            equation[size] = equation[size].movePointRight(rewardDecimals);
            int decimals = decimals(equation);
            rows[i] = Arrays.stream(equation, 0, size + 2)
                    .map(cell -> cell.movePointRight(decimals).toBigIntegerExact())
                    .toArray(BigInteger[]::new);
            multipliers[i] = equation[size + 2].movePointRight(decimals).toBigIntegerExact();
        }
        start(arm.reference(), "Solving again in exact arithmetic", progress);
    }

    private ExactTableau(ExactTableau parent) {
        super(parent);
        rows = Arrays.stream(parent.rows, 0, height).map(BigInteger[]::clone).toArray(BigInteger[][]::new);
        multipliers = parent.multipliers;
        rewardUnit = parent.rewardUnit;
        denominator = parent.denominator;
        subsidyAbove = parent.subsidyAbove;
        subsidyBelow = parent.subsidyBelow;
    }

    @Override
    Tableau fork() {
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
            int most = 0;
            for (int row = i; row < arm.rows() + arm.size(); row += arm.size()) {
                most = Math.max(most, decimals(Arrays.copyOf(arm.equation(row), arm.size())));
            }
            digits += most;
        }
        double words = digits / 19;
        return arm.cells() * (30 + words * words);
    }

    @Override
    void eliminate(int pivotRow, int column, int count) {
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

    @Override
    double cell(int row, int column) {
        return quotient(rows[row][column], column == size ? below(row).multiply(rewardUnit) : below(row));
    }

    private BigInteger below(int state) {
        return denominator.multiply(multipliers[equation(state)]);
    }

    /** Rounded, but never to zero, since signs decide the verdicts. */
    private static double quotient(BigInteger above, BigInteger below) {
        int shift = 80 - above.bitLength() + below.bitLength();
        double value = Math.scalb(above.shiftLeft(shift).divide(below).doubleValue(), -shift);
        return value != 0 ? value : above.signum() * below.signum() * Double.MIN_VALUE;
    }

    @Override
    double roundoff() {
        return 0;
    }

    @Override
    boolean crossesAbove(int first, int second) {
        BigInteger[] a = rows[first];
        BigInteger[] b = rows[second];
        int order = a[size].multiply(b[size + 1]).compareTo(b[size].multiply(a[size + 1]));
        return order * a[size + 1].signum() * b[size + 1].signum() > 0;
    }

    @Override
    double moveTo(int state) {
        subsidyAbove = rows[state][size];
        subsidyBelow = rows[state][size + 1];
        return quotient(subsidyAbove, subsidyBelow.multiply(rewardUnit));
    }

    @Override
    double advantage(int state) {
        return sign(state)
                * quotient(
                        rows[state][size].multiply(subsidyBelow).subtract(subsidyAbove.multiply(rows[state][size + 1])),
                        below(state).multiply(subsidyBelow).multiply(rewardUnit));
    }
}
