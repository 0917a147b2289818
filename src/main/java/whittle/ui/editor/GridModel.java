package whittle.ui.editor;

import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.CellRange;

/**
 * All that a grid shows: the sheet, the selection, the text being typed and the part in view. It knows no toolkit, and
 * every call has its whole effect before it returns, so no key can arrive between two states.
 */
final class GridModel {
    private final BiPredicate<CellPosition, String> entered;
    private Runnable listener = () -> {};
    private Sheet sheet;
    private CellPosition cursor = CellPosition.FIRST;
    private CellPosition corner = CellPosition.FIRST;
    private CellPosition origin = CellPosition.FIRST;
    private int rowsInView = 1;
    private int columnsInView = 1;
    private @Nullable Typing typing;

    /**
     * The text in the cell at the cursor.
     *
     * @param original what it was when the cell was opened, or null if typing replaced the cell
     */
    record Typing(String text, @Nullable String original, boolean refused) {
        boolean replaces() {
            return original == null;
        }
    }

    /** The predicate takes the text for a cell, and returns false if it refuses it. */
    GridModel(Sheet first, BiPredicate<CellPosition, String> entered) {
        sheet = first;
        this.entered = entered;
    }

    /** Runs now, and after every change. */
    void onChange(Runnable redraw) {
        listener = redraw;
        listener.run();
    }

    Sheet sheet() {
        return sheet;
    }

    /** The cell that typing goes to. */
    CellPosition cursor() {
        return cursor;
    }

    /** The end of the selection that moves. */
    CellPosition corner() {
        return corner;
    }

    CellRange selection() {
        return CellRange.between(cursor, corner);
    }

    Optional<Typing> typing() {
        return Optional.ofNullable(typing);
    }

    CellRange inView() {
        return CellRange.between(origin, inSheet(origin.moved(rowsInView - 1, columnsInView - 1)));
    }

    /** Text that was meant for other numbers is dropped, never entered into these. */
    void show(Sheet next, boolean anotherArm) {
        if (anotherArm || !next.arm.find(next.part).equals(sheet.arm.find(sheet.part))) {
            typing = null;
        }
        sheet = next;
        cursor = inSheet(cursor);
        corner = inSheet(corner);
        scrollTo(origin);
    }

    /** Says how many cells the view has room for. It tells no listener, since the view calls it while drawing. */
    void fit(int rows, int columns) {
        rowsInView = rows;
        columnsInView = columns;
        origin = asOrigin(origin);
    }

    void scrollTo(CellPosition first) {
        origin = asOrigin(first);
        listener.run();
    }

    private CellPosition asOrigin(CellPosition first) {
        return first.within(sheet.rows() - rowsInView + 1, sheet.columns() - columnsInView + 1);
    }

    private void reveal(CellPosition cell) {
        scrollTo(new CellPosition(
                Math.max(cell.row() - rowsInView + 1, Math.min(origin.row(), cell.row())),
                Math.max(cell.column() - columnsInView + 1, Math.min(origin.column(), cell.column()))));
    }

    private CellPosition inSheet(CellPosition cell) {
        return cell.within(sheet.rows(), sheet.columns());
    }

    void select(CellPosition cell) {
        finishTyping();
        cursor = inSheet(cell);
        extendTo(cell);
    }

    void extendTo(CellPosition cell) {
        finishTyping();
        corner = inSheet(cell);
        reveal(corner);
    }

    /** Selects a block without scrolling to it. */
    void select(CellRange block) {
        finishTyping();
        cursor = inSheet(new CellPosition(block.top(), block.left()));
        corner = inSheet(new CellPosition(block.bottom(), block.right()));
        listener.run();
    }

    /** Goes 1 or -1 along the row, and on into the next. Returns false at either end of the matrix. */
    boolean stepAlongRows(int step) {
        int place = cursor.row() * sheet.columns() + cursor.column() + step;
        boolean inside = place >= 0 && place < sheet.rows() * sheet.columns();
        if (inside) {
            select(new CellPosition(place / sheet.columns(), place % sheet.columns()));
        }
        return inside;
    }

    /** Goes 1 or -1 down the column, and on into the next, as far as the ends of the matrix. */
    void stepDownColumns(int step) {
        int last = sheet.rows() * sheet.columns() - 1;
        int place = Math.max(0, Math.min(last, cursor.column() * sheet.rows() + cursor.row() + step));
        select(new CellPosition(place % sheet.rows(), place / sheet.rows()));
    }

    /** Opens the cell at the cursor, with every digit. */
    void open() {
        String exact = sheet.exact(cursor);
        setTyping(new Typing(exact, exact, false));
    }

    /** Sets the whole text being typed. If no cell is open, it replaces the one at the cursor. */
    void type(String text) {
        setTyping(new Typing(text, typing == null ? null : typing.original(), false));
    }

    private void setTyping(Typing next) {
        typing = next;
        corner = cursor;
        reveal(cursor);
    }

    /** Enters the text, unless it is unchanged. Returns false, and keeps it open, if it is refused. */
    boolean confirm() {
        Typing typed = typing;
        if (typed == null) {
            return true;
        }
        typing = null;
        boolean accepted = typed.text().equals(typed.original()) || entered.test(cursor, typed.text());
        typing = accepted ? null : new Typing(typed.text(), typed.original(), true);
        listener.run();
        return accepted;
    }

    /** Enters the text, and closes the cell even if it is refused. */
    void finishTyping() {
        if (!confirm()) {
            dropTyping();
        }
    }

    void dropTyping() {
        forgetTyping();
        listener.run();
    }

    /** For a grid that is out of sight, and so need not be redrawn. */
    void forgetTyping() {
        typing = null;
    }
}
