package whittle.index.greedy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import whittle.belief.Components;
import whittle.belief.FiniteArm;
import whittle.belief.Transitions;
import whittle.model.Progress;
import whittle.numeric.ColumnBlock;
import whittle.numeric.Kernels;
import whittle.numeric.Parallel;
import whittle.numeric.PlainKernels;

/**
 * X = beta (P1 - P0) (I - beta P0)^-1, as padded columns.
 *
 * <p>The passive chain of a belief space is nearly a tree, so the system is solved one strongly connected component at
 * a time, and costs O(n^3) only in the size of the largest.
 */
final class InitialTableau {
    private static final int BLOCK = 96;

    private final FiniteArm arm;
    private final double discount;
    private final Kernels kernels;
    private final Progress progress;
    private final int rows;
    private final int reference;
    private final double[][] x;

    private InitialTableau(FiniteArm arm, double discount, int reference, Kernels kernels, Progress progress) {
        this.reference = reference;
        this.arm = arm;
        this.discount = discount;
        this.kernels = kernels;
        this.progress = progress;
        rows = Kernels.padded(arm.size() + (reference == DecimalArm.NO_REFERENCE ? 0 : 2));
        x = new double[arm.size()][];
    }

    static double[][] of(FiniteArm arm, Components passive, double discount, Kernels kernels, Progress progress) {
        InitialTableau tableau = new InitialTableau(arm, discount, DecimalArm.NO_REFERENCE, kernels, progress);
        tableau.solve(passive);
        return tableau.x;
    }

    /**
     * The same without a discount, for a chain that ends on reaching a reference state. Two further rows stand for a start
     * in that state and in a random one, so they hold the visits to each state on the way.
     */
    static double[][] untilReference(
            FiniteArm arm, Components passive, int reference, Kernels kernels, Progress progress) {
        InitialTableau tableau = new InitialTableau(arm, 1, reference, kernels, progress);
        tableau.solve(passive);
        return tableau.x;
    }

    private void solve(Components components) {
        int n = arm.size();
        fillDifference();
        for (int j = 0; reference != DecimalArm.NO_REFERENCE && j < n; j++) {
            x[j][n] = j == reference ? 1 : 0;
            x[j][n + 1] = 1.0 / n;
        }
        Transitions passive = arm.passive();
        int[] place = new int[n];
        Arrays.fill(place, -1);
        // X[.][j] = D[.][j] + beta times the sum over i of X[.][i] P0[i][j], so sources come before what they lead to.
        for (int c = components.count() - 1; c >= 0; c--) {
            progress.checkCancelled();
            int[] members = components.members(c);
            Arrays.sort(members);
            for (int k = 0; k < members.length; k++) {
                place[members[k]] = k;
            }
            solveComponent(members, place);
            for (int i = 0; c > 0 && i < members.length; i++) {
                progress.checkCancelled();
                for (int k = passive.starts()[members[i]]; k < passive.starts()[members[i] + 1]; k++) {
                    if (place[passive.targets()[k]] < 0 && passive.targets()[k] != reference) {
                        PlainKernels.addOne(
                                x[members[i]], discount * passive.probabilities()[k], x[passive.targets()[k]], 0, rows);
                    }
                }
            }
        }
    }

    /** Starts X as D = beta (P1 - P0). */
    private void fillDifference() {
        if (16.0 * arm.entries() > (double) x.length * x.length) {
            fillColumns(x, rows, (state, row) -> {
                arm.active().spread(state, discount, row);
                arm.passive().spread(state, -discount, row);
            });
            return;
        }
        Arrays.setAll(x, column -> newColumn(rows));
        addSparse(arm.active(), discount);
        addSparse(arm.passive(), -discount);
    }

    // Fresh memory is slow to touch, and outdated work must not hold up the picture of an edit.
    private double[] newColumn(int length) {
        progress.checkCancelled();
        return new double[length];
    }

    private void addSparse(Transitions moves, double factor) {
        for (int state = 0; state < x.length; state++) {
            for (int k = moves.starts()[state]; k < moves.starts()[state + 1]; k++) {
                x[moves.targets()[k]][state] += factor * moves.probabilities()[k];
            }
        }
    }

    /** Adds one row of a square matrix to an array of zeros. */
    private interface RowWriter {
        void write(int row, double[] into);
    }

