/**
 * Which arms to activate next. Each arm's belief is followed through the log under a project's model, and the arms are
 * ranked by their indices at the beliefs reached. Doing the same under models fitted to resamples of the log
 * gives each arm's chance of being chosen.
 */
@NullMarked
package whittle.fit.advice;

import org.jspecify.annotations.NullMarked;
