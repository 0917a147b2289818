package whittle.ui.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import whittle.io.file.Fingerprint;
import whittle.io.results.ResultsFile;
import whittle.io.results.StoredResults;
import whittle.model.InvalidInputException;
import whittle.ui.core.KeptItems;

/**
 * A project's results file as this window last read or wrote it. Any other content there is work that the window does not
 * hold, such as a newer release's or another window's, and is never written over without a copy. Not for the JavaFX thread.
 */
record KnownResults(Fingerprint fingerprint, StoredResults stored) {
    static final KnownResults NONE = new KnownResults(Fingerprint.ABSENT, StoredResults.NONE);

    /** @throws InvalidInputException if the file is damaged or newer */
    static KnownResults read(Path project) throws IOException {
        // Taken first, so that a change during the reading counts as a change.
        Fingerprint before = Fingerprint.of(ResultsFile.beside(project));
        return new KnownResults(before, ResultsFile.read(project, KeptItems.KINDS));
    }

    /** Nothing is known of a file that cannot be read. */
    static KnownResults ifReadable(Path project) {
        try {
            return read(project);
        } catch (IOException | InvalidInputException e) {
            return NONE;
        }
    }

    /** Writes the results, and adds a warning if another content had to be copied aside. */
    KnownResults save(StoredResults next, Path project, List<String> warnings) throws IOException {
        Path file = ResultsFile.beside(project);
        if (Files.isRegularFile(file) && !isCurrent(project)) {
            Path copy = Files.copy(file, unusedName(file));
            warnings.add(file.getFileName() + " held results that this window does not have. They are now in "
                    + copy.getFileName() + ".");
        }
        ResultsFile.write(next, project);
        return new KnownResults(Fingerprint.of(file), next);
    }

    /** Writes results that the user did not ask to save, and so only if that replaces nothing unknown. */
    void refresh(StoredResults next, Path project) throws IOException {
        if (!next.equals(stored) && isCurrent(project)) {
            ResultsFile.write(next, project);
        }
    }

    private boolean isCurrent(Path project) throws IOException {
        return Fingerprint.of(ResultsFile.beside(project)).equals(fingerprint);
    }

    private static Path unusedName(Path file) {
        for (int number = 1; ; number++) {
            Path copy = file.resolveSibling(file.getFileName() + "." + number + ".bak");
            if (!Files.exists(copy)) {
                return copy;
            }
        }
    }
}
