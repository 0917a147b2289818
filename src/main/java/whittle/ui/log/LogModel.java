package whittle.ui.log;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import whittle.fit.Log;
import whittle.io.importing.log.LogCells;
import whittle.io.importing.log.LogLayout;
import whittle.io.importing.log.LogReader;
import whittle.ui.core.JobSlot;
import whittle.ui.core.Jobs;
import whittle.ui.core.Session;

/** Reads a log file in the background, under the user's choice of columns, and holds the log or the error. */
final class LogModel {
    static final String EXAMPLE = "simulated-calls.csv";

    final ObjectProperty<Optional<LogCells>> cells = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<LogLayout> layout = new SimpleObjectProperty<>(LogLayout.LONG);
    /** Empty while it is being read, and if it cannot be. */
    final ObjectProperty<Optional<Log>> log = new SimpleObjectProperty<>(Optional.empty());

    final StringProperty fault = new SimpleStringProperty("");
    final JobSlot reading;

    private final BiFunction<LogLayout, LogCells, LogLayout> defaults;
    private long modified;
    private Optional<Path> file = Optional.empty();

    /** The function completes the layout that is guessed for a new log. */
    LogModel(Session session, BiFunction<LogLayout, LogCells, LogLayout> defaults) {
        this.defaults = defaults;
        reading = session.newJobSlot();
    }

    void open(Path path, String sheet) {
        modified = path.toFile().lastModified();
        load(Optional.of(path), job -> LogCells.read(path, sheet, job));
    }

    /** Reads the file again if it has changed since, and says whether it had. */
    boolean refresh() {
        boolean changed = !reading.busy().get()
                && file.filter(path -> path.toFile().lastModified() != modified).isPresent();
        if (changed) {
            openSheet(cells.get().map(LogCells::sheet).orElse(""));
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
        log.set(Optional.empty());
        fault.set("");
        reading.start(
                "Reading the log",
                work,
                read -> {
                    boolean alike = cells.get()
                            .filter(old -> old.headings().equals(read.headings()))
                            .isPresent();
                    file = source;
                    cells.set(Optional.of(read));
                    change(old -> alike ? old : defaults.apply(LogLayout.guess(read), read));
                },
                failure -> fault.set(failure.message()));
    }

    void change(UnaryOperator<LogLayout> change) {
        LogLayout next = change.apply(layout.get());
        layout.set(next);
        log.set(Optional.empty());
        fault.set("");
        cells.get()
                .ifPresent(table -> reading.start(
                        "Reading the log",
                        job -> LogReader.read(table, next, job),
                        read -> log.set(Optional.of(read)),
                        failure -> fault.set(LogReader.withoutFlags(failure.message()))));
    }

    /** Takes over another's log. */
    void adopt(LogModel other) {
        reading.abandon();
        file = other.file;
        modified = other.modified;
        cells.set(other.cells.get());
        layout.set(other.layout.get());
        fault.set(other.fault.get());
        log.set(other.log.get());
    }
}
