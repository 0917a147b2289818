/** Studies: lists of points that are computed one at a time, with their tables and charts. */
@NullMarked
package whittle.study.experiment;

import org.jspecify.annotations.NullMarked;
