package whittle.numeric;

import static whittle.numeric.Kernels.TILE_COLUMNS;
import static whittle.numeric.Kernels.TILE_ROWS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The matrix product on the Vector API. No vector crosses a method call, since one that did would be boxed. */
final class VectorKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    private VectorKernels() {}

    /** False on processors without fused multiply-add, where the JVM would emulate it very slowly. */
    static boolean worthwhile() {
        return WIDTH <= 8 && WIDTH >= ("aarch64".equals(System.getProperty("os.arch")) ? 2 : 4);
    }

    static void addProduct(ColumnBlock left, double[] factors, double[][] columns, int fromRow, int toRow) {
        int depth = left.depth();
        for (int row = fromRow; row < toRow; row += 2 * WIDTH) {
            int inTile = row % TILE_ROWS;
            tile(left.tiles(), (row - inTile) * depth + inTile, factors, columns, row);
        }
    }

    // Twelve sums, two loads and one factor fill the sixteen registers of AVX2.
    private static void tile(double[] tiles, int start, double[] factors, double[][] columns, int row) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector upper0 = zero;
        DoubleVector lower0 = zero;
        DoubleVector upper1 = zero;
        DoubleVector lower1 = zero;
        DoubleVector upper2 = zero;
        DoubleVector lower2 = zero;
        DoubleVector upper3 = zero;
        DoubleVector lower3 = zero;
        DoubleVector upper4 = zero;
        DoubleVector lower4 = zero;
        DoubleVector upper5 = zero;
        DoubleVector lower5 = zero;
        // With one counter, the JIT compiler takes the checks of the indices out of the loop.
        for (int step = 0; step < factors.length / TILE_COLUMNS; step++) {
            int k = step * TILE_COLUMNS;
            int at = start + step * TILE_ROWS;
            DoubleVector upper = DoubleVector.fromArray(SPECIES, tiles, at);
            DoubleVector lower = DoubleVector.fromArray(SPECIES, tiles, at + WIDTH);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[k]);
            upper0 = upper.fma(factor, upper0);
            lower0 = lower.fma(factor, lower0);
            factor = DoubleVector.broadcast(SPECIES, factors[k + 1]);
            upper1 = upper.fma(factor, upper1);
            lower1 = lower.fma(factor, lower1);
            factor = DoubleVector.broadcast(SPECIES, factors[k + 2]);
            upper2 = upper.fma(factor, upper2);
            lower2 = lower.fma(factor, lower2);
            factor = DoubleVector.broadcast(SPECIES, factors[k + 3]);
            upper3 = upper.fma(factor, upper3);
            lower3 = lower.fma(factor, lower3);
            factor = DoubleVector.broadcast(SPECIES, factors[k + 4]);
            upper4 = upper.fma(factor, upper4);
            lower4 = lower.fma(factor, lower4);
            factor = DoubleVector.broadcast(SPECIES, factors[k + 5]);
            upper5 = upper.fma(factor, upper5);
            lower5 = lower.fma(factor, lower5);
        }
        upper0.add(DoubleVector.fromArray(SPECIES, columns[0], row)).intoArray(columns[0], row);
        lower0.add(DoubleVector.fromArray(SPECIES, columns[0], row + WIDTH)).intoArray(columns[0], row + WIDTH);
        upper1.add(DoubleVector.fromArray(SPECIES, columns[1], row)).intoArray(columns[1], row);
        lower1.add(DoubleVector.fromArray(SPECIES, columns[1], row + WIDTH)).intoArray(columns[1], row + WIDTH);
        upper2.add(DoubleVector.fromArray(SPECIES, columns[2], row)).intoArray(columns[2], row);
        lower2.add(DoubleVector.fromArray(SPECIES, columns[2], row + WIDTH)).intoArray(columns[2], row + WIDTH);
        upper3.add(DoubleVector.fromArray(SPECIES, columns[3], row)).intoArray(columns[3], row);
        lower3.add(DoubleVector.fromArray(SPECIES, columns[3], row + WIDTH)).intoArray(columns[3], row + WIDTH);
        upper4.add(DoubleVector.fromArray(SPECIES, columns[4], row)).intoArray(columns[4], row);
        lower4.add(DoubleVector.fromArray(SPECIES, columns[4], row + WIDTH)).intoArray(columns[4], row + WIDTH);
        upper5.add(DoubleVector.fromArray(SPECIES, columns[5], row)).intoArray(columns[5], row);
        lower5.add(DoubleVector.fromArray(SPECIES, columns[5], row + WIDTH)).intoArray(columns[5], row + WIDTH);
    }
}
