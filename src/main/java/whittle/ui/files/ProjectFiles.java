package whittle.ui.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;
import whittle.io.ProjectFile;
import whittle.io.RecoveryStore;
import whittle.io.file.Fingerprint;
import whittle.io.results.Item;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.model.InvalidInputException;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.ui.core.Examples;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Kept;
import whittle.ui.core.Preferences;
import whittle.ui.core.Session;

/** Opens and saves projects with their results, and asks before anything would be lost. */
public final class ProjectFiles {
    private static final List<String> TYPES = List.of("rmab");

    private final Session session;
    private final Drafts drafts;
    private final History history;
    private final JobSlot opening;
    private final ReadOnlyObjectWrapper<Optional<Path>> file = new ReadOnlyObjectWrapper<>(Optional.empty());
    private OpenedFile origin = OpenedFile.NONE;

    private boolean saving;
    private @Nullable Runnable afterSaving;

    private record Opened(Project project, OpenedFile origin, List<Item<?>> items, List<String> warnings) {
        static Opened of(Project project) {
            return new Opened(project, OpenedFile.NONE, List.of(), List.of());
        }
    }

    /** @param whole whether the kept items were written too */
    private record Saved(OpenedFile origin, boolean whole, List<String> warnings) {}

    public ProjectFiles(Session session) {
        this.session = session;
        history = new History(session);
        opening = session.newJobSlot();
        drafts = new Drafts(session, () -> origin);
    }

    public ReadOnlyObjectProperty<Optional<Path>> file() {
        return file.getReadOnlyProperty();
    }

    /** Whether {@link #start} has a project to reopen. */
    public static boolean hasLast(Preferences preferences) {
        return !preferences.text(History.LAST).isEmpty();
    }

    /**
     * Opens the file that the window was started with, or else the last one, and then offers lost edits.
     *
     * @param keepingTab runs the return to where the last project was left, which must not change the tab
     */
    public void start(Optional<Path> given, Consumer<Runnable> keepingTab) {
        Runnable recover = () -> drafts.offer(draft -> whenSafe(
                () -> load("Restoring", job -> restored(draft, job), true, () -> drafts.discard(draft, true))));
        Optional<Path> last = history.last();
        Runnable then = () -> {
            if (last.isPresent() && origin.file().equals(last)) {
                keepingTab.accept(history::returnToPlace);
            }
            recover.run();
        };
        given.or(() -> last)
                .ifPresentOrElse(
                        path -> load(
                                "Opening " + path.getFileName(),
                                job -> given.isPresent() ? read(path, job) : readOrExample(path, job),
                                false,
                                then),
                        recover);
    }

    private Opened readOrExample(Path last, Progress progress) {
        try {
            return read(last, progress);
        } catch (IOException | InvalidInputException e) {
            String warning = "The last project could not be reopened, so this is an example. " + Jobs.explain(e);
            return new Opened(Examples.first(), OpenedFile.NONE, List.of(), List.of(warning));
        }
    }

    /** Replaces the project by one that has no file, such as an example. */
    public void begin(Supplier<Project> project) {
        whenSafe(() -> load("Opening", job -> Opened.of(project.get()), false, () -> {}));
    }

    /** Replaces the project by one that took work to make, and so counts as unsaved. */
    public void beginUnsaved(Project project, Runnable then) {
        whenSafe(() -> load("Opening", job -> Opened.of(project), true, then));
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
        return withResults(ProjectFile.read(path, warnings::add), path.toAbsolutePath(), before, warnings, progress);
    }

    private Opened withResults(
            Project project, Path path, Fingerprint fingerprint, List<String> warnings, Progress progress) {
        KnownResults results = KnownResults.NONE;
        try {
            results = KnownResults.read(path);
            results.stored().restore(project, session.solver(), progress);
        } catch (IOException | InvalidInputException e) {
            warnings.add("The project opened without its kept items. " + e.getMessage());
        }
        Path beside = ResultsFile.beside(path);
        if (history.hadItems(path) && !Files.exists(beside)) {
            warnings.add("The project opened without its kept items: " + beside + " is missing.");
        }
        return new Opened(
                project,
                new OpenedFile(Optional.of(path), fingerprint, results),
                results.stored().items(),
                warnings);
    }

    private Opened restored(RecoveryStore.Draft draft, Progress progress) throws IOException {
        List<String> warnings = new ArrayList<>();
        Opened saved = draft.original()
                .map(path -> withResults(draft.project(), path, draft.base(), warnings, progress))
                .orElse(Opened.of(draft.project()));
        OpenedFile from = saved.origin();
        Optional<Path> beside = from.file().map(ResultsFile::beside).filter(Files::exists);
        // Items that were saved since the crash are not among the draft's, so a save must copy them aside.
        if (beside.isPresent()
                && Files.getLastModifiedTime(beside.get()).toInstant().isAfter(draft.savedAt())) {
            from = new OpenedFile(from.file(), from.fingerprint(), KnownResults.NONE);
        }
        return new Opened(draft.project(), from, Drafts.items(draft, warnings).orElse(saved.items()), warnings);
    }

