package whittle.ui.arms;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import javafx.scene.control.MultipleSelectionModel;
import javafx.scene.control.SelectionMode;
import whittle.ui.core.Document;

/** Keeps the selection of a list or table of entries equal to the document's, as far as it shows them. */
final class ArmSelection {
    private final Document document;
    private final MultipleSelectionModel<Integer> model;
    private final ObservableList<Integer> items;
    private final IntConsumer scrollTo;
    private List<Integer> shown = List.of();
    private int lead = -1;
    private boolean following;

    ArmSelection(
            Document document,
            MultipleSelectionModel<Integer> model,
            ObservableList<Integer> items,
            IntConsumer scrollTo) {
        this.document = document;
        this.model = model;
        this.items = items;
        this.scrollTo = scrollTo;
        model.setSelectionMode(SelectionMode.MULTIPLE);
        model.getSelectedIndices().addListener((ListChangeListener<Integer>) change -> tell());
    }

    /** The selected entries among those shown, in their order there. */
    List<Integer> entries() {
        // Asking for each row is linear, while iterating over the selection model's own list is quadratic.
        return IntStream.range(0, items.size())
                .filter(model::isSelected)
                .mapToObj(items::get)
                .toList();
    }

    // The panes stay with their arm while it is among those selected.
    private void tell() {
        List<Integer> entries = following ? List.of() : entries();
        if (!entries.isEmpty()) {
            following = true;
            document.select(entries.contains(document.selected()) ? document.selected() : entries.get(0), entries);
            shown = document.selection();
            lead = document.selected();
            following = false;
        }
    }

    /** Shows these entries, with the document's selection. */
    void show(List<Integer> entries) {
        boolean same = items.equals(entries);
        if (following || (same && shown.equals(document.selection()))) {
            return;
        }
        following = true;
        model.clearSelection();
        if (!same) {
            items.setAll(entries);
        }
        shown = document.selection();
        Set<Integer> wanted = new HashSet<>(shown);
        int[] places = IntStream.range(0, entries.size())
                .filter(place -> wanted.contains(entries.get(place)))
                .toArray();
        if (places.length > 1 && places.length == entries.size()) {
            model.selectAll();
        } else if (places.length > 0) {
            model.selectIndices(places[0], Arrays.copyOfRange(places, 1, places.length));
        }
        if (lead != document.selected() && places.length > 0) {
            scrollTo.accept(Math.max(0, places[0] - 3));
        }
        lead = document.selected();
        following = false;
    }
}
