package whittle.ui.editor;

import java.util.Optional;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.controlsfx.control.spreadsheet.SpreadsheetCellEditor;
import org.controlsfx.control.spreadsheet.SpreadsheetCellType;
import org.controlsfx.control.spreadsheet.SpreadsheetView;
import whittle.ui.core.Controls;

/**
 * Edits one cell of a {@link MatrixGrid}. The library's own number editor rounds a value when it opens and parses by
 * locale. This one shows every digit, enters only text that was changed, and leaves the library nothing to commit.
 */
final class CellEditor extends SpreadsheetCellEditor {
    private final TextField field = Controls.styled(new TextField(), "cell-editor");
    private final MatrixGrid grid;
    private Block cell = Block.cell(0, 0);
    private String original = "";
    private boolean open;
    private boolean replacing;

    CellEditor(SpreadsheetView view, MatrixGrid grid) {
        super(view);
        this.grid = grid;
    }

    /** Says what the next edit is of. Typed text replaces the cell, and then the arrows leave it, as in a spreadsheet. */
    void prepare(Block target, String exact, Optional<String> typed) {
        cell = target;
        original = exact;
        replacing = typed.isPresent();
        field.setText(typed.orElse(exact));
        Controls.markWrong(field, false);
    }

    boolean isOpen() {
        return open;
    }

    @Override
    public void startEdit(Object item, String format, Object... options) {
        open = true;
        field.requestFocus();
        if (replacing) {
            field.end();
        } else {
            field.selectAll();
        }
    }

    /** Returns whether the key is one that ends the edit and moves on. */
    boolean endsOn(KeyCode key) {
        return key == KeyCode.ENTER
                || key == KeyCode.TAB
                || key == KeyCode.UP
                || key == KeyCode.DOWN
                || (replacing && key.isArrowKey());
    }

    /** Returns false, and stays open, if the text is refused. */
    boolean commit() {
        if (!field.getText().equals(original) && !grid.enter(cell, field.getText())) {
            Controls.markWrong(field, true);
            return false;
        }
        cancel();
        return true;
    }

    void cancel() {
        open = false;
        endEdit(false);
    }

    /** The library ends an edit when the focus leaves. */
    @Override
    public void end() {
        grid.view.setEditable(false);
        if (open) {
            open = false;
            if (!field.getText().equals(original)) {
                grid.enter(cell, field.getText());
            }
        }
    }

    @Override
    public TextField getEditor() {
        return field;
    }

    @Override
    public String getControlValue() {
        return field.getText();
    }

    /** The type of every cell. It accepts nothing, so that values change only through the project. */
    SpreadsheetCellType<String> cellType() {
        return new SpreadsheetCellType.StringType() {
            @Override
            public SpreadsheetCellEditor createEditor(SpreadsheetView view) {
                return CellEditor.this;
            }

            @Override
            public boolean match(Object value, Object... options) {
                return false;
            }
        };
    }
}
