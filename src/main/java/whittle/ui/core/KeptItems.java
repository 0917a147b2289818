package whittle.ui.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import whittle.figure.kept.FigureItemKind;
import whittle.io.results.BracketKind;
import whittle.io.results.Item;
import whittle.io.results.ItemKind;
import whittle.io.results.RaceKind;
import whittle.io.study.StudyKind;
import whittle.model.InvalidInputException;

/**
 * The named work of the open project: its races, studies, figures and brackets. Any change marks the document as modified,
 * and the items are saved, reopened and recovered with it. Renaming and removing are steps of undo.
 *
 * <p>To add a kind:
 *
 * <ol>
 *   <li>Write its {@link ItemKind}, in a package below the window, and name it in {@link #KINDS}.
 *   <li>{@link #add} a finished value. Or {@link #begin} one, {@link #update} it as it grows and {@link #finish} it: it is
 *       then marked as running, and quitting asks first.
 *   <li>Say with {@link #onOpen}, where the tabs are made, how one is shown.
 *   <li>Let its model follow {@link #onChange} and {@link #of}, since items also come and go with undo and with another
 *       project.
 * </ol>
 */
public final class KeptItems {
    public static final List<ItemKind<?>> KINDS = List.of(
            RaceKind.RACE, // one to a line
            StudyKind.STUDY,
            FigureItemKind.FIGURE,
            BracketKind.BRACKET);

    private final Document document;
    private final Messages messages;
    private final List<Kept<?>> items = new ArrayList<>();
    private final List<Runnable> listeners = new ArrayList<>();
    private final Map<ItemKind<?>, Consumer<Kept<?>>> openers = new HashMap<>();
    private List<Item<?>> saved = List.of();
    private Optional<Kept<?>> current = Optional.empty();

    KeptItems(Document document, Messages messages) {
        this.document = document;
        this.messages = messages;
    }

    /** The oldest first. */
    public List<Kept<?>> all() {
        return List.copyOf(items);
    }

    /** The oldest first. */
    @SuppressWarnings("unchecked") // Equal kinds have one type of value.
    public <T> List<Kept<T>> of(ItemKind<T> kind) {
        return items.stream()
                .filter(kept -> kept.kind().equals(kind))
                .map(kept -> (Kept<T>) kept)
                .toList();
    }

    public boolean contains(Kept<?> kept) {
        return items.contains(kept);
    }

    /** The item that was last made or opened. */
    public Optional<Kept<?>> current() {
        return current.filter(items::contains);
    }

    /** Runs now, and after every change to the items, their names, their values or the current one. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    /** Says how to go to an item of one kind and show it. */
    @SuppressWarnings("unchecked") // Only items of this kind are handed over.
    public <T> void onOpen(ItemKind<T> kind, Consumer<Kept<T>> opener) {
        openers.put(kind, kept -> opener.accept((Kept<T>) kept));
    }

    public void open(Kept<?> kept) {
        current = Optional.of(kept);
        changed();
        openers.getOrDefault(kept.kind(), unknown -> messages.say(unknown.describe()))
                .accept(kept);
    }

    /** Keeps a value under this name, with a number after it if the name is taken. */
    public <T> Kept<T> add(ItemKind<T> kind, String name, T value) {
        return insert(new Kept<>(new Item<>(kind, unused(name), value)));
    }

    /**
     * Keeps work that has only begun.
     *
     * @param abandon ends the work at once and delivers nothing more, as {@link JobSlot#abandon} does. It is called if the
     *     item is removed or the project is closed, and the item keeps its last value.
     */
    public <T> Kept<T> begin(ItemKind<T> kind, String name, T first, Runnable abandon) {
        Kept<T> kept = new Kept<>(new Item<>(kind, unused(name), first));
        kept.abandon = abandon;
        return insert(kept);
    }

    /** Takes up the work on an item again. */
    public void resume(Kept<?> kept, Runnable abandon) {
        kept.abandon = abandon;
        changed();
    }

    public <T> void update(Kept<T> kept, T value) {
        kept.item.set(new Item<>(kept.kind(), kept.name(), value));
        changed();
    }

