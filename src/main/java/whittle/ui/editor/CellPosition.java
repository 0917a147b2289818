package whittle.ui.editor;

/** A place in a matrix, counted from 0. */
record CellPosition(int row, int column) {
    static final CellPosition FIRST = new CellPosition(0, 0);

    CellPosition moved(int down, int right) {
        return new CellPosition(row + down, column + right);
    }

    /** The nearest place in a matrix of this size. */
    CellPosition within(int rows, int columns) {
        return new CellPosition(Math.max(0, Math.min(rows - 1, row)), Math.max(0, Math.min(columns - 1, column)));
    }
}
