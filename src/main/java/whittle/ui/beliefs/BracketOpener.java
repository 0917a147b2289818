package whittle.ui.beliefs;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import whittle.io.results.BracketKind.Certified;
import whittle.model.Project;
import whittle.ui.core.Kept;
import whittle.ui.core.Session;

/** Goes to the arm and the belief of a kept bracket, once that arm has been indexed. */
public final class BracketOpener {
    private final Session session;
    private final BeliefsModel model;
    private @Nullable Certified wanted;

    public BracketOpener(Session session, BeliefsModel model) {
        this.session = session;
        this.model = model;
        session.indexer().onChange(this::arrive);
    }

    /** Returns false, and tells the bracket in the status bar, if the project no longer has its arm. */
    public boolean open(Kept<Certified> item) {
        Project project = session.project();
        OptionalInt entry = IntStream.concat(
                        IntStream.of(session.document().selected()),
                        IntStream.range(0, project.arms().size()))
                .filter(place -> place < project.arms().size()
                        && item.value().isAbout(project.arms().get(place), project.discount()))
                .findFirst();
        if (entry.isEmpty()) {
            session.messages().say(item.describe() + " The arm or the discount has changed since.");
            return false;
        }
        session.document().select(entry.getAsInt());
        wanted = item.value();
        arrive();
        return true;
    }

    private void arrive() {
        Certified bracket = wanted;
        if (bracket != null && !model.stale.get()) {
            model.arm.get().ifPresent(shown -> {
                wanted = null;
                if (bracket.isAbout(shown.arm(), shown.project().discount())) {
                    model.inspector.showStep(bracket.step());
                    model.inspector.ask(bracket.belief().toArray());
                }
            });
        }
    }
}
