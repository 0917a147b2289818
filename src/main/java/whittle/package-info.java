/** The entry point. */
@NullMarked
package whittle;

import org.jspecify.annotations.NullMarked;
