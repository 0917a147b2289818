package whittle.ui.editor;

/** A rectangle of cells, with both corners included. */
record Block(int top, int left, int bottom, int right) {
    static Block cell(int row, int column) {
        return new Block(row, column, row, column);
    }

    boolean contains(int row, int column) {
        return row >= top && row <= bottom && column >= left && column <= right;
    }
}
