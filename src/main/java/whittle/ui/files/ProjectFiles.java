package whittle.ui.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;
import whittle.io.ProjectFile;
import whittle.io.file.Fingerprint;
import whittle.io.results.Item;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.KeptItems;
import whittle.ui.core.Session;

/** Opens and saves projects with their results, and asks before anything would be lost. */
public final class ProjectFiles {
    private static final int MOST_RECENT = 8;
    private static final List<String> TYPES = List.of("rmab");

    private final Session session;
    private final Drafts drafts;
    private final JobSlot opening;
    private final ReadOnlyObjectWrapper<Optional<Path>> file = new ReadOnlyObjectWrapper<>(Optional.empty());
    private OpenedFile origin = OpenedFile.NONE;

    private boolean saving;
    private @Nullable Runnable afterSaving;

    // Results that could not be read may be a newer release's, and are replaced only by an explicit save.
    private boolean resultsUnreadable;

    private record Opened(
            Project project,
            OpenedFile origin,
            List<Item<?>> results,
            List<String> warnings,
            boolean resultsUnreadable) {
        static Opened of(Project project, OpenedFile origin) {
            return new Opened(project, origin, List.of(), List.of(), false);
        }
    }

    private record Saved(OpenedFile origin, String warning) {}

    public ProjectFiles(Session session) {
        this.session = session;
        opening = session.newJobSlot();
        drafts = new Drafts(session, () -> origin);
    }

    public ReadOnlyObjectProperty<Optional<Path>> file() {
        return file.getReadOnlyProperty();
    }

    /** Opens the file that the window was started with, if any, and then offers lost edits. */
    public void start(Optional<Path> first) {
        Runnable recover = () -> drafts.offer(draft -> whenSafe(() -> load(
                "Restoring",
                job -> withResults(
                        draft.project(), new OpenedFile(draft.original(), draft.base()), new ArrayList<>(), job),
                true,
                () -> drafts.discard(draft, true))));
        first.ifPresentOrElse(
                path -> load("Opening " + path.getFileName(), job -> read(path, job), false, recover), recover);
    }

    /** Replaces the project by one that has no file, such as an example. */
    public void begin(Supplier<Project> project) {
        whenSafe(() -> load("Opening", job -> Opened.of(project.get(), OpenedFile.NONE), false, () -> {}));
    }

    /** Replaces the project by one that took work to make, and so counts as unsaved. */
    public void beginUnsaved(Project project, Runnable then) {
        whenSafe(() -> load("Opening", job -> Opened.of(project, OpenedFile.NONE), true, then));
    }

    public void chooseAndOpen() {
        session.prompts().open("Open a project", TYPES, false).forEach(this::open);
    }

    public void open(Path path) {
        whenSafe(() -> load("Opening " + path.getFileName(), job -> read(path, job), false, () -> {}));
    }

    private Opened read(Path path, Progress progress) throws IOException {
        List<String> warnings = new ArrayList<>();
        // Taken first, so that a change during the reading counts as a change.
        Fingerprint before = Files.isRegularFile(path) ? Fingerprint.of(path) : Fingerprint.ABSENT;
        return withResults(
                ProjectFile.read(path, warnings::add),
                new OpenedFile(Optional.of(path.toAbsolutePath()), before),
                warnings,
                progress);
    }

    private Opened withResults(Project project, OpenedFile from, List<String> warnings, Progress progress) {
        try {
            StoredResults stored = from.file()
                    .map(path -> ResultsFile.read(path, KeptItems.KINDS))
                    .orElse(StoredResults.NONE);
            stored.restore(project, session.solver(), progress);
            return new Opened(project, from, stored.items(), warnings, false);
        } catch (InvalidInputException e) {
            warnings.add("The project opened without its stored results. " + e.getMessage());
            return new Opened(project, from, List.of(), warnings, true);
        }
    }

    private void load(String title, Jobs.Work<Opened> work, boolean unsaved, Runnable then) {
        Project before = session.project();
        Consumer<Opened> adopt = opened -> {
            setOrigin(opened.origin());
            resultsUnreadable = opened.resultsUnreadable();
            session.messages().warn(String.join(" ", opened.warnings()));
            session.messages().explanation().set(opened.project().description());
            session.document().replace(opened.project(), unsaved);
            session.kept().replace(opened.results());

            then.run();
        };
        opening.start(title, work, opened -> {
            if (session.project().equals(before)) {
                adopt.accept(opened);
            } else {
                whenSafe(() -> adopt.accept(opened));
            }
        });
    }

    /** Goes on once the edits are saved or given up, and not at all if the user cancels. */
    private void whenSafe(Runnable then) {
        if (saving) {
            afterSaving = () -> whenSafe(then);
        } else if (!session.document().modified().get()) {
            then.run();
        } else {
            session.prompts()
                    .ask(
                            "Save the changes to " + title() + "?",
                            "If you do not, they will be lost.",
                            "Save",
                            "Don't save")
                    .ifPresent(answer -> {
                        if (answer.equals("Save")) {
                            save(false, then);
                        } else {
                            then.run();
                        }
                    });
        }
    }

