package whittle.ui.studies;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import whittle.figure.kept.FigureItem;
import whittle.figure.kept.FigureItemKind;
import whittle.figure.kept.KeptFigure;
import whittle.io.results.RaceKind;
import whittle.io.study.StudyKind;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.model.Variable;
import whittle.study.Comparison;
import whittle.study.custom.KeptStudy;
import whittle.ui.core.Document;
import whittle.ui.core.Kept;
import whittle.ui.core.KeptItems;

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

    /** From now on the kept races, studies and studies' figures follow each renaming, and so do their names unless the user chose them. */
    public static void followIn(KeptItems items, Document document) {
        watch(document, (old, name) -> {
            for (Kept<FigureItem> kept : items.of(FigureItemKind.FIGURE)) {
                if (kept.value() instanceof KeptFigure figure
                        && figure.origin().study().isPresent()) {
                    items.update(kept, kept.name(), figure.withRenamedVariable(old, name));
                }
            }
            items.of(RaceKind.RACE).forEach(race -> rename(items, race, old, name));
            for (Kept<KeptStudy> kept : items.of(StudyKind.STUDY)) {
                KeptStudy renamed = kept.value().withRenamedVariable(old, name);
                String usual = kept.value().definition().name();
                boolean chosen = !kept.name().matches(Pattern.quote(usual) + "( \\(\\d+\\))?");
                if (!renamed.equals(kept.value())) {
                    items.update(
                            kept,
                            chosen
                                    ? kept.name()
                                    : renamed.definition().name() + kept.name().substring(usual.length()),
                            renamed);
                }
            }
        });
    }

    private static void rename(KeptItems items, Kept<Comparison> kept, String old, String name) {
        Comparison race = kept.value();
        if (!kept.isRunning()
                && race.project().variable(old).isPresent()
                && race.project().variable(name).isEmpty()) {
            items.update(
                    kept,
                    kept.name().replaceAll("(?<=^Race: |, )" + Pattern.quote(old) + "(?= = )", name),
                    new Comparison(
                            race.project().withRenamedVariable(old, name),
                            race.policies(),
                            race.bound(),
                            race.notes(),
                            race.complete(),
                            race.caveats()));
        }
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
