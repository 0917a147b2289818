package whittle.ui.editor;

import java.util.Optional;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableDoubleValue;
import javafx.css.PseudoClass;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ScrollBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.TypingTarget;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.CellRange;

/** A grid over one matrix. It keeps no numbers, selection or text of its own, and draws afresh after every change. */
final class MatrixGrid extends Region implements TypingTarget {
    private static final PseudoClass ACTIVE = PseudoClass.getPseudoClass("active");

    private static final double CARET_ROOM = 8;

    private final MatrixModel matrix;
    private final GridModel model;
    private final ObservableDoubleValue room;
    private final GridCells cells = new GridCells();
    private final ScrollBar down = new ScrollBar();
    private final ScrollBar across = new ScrollBar();
    private final TextField editor = new CellEditor();

    /** Which rows and columns are in view, or empty if all are. */
    final StringProperty extent = new SimpleStringProperty("");

    private GridLayout layout;
    private Sheet measured;
    private boolean drawing;

    /** It scrolls rather than grow wider than the room. */
    MatrixGrid(MatrixModel matrix, ObservableDoubleValue room) {
        this.matrix = matrix;
        this.room = room;
        model = matrix.grid;
        measured = model.sheet();
        layout = measure();
        getStyleClass().add("matrix-grid");
        setId(matrix.slot.key().replaceAll("\\W+", "-"));
        setFocusTraversable(true);
        setMinSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        down.setOrientation(Orientation.VERTICAL);
        for (ScrollBar bar : new ScrollBar[] {down, across}) {
            bar.setManaged(false);
            bar.valueProperty().addListener((property, before, now) -> {
                if (!drawing) {
                    model.finishTyping();
                    int place = (int) Math.round(now.doubleValue());
                    CellRange view = model.inView();
                    model.scrollTo(
                            bar.equals(down)
                                    ? new CellPosition(place, view.left())
                                    : new CellPosition(view.top(), place));
                }
            });
        }
        editor.textProperty().addListener((property, before, text) -> {
            if (!drawing) {
                model.type(text);
            }
        });
        getChildren().addAll(cells.root, down, across, editor);

        new GridKeys(matrix, this::revealRow).attach(this);
        new GridMouse(model, () -> layout).attach(this, cells.root);
        ClipboardRequest.handle(this, ClipboardRequest.COPY, matrix::copy);
        ClipboardRequest.handle(this, ClipboardRequest.PASTE, () -> matrix.paste(ClipboardRequest.text()));
        // The owner of the focus stays the same while another window is in front, and so does a half-typed number.
        sceneProperty()
                .flatMap(Scene::focusOwnerProperty)
                .addListener((property, before, owner) -> focusMoved(before, owner));
        room.addListener((property, before, now) -> {
            layout = measure();
            draw();
        });
        matrix.onChange(this::draw);
    }

    private void focusMoved(@Nullable Node before, @Nullable Node owner) {
        pseudoClassStateChanged(ACTIVE, holds(owner));
        if (holds(before) && !holds(owner)) {
            model.finishTyping();
        }
    }

    private boolean holds(@Nullable Node node) {
        return equals(node) || editor.equals(node);
    }

    @Override
    public void finishTyping() {
        model.finishTyping();
    }

    private void revealRow() {
        double y = layout.y(model.corner().row() - model.inView().top());
        Controls.reveal(this, y - GridLayout.ROW, y + 2 * GridLayout.ROW);
    }

    private GridLayout measure() {
        measured = model.sheet();
        return GridLayout.of(measured, room.get(), cells::widthFor);
    }

    private void draw() {
        Sheet sheet = model.sheet();
        if (!sheet.equals(measured)) {
            layout = measure();
        }
        drawing = true;
        model.fit(layout.rows(), layout.columns());
        CellRange view = model.inView();
        setPrefSize(layout.width(), layout.height());
        cells.draw(model, layout);
        double right = layout.x(layout.columns()) + layout.sums();
        draw(down, view.top(), layout.rows(), sheet.rows());
        down.resizeRelocate(right, layout.y(0), GridLayout.BAR, layout.rows() * GridLayout.ROW);
        draw(across, view.left(), layout.columns(), sheet.columns());
        across.resizeRelocate(0, layout.y(layout.rows()), right, GridLayout.BAR);
        drawEditor(view);
        drawing = false;
        extent.set(layout.wide() || layout.tall() ? sheet.extent(view) : "");
        setAccessibleText(matrix.title() + (sheet.isEmpty() ? "" : ", " + sheet.describe(model.cursor())));
        editor.setAccessibleText(getAccessibleText());
    }

    private static void draw(ScrollBar bar, int first, int shown, int all) {
        bar.setVisible(shown < all);
        bar.setMax(all - shown);
        // The thumb of a very long matrix must still be large enough to catch.
        bar.setVisibleAmount(bar.getMax() * Math.max(0.08, (double) shown / Math.max(1, all)));
        bar.setBlockIncrement(shown);
        bar.setValue(first);
    }

    // The editor is always there and takes the focus at once, so the very next key reaches it.
    private void drawEditor(CellRange view) {
        Optional<GridModel.Typing> open = model.typing();
        if (open.isEmpty()) {
            if (getScene() != null && editor.equals(getScene().getFocusOwner())) {
                requestFocus();
            }
            editor.setVisible(false);
            return;
        }
        GridModel.Typing typing = open.get();
        Controls.markWrong(editor, typing.refused());
        // A long text grows the editor to the left, and from the grid's edge to the right.
        double end = layout.x(model.cursor().column() - view.left() + 1);
        double width = Math.min(layout.width(), Math.max(layout.cell(), cells.widthFor(typing.text()) + CARET_ROOM));
        editor.resizeRelocate(
                Math.max(0, end - width), layout.y(model.cursor().row() - view.top()), width, GridLayout.ROW);
        if (!editor.isVisible()) {
            editor.setVisible(true);
            editor.applyCss();
            editor.setText(typing.text());
            editor.requestFocus();
            editor.selectRange(typing.replaces() ? editor.getLength() : 0, editor.getLength());
        }
    }

    /** The text field over the cell being typed. */
    private final class CellEditor extends TextField {
        CellEditor() {
            getStyleClass().add("cell-editor");
            setManaged(false);
            setVisible(false);
            setFocusTraversable(false);
        }

        // A text field would drop the tabs and line ends, and run the numbers of a block together.
        @Override
        public void paste() {
            String text = ClipboardRequest.text();
            if (text.strip().chars().anyMatch(Character::isISOControl)) {
                matrix.escape();
                matrix.paste(text);
            } else {
                super.paste();
            }
        }
    }
}
