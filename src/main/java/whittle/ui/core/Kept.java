package whittle.ui.core;

import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import whittle.io.results.Item;
import whittle.io.results.ItemKind;
import whittle.model.Project;

/** One of the {@link KeptItems}. It stays the same object while it is renamed and while its value grows. */
public final class Kept<T> {
    final ReadOnlyObjectWrapper<Item<T>> item;

    /** Ends the work on it at once; null when there is none. */
    @Nullable
    Runnable abandon;

    Kept(Item<T> first) {
        item = new ReadOnlyObjectWrapper<>(first);
    }

    public ObservableValue<Item<T>> item() {
        return item.getReadOnlyProperty();
    }

    public ItemKind<T> kind() {
        return item.get().kind();
    }

    public String name() {
        return item.get().name();
    }

    public T value() {
        return item.get().value();
    }

    public boolean isRunning() {
        return abandon != null;
    }

    public boolean isOutOfDate(Project present) {
        return kind().isOutOfDate(value(), present);
    }

    public String describe() {
        return kind().describe(value());
    }

    boolean isEmpty() {
        return kind().isEmpty(value());
    }
}