    /** The file's name, or else the project's. */
    public String title() {
        return origin.file()
                .map(path -> String.valueOf(path.getFileName()))
                .orElse(
                        session.project().name().isBlank()
                                ? "Untitled"
                                : session.project().name());
    }

    public void save(boolean askForName) {
        save(askForName, () -> {});
    }

    private void save(boolean askForName, Runnable then) {
        if (saving) {
            afterSaving = () -> save(askForName, then);
        } else if (askForName || origin.file().isEmpty()) {
            session.prompts()
                    .save("Save the project", session.project().name(), TYPES)
                    .ifPresent(path -> write(path.toAbsolutePath(), Optional.empty(), then));
        } else {
            write(origin.file().get(), Optional.of(origin.fingerprint()), then);
        }
    }

    private void write(Path path, Optional<Fingerprint> expected, Runnable then) {
        Project project = session.project();
        List<Item<?>> results = session.kept().snapshot();
        exclusively(
                "Saving " + path.getFileName(),
                job -> writeUnlessChanged(project, results, path, expected),
                outcome -> outcome.ifPresentOrElse(
                        saved -> {
                            setOrigin(saved.origin());
                            resultsUnreadable = false;
                            session.document().markSaved(project);
                            if (saved.warning().isEmpty()) {
                                session.kept().markSaved(results);
                            }
                            session.messages().warn(saved.warning());
                            session.messages().say("Saved " + path + ".");
                            then.run();
                        },
                        () -> resolveConflict(path, then)),
                failure ->
                        session.messages().warn(failure.message() + " Your edits are still here; try File > Save as."));
    }

    private Optional<Saved> writeUnlessChanged(
            Project project, List<Item<?>> results, Path path, Optional<Fingerprint> expected) throws IOException {
        if (expected.isPresent() && Files.exists(path) && !Fingerprint.of(path).equals(expected.get())) {
            return Optional.empty();
        }
        ProjectFile.write(project, path);
        OpenedFile now = new OpenedFile(Optional.of(path), Fingerprint.of(path));
        try {
            ResultsFile.write(StoredResults.of(project, session.solver(), results), path);
            return Optional.of(new Saved(now, ""));
        } catch (IOException e) {
            return Optional.of(new Saved(now, "The project was saved, but its results were not. " + e.getMessage()));
        }
    }

    private void resolveConflict(Path path, Runnable then) {
        session.prompts()
                .ask(
                        path.getFileName() + " was changed by someone else.",
                        "Saving over it would lose their changes.",
                        "Save as…",
                        "Overwrite")
                .ifPresent(answer -> {
                    if (answer.equals("Overwrite")) {
                        write(path, Optional.empty(), then);
                    } else {
                        save(true, then);
                    }
                });
    }

    /** Writes the results beside the project's file, if it has one. */
    private void storeResults(Runnable then) {
        Optional<Path> path = origin.file().filter(known -> !resultsUnreadable);
        Project project = session.project();
        List<Item<?>> results = session.kept().snapshot();
        if (saving) {
            afterSaving = Objects.requireNonNullElse(afterSaving, () -> storeResults(then));
            return;
        }
        exclusively(
                "Saving the results",
                job -> {
                    if (path.isPresent()) {
                        ResultsFile.write(StoredResults.of(project, session.solver(), results), path.get());
                    }
                    return true;
                },
                done -> then.run(),
                failure -> {
                    session.messages().say("The results were not stored. " + failure.message());
                    then.run();
                });
    }

    // Two writes to one file must not overtake each other.
    private <T> void exclusively(String title, Jobs.Work<T> work, Consumer<T> done, Consumer<Jobs.Failure> failed) {
        saving = true;
        session.jobs()
                .start(
                        title,
                        work,
                        result -> release(() -> done.accept(result)),
                        failure -> release(() -> failed.accept(failure)));
    }

    private void release(Runnable outcome) {
        Runnable waiting = afterSaving;
        afterSaving = null;
        saving = false;
        outcome.run();
        if (waiting != null) {
            waiting.run();
        }
    }

    /** Closes once nothing would be lost by it. */
    public void close(Runnable closed) {
        Runnable finish = () -> session.jobs()
                .start(
                        "Closing",
                        job -> {
                            drafts.close();
                            session.preferences().save();
                            return true;
                        },
                        done -> closed.run(),
                        failure -> closed.run());
        whenSafe(() -> {
            // After edits were given up, the solutions at hand are not those of the file.
            if (session.document().modified().get()) {
                finish.run();
            } else {
                storeResults(finish);
            }
        });
    }

    private void setOrigin(OpenedFile next) {
        origin = next;
        next.file()
                .ifPresent(path -> session.preferences()
                        .put(
                                "recent",
                                Stream.concat(Stream.of(path), recent().stream())
                                        .distinct()
                                        .limit(MOST_RECENT)
                                        .map(Path::toString)
                                        .collect(Collectors.joining("\n"))));
        file.set(next.file());
    }

    /** The newest first. */
    public List<Path> recent() {
        return session.preferences().text("recent").lines().map(Path::of).toList();
    }
}
