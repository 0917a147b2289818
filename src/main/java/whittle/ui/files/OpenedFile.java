package whittle.ui.files;

import java.nio.file.Path;
import java.util.Optional;
import whittle.io.file.Fingerprint;

/** The file of the open project, and what was in it and in its results file when they were last read or written. */
record OpenedFile(Optional<Path> file, Fingerprint fingerprint, KnownResults results) {
    static final OpenedFile NONE = new OpenedFile(Optional.empty(), Fingerprint.ABSENT, KnownResults.NONE);
}
