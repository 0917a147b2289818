package whittle.io.importing.format;

import java.util.List;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;

/** A reader for one kind of text that is not a plain table, such as code or LaTeX. */
interface TextFormat {
    boolean recognises(String text);

    List<NamedMatrix> read(String text, ImportSource reading);
}