    private void load(String title, Jobs.Work<Opened> work, boolean unsaved, Runnable then) {
        Project before = session.project();
        List<Kept<?>> itemsBefore = session.kept().all();
        Consumer<Opened> adopt = opened -> {
            setOrigin(opened.origin());
            session.messages().warn(String.join(" ", opened.warnings()));
            session.kept().replace(List.of());
            session.document().replace(opened.project(), unsaved);
            session.kept().replace(opened.items());
            then.run();
        };
        opening.start(title, work, opened -> {
            if (session.project().equals(before) && session.kept().all().equals(itemsBefore)) {
                adopt.accept(opened);
            } else {
                whenSafe(() -> adopt.accept(opened));
            }
        });
    }

    /** Goes on once running work is stopped and the changes are saved or given up, and not at all if the user cancels. */
    private void whenSafe(Runnable then) {
        if (saving) {
            afterSaving = () -> whenSafe(then);
        } else if (mayStopWork()) {
            session.kept().stopAll();
            if (session.document().modified().get()) {
                askToSave(then);
            } else {
                then.run();
            }
        }
    }

    private boolean mayStopWork() {
        List<String> names = session.kept().running().stream()
                .map(item -> "“" + item.name() + "”")
                .toList();
        return names.isEmpty()
                || session.prompts()
                        .ask(
                                String.join(" and ", names) + (names.size() == 1 ? " is" : " are") + " still running.",
                                "If you stop now, you can still save what is finished so far.",
                                "Stop and go on")
                        .isPresent();
    }

    private void askToSave(Runnable then) {
        session.prompts()
                .ask(
                        "Save the changes to " + title() + "?",
                        session.kept().isModified()
                                ? "If you do not, they will be lost, and so will the changes to its kept items."
                                : "If you do not, they will be lost.",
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
        List<Item<?>> items = session.kept().snapshot();
        OpenedFile from = origin;
        exclusively(
                "Saving " + path.getFileName(),
                job -> isChanged(path, expected)
                        ? Optional.<Saved>empty()
                        : Optional.of(write(project, items, path, from)),
                outcome -> outcome.ifPresentOrElse(
                        saved -> {
                            setOrigin(saved.origin());
                            session.document().markSaved(project);
                            session.messages().warn(String.join(" ", saved.warnings()));
                            if (saved.whole()) {
                                session.kept().markSaved(items);
                                history.setHasItems(path, !items.isEmpty());
                                session.messages()
                                        .say("Saved " + path
                                                + (items.isEmpty()
                                                        ? "."
                                                        : ", and its kept items in "
                                                                + ResultsFile.beside(path)
                                                                        .getFileName() + ". Copy the two together."));
                            } else {
                                session.kept().markSaved(List.of());
                            }
                            // What follows would close the project, and with it the warning or the unsaved items.
                            if (saved.warnings().isEmpty() || (!saved.whole() && items.isEmpty())) {
                                then.run();
                            }
                        },
                        () -> resolveConflict(path, then)),
                failure ->
                        session.messages().warn(failure.message() + " Your edits are still here; try File > Save as."));
    }

    private static boolean isChanged(Path path, Optional<Fingerprint> expected) throws IOException {
        return expected.isPresent()
                && Files.exists(path)
                && !Fingerprint.of(path).equals(expected.get());
    }

    private Saved write(Project project, List<Item<?>> items, Path path, OpenedFile from) throws IOException {
        // To replace another project, as the user agreed to, is to replace its results.
        KnownResults results = from.file().equals(Optional.of(path))
                ? from.results()
                : Files.exists(path) ? KnownResults.ifReadable(path) : KnownResults.NONE;
        ProjectFile.write(project, path);
        Fingerprint written = Fingerprint.of(path);
        List<String> warnings = new ArrayList<>();
        try {
            KnownResults now = results.save(StoredResults.of(project, session.solver(), items), path, warnings);
            return new Saved(new OpenedFile(Optional.of(path), written, now), true, warnings);
        } catch (IOException | InvalidInputException e) {
            warnings.add("The project was saved, but its results were not. " + e.getMessage());
            return new Saved(new OpenedFile(Optional.of(path), written, results), false, warnings);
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

    /** Stores the indices beside the project's file, if it has one. They only save time, so a failure is passed over. */
    private void storeIndices(Runnable then) {
        OpenedFile from = origin;
        Project project = session.project();
        exclusively(
                "Saving the indices",
                job -> {
                    if (from.file().isPresent()) {
                        List<Item<?>> items = from.results().stored().items();
                        from.results()
                                .refresh(
                                        StoredResults.of(project, session.solver(), items),
                                        from.file().get());
                    }
                    return true;
                },
                done -> then.run(),
                failure -> then.run());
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
            history.rememberPlace();
            // After edits were given up, the solutions at hand are not those of the file.
            if (session.document().modified().get()) {
                finish.run();
            } else {
                storeIndices(finish);
            }
        });
    }

    private void setOrigin(OpenedFile next) {
        origin = next;
        history.opened(next.file());
        if (!next.results().stored().items().isEmpty()) {
            next.file().ifPresent(path -> history.setHasItems(path, true));
        }
        file.set(next.file());
    }

    /** The newest first. */
    public List<Path> recent() {
        return history.recent();
    }
}
