package whittle.io.importing.table;

import java.util.List;
import whittle.io.importing.matrix.NamedMatrix;

/** A way to keep a model in one table with a row of headings, other than as matrices. */
interface TableLayout {
    /** By the headings, in lower case and with only their letters, digits and primes. */
    boolean recognises(List<String> headings);

    /** Matrices called P, P0, E, R and so on, within their arms. */
    List<NamedMatrix> read(HeadedTable table);
}
