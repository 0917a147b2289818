package whittle.ui.edits;

/** A place in a matrix, counted from 0. */
public record CellPosition(int row, int column) {
    public static final CellPosition FIRST = new CellPosition(0, 0);

    public CellPosition moved(int down, int right) {
        return new CellPosition(row + down, column + right);
    }

    /** The nearest place in a matrix of this size. */
    public CellPosition within(int rows, int columns) {
        return new CellPosition(Math.max(0, Math.min(rows - 1, row)), Math.max(0, Math.min(columns - 1, column)));
    }
}
