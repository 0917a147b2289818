package whittle.ui.editor;

import java.util.function.Supplier;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.CellRange;

/** Clicks, drags and the wheel over a grid's cells, turned into calls on its model. */
final class GridMouse {
    /** A click that slips by less than this many pixels is no drag. */
    private static final double SLIP = 8;

    private final GridModel model;
    private final Supplier<GridLayout> layout;
    private Point2D pressedAt = Point2D.ZERO;
    private CellPosition pressedOn = CellPosition.FIRST;
    private boolean dragging;
    private Point2D unscrolled = Point2D.ZERO;

    GridMouse(GridModel model, Supplier<GridLayout> layout) {
        this.model = model;
        this.layout = layout;
    }

    void attach(Node grid, Node cells) {
        // The frame is part of the target, and the press is consumed because the pane around would take the focus.
        grid.addEventHandler(MouseEvent.MOUSE_PRESSED, event -> {
            event.consume();
            pressed(grid, event);
        });
        cells.addEventHandler(MouseEvent.MOUSE_DRAGGED, this::dragged);
        // A busy system may drop the moves of a quick drag, but never its end.
        cells.addEventHandler(MouseEvent.MOUSE_RELEASED, this::dragged);
        grid.addEventHandler(ScrollEvent.SCROLL, this::scrolled);
    }

    private void pressed(Node grid, MouseEvent event) {
        // Found first, since entering what was being typed may change the widths.
        CellPosition place = layout.get().at(event.getX(), event.getY());
        CellRange view = model.inView();
        CellPosition cell =
                place.within(layout.get().rows(), layout.get().columns()).moved(view.top(), view.left());
        boolean again = event.getClickCount() > 1 && cell.equals(pressedOn);
        pressedAt = new Point2D(event.getScreenX(), event.getScreenY());
        pressedOn = cell;
        dragging = false;
        model.finishTyping();
        grid.requestFocus();
        if (event.getButton() != MouseButton.PRIMARY || event.isPopupTrigger()) {
            if (!model.selection().contains(cell.row(), cell.column())) {
                model.select(cell);
            }
        } else if (event.isShiftDown()) {
            model.extendTo(cell);
        } else if (place.row() < 0 || place.column() < 0) {
            // A name selects its row or column, and the corner everything.
            model.select(new CellRange(
                    place.row() < 0 ? 0 : cell.row(),
                    place.column() < 0 ? 0 : cell.column(),
                    place.row() < 0 ? model.sheet().rows() : cell.row(),
                    place.column() < 0 ? model.sheet().columns() : cell.column()));
        } else {
            model.select(cell);
            if (again && place.column() < layout.get().columns()) {
                model.open();
            }
        }
    }

    private void dragged(MouseEvent event) {
        dragging |= pressedAt.distance(event.getScreenX(), event.getScreenY()) > SLIP;
        if (dragging
                && event.getButton() == MouseButton.PRIMARY
                && model.typing().isEmpty()) {
            CellRange view = model.inView();
            model.extendTo(layout.get().at(event.getX(), event.getY()).moved(view.top(), view.left()));
        }
    }

    // At its ends the grid leaves the wheel to the pane around it.
    private void scrolled(ScrollEvent event) {
        CellRange view = model.inView();
        boolean canMove = Math.abs(event.getDeltaY()) >= Math.abs(event.getDeltaX())
                ? canMove(
                        event.getDeltaY(),
                        view.top(),
                        view.bottom(),
                        model.sheet().rows())
                : canMove(
                        event.getDeltaX(),
                        view.left(),
                        view.right(),
                        model.sheet().columns());
        if (canMove) {
            event.consume();
            // A touchpad sends fractions of a cell, which add up.
            unscrolled = unscrolled.subtract(event.getDeltaX() / 40, event.getDeltaY() / 20);
            int down = (int) unscrolled.getY();
            int right = (int) unscrolled.getX();
            unscrolled = unscrolled.subtract(right, down);
            model.finishTyping();
            model.scrollTo(new CellPosition(view.top() + down, view.left() + right));
        }
    }

    private static boolean canMove(double delta, int first, int last, int count) {
        return delta > 0 ? first > 0 : delta < 0 && last < count - 1;
    }
}
