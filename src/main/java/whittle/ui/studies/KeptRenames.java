package whittle.ui.studies;

import java.util.regex.Pattern;
import whittle.figure.kept.FigureItem;
import whittle.figure.kept.FigureItemKind;
import whittle.figure.kept.KeptFigure;
import whittle.io.results.RaceKind;
import whittle.io.study.StudyKind;
import whittle.study.Comparison;
import whittle.study.custom.KeptStudy;
import whittle.ui.core.Document;
import whittle.ui.core.Kept;
import whittle.ui.core.KeptItems;
import whittle.ui.core.VariableRenames;

/** Carries the renaming of a variable into the items that are kept beside the project. */
public final class KeptRenames {
    private KeptRenames() {}

    /** From now on the kept races, studies and studies' figures follow each renaming, and so do their names unless the user chose them. */
    public static void followIn(KeptItems items, Document document) {
        VariableRenames.watch(document, (old, name) -> {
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
}
