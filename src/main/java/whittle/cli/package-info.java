/** The command line. */
@NullMarked
package whittle.cli;

import org.jspecify.annotations.NullMarked;