    // Rows are transposed a strip at a time, since single cells would each miss the cache.
    private void fillColumns(double[][] columns, int length, RowWriter writer) {
        int n = columns.length;
        int strip = 2 * Kernels.TILE_ROWS;
        int tasks = n < 256 ? 1 : Parallel.CORES;
        Parallel.forEach(tasks, task -> {
            for (int j = task * n / tasks; j < (task + 1) * n / tasks; j++) {
                columns[j] = newColumn(length);
            }
        });
        Parallel.forEach(tasks, task -> {
            double[][] buffer = new double[Math.min(strip, n)][n];
            for (int first = task * strip; first < n; first += tasks * strip) {
                progress.checkCancelled();
                int count = Math.min(strip, n - first);
                for (int i = 0; i < count; i++) {
                    Arrays.fill(buffer[i], 0);
                    writer.write(first + i, buffer[i]);
                }
                transpose(buffer, count, columns, first);
            }
        });
    }

    private static void transpose(double[][] strip, int count, double[][] columns, int firstRow) {
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            for (int i = 0; i < count; i++) {
                column[firstRow + i] = strip[i][j];
            }
        }
    }

    private void solveComponent(int[] members, int[] place) {
        int size = members.length;
        Transitions passive = arm.passive();
        RowWriter system = (i, row) -> {
            row[i] = 1;
            for (int k = passive.starts()[members[i]]; k < passive.starts()[members[i] + 1]; k++) {
                if (place[passive.targets()[k]] >= 0 && passive.targets()[k] != reference) {
                    row[place[passive.targets()[k]]] -= discount * passive.probabilities()[k];
                }
            }
        };
        if (size == 1) {
            double[] diagonal = new double[1];
            system.write(0, diagonal);
            double[] column = x[members[0]];
            for (int i = 0; diagonal[0] != 1 && i < rows; i++) {
                column[i] /= diagonal[0];
            }
            return;
        }
        double[][] b = new double[size][];
        fillColumns(b, Kernels.padded(size), system);
        double[][] d = new double[size][];
        Arrays.setAll(d, k -> x[members[k]]);
        divide(d, b);
        for (int k = 0; k < size; k++) {
            x[members[k]] = d[k];
        }
    }

    /** D becomes D B^-1 by block elimination on columns. B is diagonally dominant, so it needs no pivoting. */
    private void divide(double[][] d, double[][] b) {
        int size = b.length;
        ColumnBlock panel = new ColumnBlock(kernels, rows, Math.min(BLOCK, size));
        double[][] block = new double[Math.min(BLOCK, size)][rows];
        for (int top = 0; top < size; top += BLOCK) {
            progress.step(0.7 * top / size, "Solving the passive chain");
            int end = Math.min(size, top + BLOCK);
            int[] picks = IntStream.range(top, end).toArray();
            invert(b, top, end);
            for (double[][] matrix : end < size ? List.of(d, b) : List.<double[][]>of(d)) {
                progress.checkCancelled();
                int fromRow = matrix == b ? end : 0;
                int toRow = matrix[0].length;
                for (int j = top; j < end; j++) {
                    System.arraycopy(matrix[j], fromRow, block[j - top], fromRow, toRow - fromRow);
                    Arrays.fill(matrix[j], fromRow, toRow, 0);
                }
                panel.load(block, end - top, fromRow, toRow);
                panel.addTo(matrix, top, end, 1, b, picks);
                panel.load(Arrays.copyOfRange(matrix, top, end), end - top, fromRow, toRow);
                panel.addTo(matrix, end, size, -1, b, picks);
            }
        }
        for (int top = (size - 1) / BLOCK * BLOCK; top > 0; top -= BLOCK) {
            progress.step(1 - 0.3 * top / size, "Solving the passive chain");
            int end = Math.min(size, top + BLOCK);
            panel.load(Arrays.copyOfRange(d, top, end), end - top, 0, rows);
            panel.addTo(d, 0, top, -1, b, IntStream.range(top, end).toArray());
        }
    }

    /** Inverts a diagonal block in place, by Gauss-Jordan elimination. */
    private static void invert(double[][] b, int top, int end) {
        for (int k = top; k < end; k++) {
            double pivot = b[k][k];
            b[k][k] = 1;
            for (int i = top; i < end; i++) {
                b[k][i] /= pivot;
            }
            for (int j = top; j < end; j++) {
                if (j != k) {
                    double factor = b[j][k];
                    b[j][k] = 0;
                    PlainKernels.addOne(b[k], -factor, b[j], top, end);
                }
            }
        }
    }
}
