/** Matrices from other programs' files and from pasted text, and the arms that they make. */
@NullMarked
package whittle.io.importing;

import org.jspecify.annotations.NullMarked;
