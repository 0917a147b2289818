/** The epoch loop and its statistics. */
@NullMarked
package whittle.simulation;

import org.jspecify.annotations.NullMarked;
