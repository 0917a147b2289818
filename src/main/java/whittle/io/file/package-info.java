/**
 * Files as bytes, whatever their format: opening one with a clear error, decoding its text, replacing it atomically,
 * and noticing that another program changed it.
 */
@NullMarked
package whittle.io.file;

import org.jspecify.annotations.NullMarked;
