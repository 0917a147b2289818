/**
 * Makes a project of matrices from other programs' files, or from pasted text. {@code Importer} has {@code format} read
 * the file, and {@code table} find the matrices in a grid of cells. {@code ProjectImport} then has {@code layout} turn
 * those matrices into arms.
 */
@NullMarked
package whittle.io.importing;

import org.jspecify.annotations.NullMarked;
