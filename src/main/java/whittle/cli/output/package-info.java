/**
 * What commands print and write: results as aligned text or as one JSON object on standard output, progress on standard
 * error, and the folder of a report. Scripts rely on the JSON keys, so none may be renamed.
 */
@NullMarked
package whittle.cli.output;

import org.jspecify.annotations.NullMarked;
