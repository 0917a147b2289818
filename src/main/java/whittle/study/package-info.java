/** Whole jobs on a project: solve its arms, compare policies, tune, sweep, and generate instances. */
@NullMarked
package whittle.study;

import org.jspecify.annotations.NullMarked;
