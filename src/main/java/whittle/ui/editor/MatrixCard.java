package whittle.ui.editor;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableDoubleValue;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import whittle.model.Part;
import whittle.ui.control.ClipboardRequest;
import whittle.ui.control.Controls;
import whittle.ui.control.Drops;
import whittle.ui.control.Field;
import whittle.ui.edits.CellPosition;
import whittle.ui.edits.MatrixEdits;

/** The view of a {@link MatrixModel}: a grid under its title. */
final class MatrixCard {
    /** Past this many rows or columns, a place is easier typed than scrolled to. */
    private static final int FAR = 40;

    final VBox root;
    private final MatrixModel model;
    private final MatrixGrid grid;
    private final Label title = Controls.styled(Controls.label(""), "heading");
    private final Label meaning = Controls.hint("");
    private final Field row;
    private final Field column;
    private final HBox place;

    MatrixCard(MatrixModel model, ObservableDoubleValue room) {
        this.model = model;
        GridModel cells = model.grid;
        grid = new MatrixGrid(model, room);
        row = Field.whole(
                "Row",
                "The row of the selected cell. Type another to go there.",
                number ->
                        cells.select(new CellPosition(number - 1, cells.cursor().column())));
        column = Field.whole(
                "Column",
                "The column of the selected cell. Type another to go there.",
                number -> cells.select(new CellPosition(cells.cursor().row(), number - 1)));
        place = Controls.row(Controls.labelled("Row", row), Controls.labelled("Column", column));
        ContextMenu popup = new ContextMenu(commands());
        grid.setOnContextMenuRequested(event -> {
            event.consume();
            popup.show(grid, event.getScreenX(), event.getScreenY());
        });
        grid.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> popup.hide());
        MenuButton menu = Controls.named(
                Controls.menu(Feather.MORE_HORIZONTAL, "Commands for " + model.slot.label(), commands()),
                grid.getId() + "-commands");
        menu.disableProperty().bind(grid.visibleProperty().not());
        menu.setFocusTraversable(false);
        // The commands act on the selection, which shows only in the grid that has the focus.
        menu.setOnShowing(event -> {
            cells.finishTyping();
            grid.requestFocus();
        });
        meaning.setMinWidth(0);
        meaning.prefWidthProperty().bind(Bindings.max(200, grid.prefWidthProperty()));
        Label extent = Controls.styled(new Label(), "hint", "extent");
        extent.textProperty().bind(grid.extent);
        root = Controls.styled(
                new VBox(
                        Controls.row(title, Controls.spacer(), extent, menu),
                        meaning,
                        place,
                        grid,
                        Field.complaints(new SimpleStringProperty(""), row, column)),
                "matrix-card");
        model.onFix(grid::requestFocus);
        Drops.accept(
                root, files -> files.size() == 1 && !Drops.isProject(files.get(0)), files -> model.load(files.get(0)));
        model.onChange(this::refresh);
    }

    private MenuItem[] commands() {
        Part part = model.part;
        List<MenuItem> items = new ArrayList<>(List.of(
                Controls.item("Copy", model::copy),
                Controls.item("Paste", () -> model.paste(ClipboardRequest.text())),
                Controls.item("Clear", model::clear),
                new SeparatorMenuItem()));
        if (part.holdsProbabilities()) {
            items.add(Controls.item("Normalise rows", () -> model.change("Normalise", MatrixEdits::normalised)));
            items.add(Controls.item("Complement: make the selected cell complete its row", model::complement));
            items.add(Controls.item("Uniform", () -> model.change("Uniform", MatrixEdits::uniform)));
        }
        if (part == Part.INITIAL_BELIEF && !model.slot.truth()) {
            items.add(Controls.item("Stationary, as it is now", model::fixAtStationary));
            items.add(Controls.item("Stationary, following P", model::reset));
        } else if (part != Part.INITIAL_BELIEF && part != Part.PASSIVE_REWARD && part != Part.FEEDBACK) {
            items.add(Controls.item("Identity", () -> model.change("Identity", MatrixEdits::identity)));
        }
        items.add(Controls.item("Load from a file…", model::chooseFile));
        if (model.slot.truth()) {
            items.add(Controls.item("Remove: the world follows the model", model::reset));
        }
        return items.toArray(MenuItem[]::new);
    }

    private void refresh() {
        Sheet sheet = model.grid.sheet();
        title.setText(model.title());
        meaning.setText(model.meaning());
        Controls.show(grid, !sheet.isEmpty());
        Controls.show(place, Math.max(sheet.rows(), sheet.columns()) > FAR);
        row.display(model.grid.cursor().row() + 1);
        column.display(model.grid.cursor().column() + 1);
    }
}
