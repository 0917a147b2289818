/**
 * Tables of results. A {@code Table} holds typed cells, and is written exactly, as CSV or as a workbook. For print it
 * becomes a {@code PaperTable}, from which an author chooses; {@code PaperLayout} rounds and fits that, and
 * {@code LatexTable} spells it.
 */
@NullMarked
package whittle.io.table;

import org.jspecify.annotations.NullMarked;
