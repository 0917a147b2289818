package whittle.io.importing.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;

/** A reader for one kind of binary file, which it recognises by the first bytes. */
interface Format {
    /** By the file's first bytes, as Latin-1. */
    boolean recognises(String head);

    /** The stream is at the start of the file. */
    List<NamedMatrix> read(Path file, InputStream in, long size, ImportSource reading) throws IOException;
}
