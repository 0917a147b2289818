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

    private @Nullable Judged judged;

    private record Judged(Object value, Project present, boolean outOfDate) {}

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
        // Running work makes the list ask many times a second, and a large project takes a while to compare.
        if (judged == null || !judged.present.equals(present) || !judged.value.equals(value())) {
            judged = new Judged(value(), present, kind().isOutOfDate(value(), present));
        }
        return judged.outOfDate;
    }

    public String describe() {
        return kind().describe(value());
    }

    boolean isEmpty() {
        return kind().isEmpty(value());
    }
}
