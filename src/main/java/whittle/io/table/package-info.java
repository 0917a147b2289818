/** Tables of results. A {@code Table} holds typed cells, and is written as CSV, as a workbook or as LaTeX. */
@NullMarked
package whittle.io.table;

import org.jspecify.annotations.NullMarked;
