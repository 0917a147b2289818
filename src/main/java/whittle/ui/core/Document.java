package whittle.ui.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import whittle.model.Arm;
import whittle.model.Project;
import whittle.model.settings.Budgets;

/** The open project, with its history of edits. Undo keeps whole snapshots, which share whatever an edit left alone. */
public final class Document {
    private final ReadOnlyObjectWrapper<Project> project;
    private final ReadOnlyBooleanWrapper modified = new ReadOnlyBooleanWrapper();
    private final ReadOnlyStringWrapper undoName = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper redoName = new ReadOnlyStringWrapper("");
    private final ReadOnlyIntegerWrapper selected = new ReadOnlyIntegerWrapper();
    private final Deque<Snapshot> past = new ArrayDeque<>();
    private final Deque<Snapshot> future = new ArrayDeque<>();
    private final List<Runnable> listeners = new ArrayList<>();
    private final List<Runnable> replacementListeners = new ArrayList<>();
    private final ObservableValue<Map<String, Map<String, String>>> figureChoices;
    private @Nullable Project saved;
    private List<Integer> selection = List.of(0);

    private boolean modifiedBeside;

    /** What to go back to. An edit of the kept items also says how to undo and redo itself. */
    private record Snapshot(String edit, Project project, int selected, Runnable arrive, Runnable leave) {
        Snapshot(String edit, Project project, int selected) {
            this(edit, project, selected, () -> {}, () -> {});
        }
    }

    Document(Project first) {
        project = new ReadOnlyObjectWrapper<>(first);
        figureChoices = project.map(Project::figures);
        saved = first;
    }

    public Project project() {
        return project.get();
    }

    public ObservableValue<Map<String, Map<String, String>>> figureChoices() {
        return figureChoices;
    }

    /** The entry that the panes show; it is out of range only if there are no arms. */
    public int selected() {
        return selected.get();
    }

    public Optional<Arm> selectedArm() {
        return project().arms().isEmpty()
                ? Optional.empty()
                : Optional.of(project().arms().get(selected()));
    }

    /** Runs now, and after every change of the project or of the selected arm. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    public void select(int entry) {
        select(entry, List.of(entry));
    }

    /** Selects several entries, among them the one that the panes show. */
    public void select(int entry, List<Integer> all) {
        List<Integer> sorted = all.stream().sorted().toList();
        if (entry != selected() || !sorted.equals(selection)) {
            selection = sorted;
            show(project(), entry);
        }
    }

    /** In ascending order. It shrinks to one entry when arms are added or removed. */
    public List<Integer> selection() {
        return project().arms().isEmpty() ? List.of() : selection;
    }

    /** Applies a change as one step of undo. One that changes nothing is no step. */
    public void edit(String name, UnaryOperator<Project> change) {
        edit(name, change, selected());
    }

    /** The same, and then selects an entry. */
    public void edit(String name, UnaryOperator<Project> change, int entry) {
        Project changed = Budgets.followingEdit(project(), change.apply(project()));
        if (!changed.equals(project())) {
            past.push(new Snapshot(name, project(), selected()));
            future.clear();
            show(changed, entry);
        }
    }

    /** An edit that joins the step before it if that has the same name, as each key typed into a note does. */
    public void amend(String name, UnaryOperator<Project> change) {
        if (!future.isEmpty() || !undoName.get().equals(name)) {
            edit(name, change);
        } else if (!change.apply(project()).equals(project())) {
            show(Budgets.followingEdit(project(), change.apply(project())), selected());
        }
    }

    /** Makes a change to what is kept beside the project, as one step of undo. */
    void editBeside(String name, Runnable change, Runnable undo) {
        past.push(new Snapshot(name, project(), selected(), undo, change));
        future.clear();
        change.run();
        show(project(), selected());
    }

    void setModifiedBeside(boolean value) {
        modifiedBeside = value;
        modified.set(modifiedBeside || !project().equals(saved));
    }

    public void editArm(String name, UnaryOperator<Arm> change) {
        selectedArm().ifPresent(arm -> edit(name, whole -> whole.withArm(selected(), change.apply(arm))));
    }

    public void undo() {
        travel(past, future);
    }

    public void redo() {
        travel(future, past);
    }

    private void travel(Deque<Snapshot> from, Deque<Snapshot> to) {
        if (!from.isEmpty()) {
            Snapshot target = from.pop();
            to.push(new Snapshot(
                    target.edit(), project(), selected(), /* arrive= */ target.leave(), /* leave= */ target.arrive()));
            target.arrive().run();
            show(target.project(), target.selected());
        }
    }

    /** The listener runs just before another project takes this one's place. */
    public void onReplace(Runnable listener) {
        replacementListeners.add(listener);
    }

    /** Starts over with another project. An unsaved one exists nowhere else, as after a recovery. */
    public void replace(Project other, boolean unsaved) {
        past.clear();
        future.clear();
        saved = unsaved ? null : other;
        selection = List.of(0);
        List.copyOf(replacementListeners).forEach(Runnable::run);
        show(other, 0);
    }

    /** Records what a save wrote, which may be older than the project by now. */
    public void markSaved(Project written) {
        saved = written;
        modified.set(modifiedBeside || !project().equals(saved));
    }

    private void show(Project next, int entry) {
        boolean resized = next.arms().size() != project().arms().size();
        project.set(next);
        selected.set(Math.max(0, Math.min(entry, next.arms().size() - 1)));
        selection = resized || !selection.contains(selected()) ? List.of(selected()) : selection;
        modified.set(modifiedBeside || !next.equals(saved));
        undoName.set(past.isEmpty() ? "" : past.getFirst().edit());
        redoName.set(future.isEmpty() ? "" : future.getFirst().edit());
        List.copyOf(listeners).forEach(Runnable::run);
    }

    public ReadOnlyBooleanProperty modified() {
        return modified.getReadOnlyProperty();
    }

    /** Empty if there is nothing to undo. */
    public ReadOnlyStringProperty undoName() {
        return undoName.getReadOnlyProperty();
    }

    public ReadOnlyStringProperty redoName() {
        return redoName.getReadOnlyProperty();
    }
}
