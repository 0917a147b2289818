package whittle.io.results;

import whittle.model.Project;

/**
 * A kind of work that is kept with a project, such as a race or a study: how it is stored, and when it is out of date.
 *
 * <p>A new kind is one small class with one instance, like {@link BracketKind}. Its values are immutable. {@link #save}
 * turns a value into a record, whose components are the keys in the file, and {@link #restore} turns that back. Both run
 * off the window's thread. The window's list of kinds is in {@code whittle.ui.core.KeptItems}.
 *
 * @param <T> the value of an item
 */
public interface ItemKind<T> {
    /** Its name in the file, which never changes. */
    String key();

    /** Such as {@code ItemContent.of(project, record)}. The project that made the value is stored once for all items. */
    ItemContent save(T value);

    /**
     * Reads what any release saved. If it throws, the item is listed as unreadable and is saved again as it was.
     *
     * @see ItemContent#as
     */
    T restore(ItemContent content);

    /** Whether the present project would give another value. It is asked after every edit, so it must be quick. */
    boolean isOutOfDate(T value, Project present);

    /** Whether work has left nothing to keep so far. Such an item is not saved, and goes when its work ends. */
    default boolean isEmpty(T value) {
        return false;
    }

    /** A few lines on the item, shown when it is pointed at. */
    default String describe(T value) {
        return "";
    }
}
