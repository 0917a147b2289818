package whittle.io.results;

import java.util.Optional;
import whittle.model.Version;

/**
 * A named piece of kept work.
 *
 * @param release the one that computed the value
 */
public record Item<T>(ItemKind<T> kind, String name, T value, String release) {
    public Item(ItemKind<T> kind, String name, T value) {
        this(kind, name, value, Version.current());
    }

    /** For a change that computed nothing, so that the release stays. */
    public Item<T> withValue(T other) {
        return new Item<>(kind, name, other, release);
    }

    public Item<T> withName(String other) {
        return new Item<>(kind, other, value, release);
    }

    @SuppressWarnings("unchecked") // Equal kinds have one type of value.
    public <U> Optional<Item<U>> as(ItemKind<U> wanted) {
        return kind.equals(wanted) ? Optional.of((Item<U>) this) : Optional.empty();
    }

    ItemContent content() {
        return kind.save(value);
    }
}
