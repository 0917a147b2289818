package whittle.io.importing.format;

import java.util.List;
import whittle.io.importing.matrix.ImportSource;
import whittle.io.importing.matrix.NamedMatrix;

/** One kind of text that is no plain table. */
interface TextFormat {
    boolean recognises(String text);

    List<NamedMatrix> read(String text, ImportSource reading);
}
