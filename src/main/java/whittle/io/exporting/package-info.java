/** Models and results as files for other programs. */
@NullMarked
package whittle.io.exporting;

import org.jspecify.annotations.NullMarked;
