/** Chooses T and epsilon by the reward that they earn. */
@NullMarked
package whittle.study.tuning;

import org.jspecify.annotations.NullMarked;
