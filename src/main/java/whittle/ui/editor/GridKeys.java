package whittle.ui.editor;

import java.util.Optional;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.CellRange;

/** The keys of a spreadsheet, turned into calls on a matrix's model. */
final class GridKeys {
    private final MatrixModel matrix;
    private final GridModel model;
    private final Runnable used;
    private boolean backwards;

    /** The action runs after each key that the grid took. */
    GridKeys(MatrixModel matrix, Runnable used) {
        this.used = used;
        this.matrix = matrix;
        model = matrix.grid;
    }

    void attach(Node grid) {
        grid.addEventFilter(KeyEvent.KEY_PRESSED, event -> pressed(grid, event));
        grid.addEventFilter(KeyEvent.KEY_TYPED, this::typed);
        // Tab arrives at the first cell and Shift+Tab at the last, and only the scene sees which key it was.
        EventHandler<KeyEvent> direction = event -> backwards = event.isShiftDown();
        grid.sceneProperty().addListener((property, before, scene) -> {
            if (before != null) {
                before.removeEventFilter(KeyEvent.KEY_PRESSED, direction);
            }
            if (scene != null) {
                scene.addEventFilter(KeyEvent.KEY_PRESSED, direction);
            }
        });
        grid.sceneProperty().flatMap(Scene::focusOwnerProperty).addListener((property, before, owner) -> {
            if (grid.equals(owner) && grid.isFocusVisible()) {
                model.select(backwards ? last() : CellPosition.FIRST);
            }
        });
    }

    private CellPosition last() {
        return new CellPosition(model.sheet().rows() - 1, model.sheet().columns() - 1);
    }

    private void typed(KeyEvent event) {
        String text = event.getCharacter();
        // Windows reports AltGr as Ctrl and Alt together.
        boolean command = event.isMetaDown() || event.isControlDown() != event.isAltDown();
        if (model.typing().isEmpty() && !command && !text.isBlank() && !Character.isISOControl(text.charAt(0))) {
            event.consume();
            model.type(text);
            used.run();
        }
    }

    private void pressed(Node grid, KeyEvent event) {
        Optional<GridModel.Typing> typing = model.typing();
        KeyCode key = event.getCode();
        if (event.isAltDown() || (key == KeyCode.TAB && event.isControlDown())) {
            return;
        }
        if (typing.isEmpty()) {
            if (act(event)) {
                event.consume();
                used.run();
            }
        } else if (key == KeyCode.ESCAPE || (key == KeyCode.Z && event.isShortcutDown() && !event.isShiftDown())) {
            event.consume();
            matrix.escape();
        } else if (ends(typing.get(), key)) {
            event.consume();
            if (model.confirm()) {
                // Sent to the grid, where a Tab in the last cell is left to the toolkit, which moves the focus on.
                grid.fireEvent(event.copyFor(grid, grid));
            }
        }
    }

    /** In a cell that was opened rather than typed over, left and right move within the text. */
    private static boolean ends(GridModel.Typing typing, KeyCode key) {
        return switch (key) {
            case ENTER, TAB, UP, KP_UP, DOWN, KP_DOWN, PAGE_UP, PAGE_DOWN -> true;
            default -> typing.replaces() && key.isArrowKey();
        };
    }

    /** Returns whether the key was the grid's. */
    private boolean act(KeyEvent event) {
        int step = event.isShiftDown() ? -1 : 1;
        boolean far = event.isShortcutDown();
        int rows = model.sheet().rows();
        int columns = model.sheet().columns();
        int page = model.inView().bottom() - model.inView().top() + 1;
        switch (event.getCode()) {
            case TAB -> {
                return model.stepAlongRows(step);
            }
            case A -> {
                if (far) {
                    model.select(CellRange.between(CellPosition.FIRST, last()));
                }
                return far;
            }
            case ENTER -> model.stepDownColumns(step);
            case F2 -> model.open();
            case ESCAPE -> matrix.escape();
            case DELETE, BACK_SPACE -> matrix.clear();
            case UP, KP_UP -> move(event, far ? -rows : -1, 0);
            case DOWN, KP_DOWN -> move(event, far ? rows : 1, 0);
            case LEFT, KP_LEFT -> move(event, 0, far ? -columns : -1);
            case RIGHT, KP_RIGHT -> move(event, 0, far ? columns : 1);
            case PAGE_UP -> move(event, -page, 0);
            case PAGE_DOWN -> move(event, page, 0);
            case HOME -> move(event, far ? -rows : 0, -columns);
            case END -> move(event, far ? rows : 0, columns);
            // The pane around the grid would take a space as a request to scroll.
            case SPACE -> {}
            default -> {
                return false;
            }
        }
        return true;
    }

    private void move(KeyEvent event, int down, int right) {
        if (event.isShiftDown()) {
            model.extendTo(model.corner().moved(down, right));
        } else {
            model.select(model.cursor().moved(down, right));
        }
    }
}
