package whittle.ui.log;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import whittle.fit.Log;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.LogOption;
import whittle.io.importing.log.LogPreview;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** Reads a log file in the background, under the user's options, and holds the log or the error. */
final class LogModel {
    static final String EXAMPLE = "simulated-calls.csv";

    /** The latest attempt to read the log. It stays while the next is being made. */
    final ObjectProperty<Optional<LogPreview>> preview = new SimpleObjectProperty<>(Optional.empty());
    /** Empty while it is being read, and if it cannot be. */
    final ObjectProperty<Optional<Log>> log = new SimpleObjectProperty<>(Optional.empty());

    final StringProperty fault = new SimpleStringProperty("");
    final JobSlot reading;

    private final Session session;
    private final boolean advising;
    private final Set<LogOption> needed = EnumSet.noneOf(LogOption.class);
    private LogLayout chosen = LogLayout.LONG;
    private Map<String, String> kept = Map.of();
    private List<String> absorbing = List.of();
    private long modified;
    private long acted;
    private Optional<Path> file = Optional.empty();

    private record Attempt(LogLayout chosen, LogPreview preview, boolean fresh) {}

    /** A log for advice is read as the project's own was, except where the user chooses otherwise. */
    LogModel(Session session, boolean advising) {
        this.session = session;
        this.advising = advising;
        reading = session.newJobSlot();
        if (advising) {
            session.document().onReplace(this::forget);
        }
        session.document().onChange(() -> {
            if (advising && !kept.equals(session.project().reading())) {
                change(UnaryOperator.identity());
            }
        });
    }

    private void forget() {
        reading.abandon();
        file = Optional.empty();
        chosen = LogLayout.LONG;
        absorbing = List.of();
        needed.clear();
        fault.set("");
        log.set(Optional.empty());
        preview.set(Optional.empty());
    }

    /** The sheet may be empty, for the one that the project keeps, or else the first. */
    void open(Path path, String sheet) {
        modified = path.toFile().lastModified();
        LogLayout wanted = sheet.isEmpty() ? LogLayout.LONG : LogLayout.LONG.with(LogOption.SHEET, sheet);
        Map<String, String> usual = advising ? session.project().reading() : Map.of();
        load(Optional.of(path), job -> wanted.open(path, usual, job));
    }

    /** When the file of the actions was last changed, if the log has one. */
    private long actionsModified() {
        return file.flatMap(path -> log.get().flatMap(read -> LogLayout.actionsFile(path, read)))
                .map(actions -> actions.toFile().lastModified())
                .orElse(0L);
    }

    /** Reads the file again if it has changed since, and says whether it had. */
    boolean refresh() {
        boolean changed = !reading.busy().get()
                && file.filter(path -> path.toFile().lastModified() != modified
                                || (log.get().isPresent() && actionsModified() != acted))
                        .isPresent();
        if (changed) {
            openSheet(preview.get().map(shown -> shown.cells().sheet()).orElse(""));
        }
        return changed;
    }

    void openSheet(String sheet) {
        file.ifPresent(path -> open(path, sheet));
    }

    void openExample() {
        load(Optional.empty(), job -> {
            try (InputStream in = LogModel.class.getResourceAsStream("/assets/examples/" + EXAMPLE)) {
                return LogCells.parse(EXAMPLE, in.readAllBytes());
            }
        });
    }

    /** A new file with the same headings, such as next week's, keeps the choices made for the last one. */
    private void load(Optional<Path> source, Jobs.Work<LogCells> work) {
        Optional<LogCells> old = preview.get().map(LogPreview::cells);
        LogLayout before = chosen;
        List<String> named = absorbing;
        Project project = session.project();
        log.set(Optional.empty());
        start(source, job -> {
            LogCells cells = work.run(job);
            boolean fresh = old.filter(other -> other.headings().equals(cells.headings()))
                    .isEmpty();
            boolean told =
                    advising && LogLayout.LONG.suiting(project, cells).shape().isPresent();
            LogLayout layout = !fresh ? before : told ? LogLayout.LONG : LogLayout.LONG.guessing(cells);
            return attempt(
                    cells,
                    layout.with(LogOption.SHEET, cells.sheets().indexOf(cells.sheet()) > 0 ? cells.sheet() : "")
                            .withAbsorbing(named),
                    fresh,
                    project,
                    job);
        });
    }

    /** @throws whittle.model.InvalidInputException if the change does, which then leaves all as it was */
    void change(UnaryOperator<LogLayout> change) {
        chosen = change.apply(chosen);
        log.set(Optional.empty());
        readAgain();
    }

    /** Names the observations that no merge may lose. */
    void setAbsorbing(List<String> names) {
        boolean changed = !names.equals(absorbing);
        absorbing = names;
        if (changed
                && preview.get()
                        .filter(shown ->
                                !shown.layout().text(LogOption.MERGE_BY).isEmpty())
                        .isPresent()) {
            change(UnaryOperator.identity());
        }
    }

    private void readAgain() {
        LogLayout layout = chosen.withAbsorbing(absorbing);
        Project project = session.project();
        kept = project.reading();
        preview.get().ifPresent(shown -> start(file, job -> attempt(shown.cells(), layout, false, project, job)));
    }

    private Attempt attempt(LogCells cells, LogLayout layout, boolean fresh, Project project, Progress progress) {
        return new Attempt(
                layout, LogPreview.of(cells, advising ? layout.suiting(project, cells) : layout, progress), fresh);
    }

    private void start(Optional<Path> source, Jobs.Work<Attempt> work) {
        fault.set("");
        kept = session.project().reading();
        reading.start(
                "Reading the log",
                work,
                made -> {
                    file = source;
                    chosen = made.chosen;
                    if (made.fresh) {
                        needed.clear();
                    }
                    needed.addAll(made.preview.needed());
                    preview.set(Optional.of(made.preview));
                    fault.set(made.preview.fault());
                    log.set(made.preview.log());
                    acted = actionsModified();
                },
                failure -> {
                    log.set(Optional.empty());
                    fault.set(failure.message());
                });
    }

    /** Whether this log has called for an option. Its control then stays, so that nothing moves under the pointer. */
    boolean needs(LogOption option) {
        return needed.contains(option);
    }

    /** Takes over the log that the project was just fitted to, and reads it again for advice. */
    void adopt(LogModel other) {
        file = other.file;
        modified = other.modified;
        chosen = LogLayout.LONG.with(LogOption.SHEET, other.chosen.text(LogOption.SHEET));
        needed.clear();
        preview.set(other.preview.get());
        log.set(other.log.get());
        readAgain();
    }
}
