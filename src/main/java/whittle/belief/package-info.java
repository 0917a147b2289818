/** From an arm to its approximate belief space, and from there to a finite arm. */
@NullMarked
package whittle.belief;

import org.jspecify.annotations.NullMarked;
