package whittle.ui.edits;

/** A rectangle of cells, with both corners included. */
public record CellRange(int top, int left, int bottom, int right) {
    public static CellRange cell(int row, int column) {
        return new CellRange(row, column, row, column);
    }

    public static CellRange between(CellPosition one, CellPosition other) {
        return new CellRange(
                Math.min(one.row(), other.row()),
                Math.min(one.column(), other.column()),
                Math.max(one.row(), other.row()),
                Math.max(one.column(), other.column()));
    }

    public long size() {
        return (bottom - top + 1L) * (right - left + 1L);
    }

    public boolean contains(int row, int column) {
        return row >= top && row <= bottom && column >= left && column <= right;
    }
}
