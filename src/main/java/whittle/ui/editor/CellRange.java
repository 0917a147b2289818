package whittle.ui.editor;

/** A rectangle of cells, with both corners included. */
record CellRange(int top, int left, int bottom, int right) {
    static CellRange cell(int row, int column) {
        return new CellRange(row, column, row, column);
    }

    static CellRange between(CellPosition one, CellPosition other) {
        return new CellRange(
                Math.min(one.row(), other.row()),
                Math.min(one.column(), other.column()),
                Math.max(one.row(), other.row()),
                Math.max(one.column(), other.column()));
    }

    long size() {
        return (bottom - top + 1L) * (right - left + 1L);
    }

    boolean contains(int row, int column) {
        return row >= top && row <= bottom && column >= left && column <= right;
    }
}
