package whittle.ui.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.animation.PauseTransition;
import javafx.util.Duration;
import whittle.io.RecoveryStore;
import whittle.io.results.Item;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.model.InvalidInputException;
import whittle.model.Project;
import whittle.ui.core.KeptItems;
import whittle.ui.core.Session;

/** Keeps a copy of unsaved edits and kept items on disk, and finds the copies that a window which was killed left behind. */
final class Drafts {
    private final Session session;
    private final RecoveryStore store;
    private final Supplier<OpenedFile> origin;
    private final PauseTransition pause = new PauseTransition(Duration.millis(400));

    /** Running work reports many times a second, and its results may be large. */
    private final PauseTransition longPause = new PauseTransition(Duration.seconds(5));

    private List<Item<?>> written = List.of();
    private boolean writing;
    private boolean outdated;
    private volatile boolean closed;

    Drafts(Session session, Supplier<OpenedFile> origin) {
        this.session = session;
        this.origin = origin;
        store = new RecoveryStore(session.preferences().folder().resolve("recovery"));
        pause.setOnFinished(event -> write());
        // Starting a running pause does not restart it, so steady typing is still written every so often.
        session.document().onChange(pause::play);
        session.document().modified().addListener((property, before, now) -> pause.play());
        longPause.setOnFinished(event -> write());
        session.kept().onChange(() -> (session.kept().running().isEmpty() ? pause : longPause).play());
    }

    // One write at a time, so that an older draft never lands on a newer one.
    private void write() {
        outdated = writing;
        if (writing) {
            return;
        }
        writing = true;
        Optional<Project> unsaved = Optional.of(session.project())
                .filter(project -> session.document().modified().get());
        OpenedFile from = origin.get();
        List<Item<?>> items = session.kept().snapshot();
        session.jobs().start("", job -> keep(unsaved, items, from), done -> next(), failure -> {
            session.messages().say("Unsaved edits are not being backed up. " + failure.message());
            next();
        });
    }

    private synchronized boolean keep(Optional<Project> unsaved, List<Item<?>> items, OpenedFile from)
            throws IOException {
        if (unsaved.isPresent() && !closed) {
            store.save(unsaved.get(), from.file().orElse(null), from.fingerprint());
            if (!items.equals(written) || !Files.exists(ResultsFile.beside(store.file()))) {
                ResultsFile.write(new StoredResults(Map.of(), items), store.file());
                written = items;
            }
        } else {
            store.clear();
        }
        return true;
    }

    private void next() {
        writing = false;
        if (outdated) {
            write();
        }
    }

    /** Offers abandoned drafts, the newest first, until one is restored. Those not discarded are offered again next time. */
    void offer(Consumer<RecoveryStore.Draft> restore) {
        session.jobs()
                .start(
                        "",
                        job -> store.abandoned(warning -> session.jobs()
                                .publish(job, () -> session.messages().warn(warning))),
                        drafts -> {
                            for (RecoveryStore.Draft draft : drafts) {
                                String name = draft.original()
                                        .map(Path::toString)
                                        .orElse(
                                                draft.project().name().isBlank()
                                                        ? "an untitled project"
                                                        : "“" + draft.project().name() + "”");
                                Optional<String> answer = session.prompts()
                                        .ask(
                                                "Unsaved edits were found.",
                                                "The workbench ended before the edits to " + name + " were saved.",
                                                "Restore",
                                                "Discard");
                                if (answer.equals(Optional.of("Restore"))) {
                                    restore.accept(draft);
                                    return;
                                }
                                answer.ifPresent(discard -> discard(draft, false));
                            }
                        },
                        failure -> session.messages().say("Could not look for unsaved edits. " + failure.message()));
    }

    /** The kept items of a draft; empty if it has no copy of them. Not for the JavaFX thread. */
    static Optional<List<Item<?>>> items(RecoveryStore.Draft draft, List<String> warnings) {
        try {
            return Files.exists(ResultsFile.beside(draft.file()))
                    ? Optional.of(
                            ResultsFile.read(draft.file(), KeptItems.KINDS).items())
                    : Optional.empty();
        } catch (InvalidInputException e) {
            warnings.add("The kept items that were not saved could not be restored. " + e.getMessage());
            return Optional.empty();
        }
    }

    /** A draft that was restored goes only once this window has its own copy. */
    void discard(RecoveryStore.Draft draft, boolean restored) {
        Optional<Project> copy = Optional.of(draft.project());
        List<Item<?>> items = session.kept().snapshot();
        session.jobs()
                .start(
                        "",
                        job -> {
                            if (restored) {
                                keep(copy, items, new OpenedFile(draft.original(), draft.base(), KnownResults.NONE));
                            }
                            store.discard(draft);
                            return true;
                        },
                        done -> {});
    }

    /** After the user has saved, or chosen not to. Not for the JavaFX thread. */
    synchronized void close() throws IOException {
        closed = true;
        store.clear();
        store.close();
    }
}
