package whittle.ui.core;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.model.Variable;

/** Notices that a variable was renamed by comparing the project with the one before, so that undo and redo count too. */
public final class VariableRenames {
    private final Document document;
    private final BiConsumer<String, String> listener;
    private Project last;

    private VariableRenames(Document document, BiConsumer<String, String> listener) {
        this.document = document;
        this.listener = listener;
        last = document.project();
    }

    /** Tells the old name and the new one after each renaming. */
    public static void watch(Document document, BiConsumer<String, String> listener) {
        document.onChange(new VariableRenames(document, listener)::compare);
    }

    private void compare() {
        Project before = last;
        last = document.project();
        List<Variable> old = before.variables();
        List<Variable> now = last.variables();
        if (old.size() == now.size()) {
            IntStream.range(0, old.size())
                    .filter(k -> !old.get(k).name().equals(now.get(k).name()))
                    .findFirst()
                    .ifPresent(k ->
                            tellIfRenamed(before, old.get(k).name(), now.get(k).name()));
        }
    }

    private void tellIfRenamed(Project before, String old, String name) {
        boolean renamed;
        try {
            renamed = before.withRenamedVariable(old, name).equals(last);
        } catch (InvalidInputException notFree) {
            renamed = false;
        }
        if (renamed) {
            listener.accept(old, name);
        }
    }
}
