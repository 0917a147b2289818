package whittle.index;

import whittle.belief.FiniteArm;
import whittle.belief.VectorModule;

/** The inner loops, with one implementation on the Vector API and a plain one for where that is absent. */
interface Kernels {
    /** Columns are padded to a multiple of this many rows. */
    int TILE_ROWS = 16;

    int TILE_COLUMNS = 6;

    /** How many subsidies are solved side by side. */
    int LANES = 16;

    Kernels PLAIN = new PlainKernels();

    /** The Vector API is slow until it is compiled, which a small job would never win back. */
    static Kernels forWork(double operations) {
        return operations < 6e8 ? PLAIN : best();
    }

    /** The fastest that this JVM can run. */
    static Kernels best() {
        return VectorModule.AVAILABLE && VectorKernels.worthwhile() ? new VectorKernels() : PLAIN;
    }

    static int padded(int rows) {
        return (rows + TILE_ROWS - 1) / TILE_ROWS * TILE_ROWS;
    }

    /**
     * columns[j][i] += the sum over k of left[k][i] factors[k TILE_COLUMNS + j], for TILE_COLUMNS columns and the given
     * rows, which are whole tiles.
     */
    void addProduct(ColumnBlock left, double[] factors, double[][] columns, int fromRow, int toRow);

    /** One Bellman step in every lane: fills the batch's next values, advantages and range of changes. */
    void backUp(FiniteArm arm, double discount, SubsidyBatch batch);
}
