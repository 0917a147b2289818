package whittle.ui.arms;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import whittle.io.results.UnreadKind;
import whittle.model.InvalidInputException;
import whittle.model.Version;
import whittle.ui.control.Controls;
import whittle.ui.control.TypingTarget;
import whittle.ui.core.Kept;
import whittle.ui.core.KeptItems;
import whittle.ui.core.Session;

/** The sidebar's list of kept items, hidden while it is empty. A click or Enter opens one, and F2 renames it. */
final class KeptView {
    private static final double ROW_HEIGHT = 26;
    private static final PseudoClass STALE = PseudoClass.getPseudoClass("stale");
    private static final Map<String, Feather> ICONS = Map.of(
            "race", Feather.FLAG, "study", Feather.TRENDING_UP, "figure", Feather.IMAGE, "bracket", Feather.SHIELD);

    private final Session session;
    private final KeptItems kept;
    private final ListView<Kept<?>> list = Controls.named(new ListView<>(), "kept");
    private final VBox root =
            Controls.styled(Controls.column(Controls.styled(new Label("KEPT"), "section"), list), "tight");
    private @Nullable Kept<?> followed;

    KeptView(Session session) {
        this.session = session;
        kept = session.kept();
        list.setAccessibleText("Kept races, studies, figures and brackets");
        list.setFixedCellSize(ROW_HEIGHT);
        list.setEditable(true);
        list.setCellFactory(view -> new ItemCell());
        list.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            Kept<?> selected = list.getSelectionModel().getSelectedItem();
            if (selected != null && event.getCode() == KeyCode.DELETE && list.getEditingIndex() < 0) {
                kept.remove(selected);
            }
        });
        // A filter, since the list itself would take these keys to mean renaming.
        list.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            Kept<?> selected = list.getSelectionModel().getSelectedItem();
            boolean opens = event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.SPACE;
            if (selected != null && opens && list.getEditingIndex() < 0) {
                event.consume();
                kept.open(selected);
            }
        });
        kept.onChange(this::refresh);
    }

    Node root() {
        return root;
    }

    private void refresh() {
        List<Kept<?>> all = kept.all();
        boolean relisted = !list.getItems().equals(all);
        if (relisted) {
            list.getItems().setAll(all);
        }
        Controls.show(root, !all.isEmpty());
        // The sidebar scrolls, and the list does not.
        list.setMinHeight(ROW_HEIGHT * all.size() + 2);
        list.setPrefHeight(list.getMinHeight());
        Kept<?> current = kept.current().orElse(null);
        if (current != null
                && (relisted || !current.equals(followed))
                && !current.equals(list.getSelectionModel().getSelectedItem())) {
            list.getSelectionModel().select(current);
        }
        followed = current;
    }

    private final class ItemCell extends ListCell<Kept<?>> implements TypingTarget {
        private final FontIcon icon = new FontIcon(Feather.FLAG);
        private final Label name = new Label();
        private final Node state =
                Controls.styled(new StackPane(new FontIcon(Feather.ALERT_TRIANGLE)), "mark", "doubtful");
        private final HBox row =
                Controls.row(Controls.styled(new StackPane(icon), "mark"), name, Controls.spacer(), state);
        private final TextField editor = Controls.named(new TextField(), "kept-name");
        private final Tooltip tooltip = Controls.explained(new Label(), "", "").getTooltip();
        private final ContextMenu menu = new ContextMenu(
                Controls.item("Open", () -> kept.open(getItem())),
                Controls.item("Rename", () -> list.edit(getIndex())),
                Controls.item("Remove", () -> kept.remove(getItem())));

        ItemCell() {
            // The cell takes the list's width, so that a long name is shortened rather than scrolled.
            setPrefWidth(0);
            editor.setAccessibleText("Name of the item");
            editor.setOnAction(event -> finishTyping());
            editor.focusedProperty().addListener((property, before, focused) -> {
                if (!focused) {
                    finishTyping();
                }
            });
            editor.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
                if (event.getCode() == KeyCode.ESCAPE) {
                    editor.setText(getItem().name());
                    cancelEdit();
                }
            });
            // A filter, since the list itself would rename at a single click on the selected item.
            addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
                if (!isEmpty() && !isEditing() && event.getButton() == MouseButton.PRIMARY) {
                    event.consume();
                    list.requestFocus();
                    list.getSelectionModel().select(getIndex());
                    if (event.getClickCount() == 2) {
                        list.edit(getIndex());
                    } else {
                        kept.open(getItem());
                    }
                }
            });
            kept.onChange(this::refresh);
            session.document().onChange(this::refresh);
        }

        @Override
        public void startEdit() {
            super.startEdit();
            if (isEditing()) {
                editor.setText(getItem().name());
                refresh();
                editor.requestFocus();
                editor.selectAll();
            }
        }

        @Override
        public void cancelEdit() {
            boolean focused = editor.isFocused();
            super.cancelEdit();
            refresh();
            if (focused) {
                list.requestFocus();
            }
        }

        @Override
        public void finishTyping() {
            if (isEditing()) {
                Kept<?> item = getItem();
                cancelEdit();
                try {
                    kept.rename(item, editor.getText());
                } catch (InvalidInputException e) {
                    session.messages().say(e.getMessage() + " “" + item.name() + "” keeps its name.");
                }
            }
        }

        @Override
        protected void updateItem(@Nullable Kept<?> item, boolean empty) {
            super.updateItem(item, empty);
            refresh();
        }

        private void refresh() {
            Kept<?> item = getItem();
            if (isEmpty() || item == null) {
                setGraphic(null);
                setTooltip(null);
                setContextMenu(null);
                return;
            }
            boolean unread = item.kind() instanceof UnreadKind;
            String standing = unread ? "unreadable" : item.isOutOfDate(session.project()) ? "out of date" : "";
            icon.setIconCode(
                    item.isRunning()
                            ? Feather.CLOCK
                            : ICONS.getOrDefault(item.kind().key(), Feather.HELP_CIRCLE));
            name.setText(item.name());
            Controls.show(state, !standing.isEmpty());
            pseudoClassStateChanged(STALE, !standing.isEmpty());
            String release = item.item().getValue().release();
            tooltip.setText(Stream.of(
                            item.name() + (standing.isEmpty() ? "" : " (" + standing + ")"),
                            item.describe(),
                            release.equals(Version.current()) ? "" : "Made by release " + release + ".")
                    .filter(line -> !line.isEmpty())
                    .collect(Collectors.joining("\n")));
            setAccessibleText(tooltip.getText());
            setTooltip(isEditing() ? null : tooltip);
            setContextMenu(menu);
            setGraphic(isEditing() ? editor : row);
        }
    }
}
