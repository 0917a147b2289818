/** Pictures of one arm's beliefs. */
@NullMarked
package whittle.figure.simplex;

import org.jspecify.annotations.NullMarked;
