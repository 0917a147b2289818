package whittle.ui.files;

import java.nio.file.Path;
import java.util.Optional;
import whittle.io.file.Fingerprint;

/** The file of the open project, and what was in it when it was last read or written. */
record OpenedFile(Optional<Path> file, Fingerprint fingerprint) {
    static final OpenedFile NONE = new OpenedFile(Optional.empty(), Fingerprint.ABSENT);
}
