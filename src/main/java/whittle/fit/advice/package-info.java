/**
 * Which arms to activate next. Each arm's belief is followed through the log under a project's model, and the arms are
 * ranked by their indices at the beliefs reached.
 */
@NullMarked
package whittle.fit.advice;

import org.jspecify.annotations.NullMarked;