    /** Changes a value together with a name that follows from it. This is no step of undo. */
    public <T> void update(Kept<T> kept, String name, T value) {
        kept.item.set(new Item<>(
                kept.kind(),
                name.equals(kept.name()) ? name : unused(name),
                value,
                kept.item.get().release()));
        changed();
    }

    /** Gives an item another value, and perhaps another name, as a step of undo. */
    public <T> void revise(String edit, Kept<T> kept, Item<T> next) {
        Item<T> before = kept.item.get();
        if (!next.equals(before)) {
            document.editBeside(edit, () -> set(kept, next), () -> set(kept, before));
        }
    }

    private <T> void set(Kept<T> kept, Item<T> item) {
        kept.item.set(item.name().equals(kept.name()) ? item : item.withName(unused(item.name())));
        changed();
    }

    /** Ends the work that {@link #begin} began. An item that is still empty goes. */
    public <T> void finish(Kept<T> kept, T value) {
        kept.abandon = null;
        if (kept.kind().isEmpty(value)) {
            items.remove(kept);
        }
        update(kept, value);
    }

    private <T> Kept<T> insert(Kept<T> kept) {
        items.add(kept);
        current = Optional.of(kept);
        changed();
        return kept;
    }

    private String unused(String name) {
        String free = name;
        for (int number = 2; isTaken(free); number++) {
            free = name + " (" + number + ")";
        }
        return free;
    }

    private boolean isTaken(String name) {
        return items.stream().anyMatch(kept -> kept.name().equals(name));
    }

    /**
     * Gives an item another name, as a step of undo.
     *
     * @throws InvalidInputException if the name is blank or is another item's
     */
    public void rename(Kept<?> kept, String typed) {
        String before = kept.name();
        String name = typed.strip();
        if (name.equals(before)) {
            return;
        }
        if (name.isEmpty() || isTaken(name)) {
            throw new InvalidInputException(
                    name.isEmpty() ? "An item needs a name." : "Another item is called “" + name + "”.");
        }
        document.editBeside("Rename " + before, () -> setName(kept, name), () -> setName(kept, before));
    }

    // An item made since may have taken the name that undo brings back.
    private <T> void setName(Kept<T> kept, String name) {
        kept.item.set(kept.item.get().withName(unused(name)));
        changed();
    }

    /** Removes an item, as a step of undo. Work on it ends. */
    public void remove(Kept<?> kept) {
        stop(kept);
        int place = items.indexOf(kept);
        if (place >= 0) {
            document.editBeside(
                    "Remove " + kept.name(),
                    () -> {
                        stop(kept);
                        items.remove(kept);
                        changed();
                    },
                    () -> putBack(kept, place));
            messages.say("Removed “" + kept.name() + "”. Edit > Undo brings it back.");
        }
    }

    private <T> void putBack(Kept<T> kept, int place) {
        kept.item.set(kept.item.get().withName(unused(kept.name())));
        items.add(Math.min(place, items.size()), kept);
        changed();
    }

    public List<Kept<?>> running() {
        return items.stream().filter(Kept::isRunning).toList();
    }

    /** Ends all work. What it has given so far is kept. */
    public void stopAll() {
        running().forEach(this::stop);
    }

    private void stop(Kept<?> kept) {
        Runnable abandon = kept.abandon;
        if (abandon != null) {
            kept.abandon = null;
            abandon.run();
            if (kept.isEmpty()) {
                items.remove(kept);
            }
            changed();
        }
    }

    /** What a save would write now. */
    public List<Item<?>> snapshot() {
        return items.stream()
                .filter(kept -> !kept.isEmpty())
                .<Item<?>>map(kept -> kept.item.get())
                .toList();
    }

    /** Starts over with the items of another project. */
    public void replace(List<Item<?>> stored) {
        stopAll();
        items.clear();
        stored.forEach(item -> items.add(new Kept<>(item)));
        markSaved(stored);
    }

    /** Records what a save wrote, which may be older than the items by now. */
    public void markSaved(List<Item<?>> written) {
        saved = written;
        changed();
    }

    public boolean isModified() {
        return !snapshot().equals(saved);
    }

    private void changed() {
        document.setModifiedBeside(isModified());
        List.copyOf(listeners).forEach(Runnable::run);
    }
}
