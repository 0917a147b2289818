/**
 * Writes models and results for other programs. {@code Exporter} is the entry point: it turns what is asked for into a
 * table or into named variables, and picks the writer by the file's extension.
 */
@NullMarked
package whittle.io.exporting;

import org.jspecify.annotations.NullMarked;
