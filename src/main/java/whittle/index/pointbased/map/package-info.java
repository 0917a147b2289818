/**
 * The true arm's index in a form that a race can look up in nanoseconds.
 *
 * <p>For two states it is an {@code IndexLine}, interpolated between 65 or more even points. Otherwise it is an {@code IndexTree}, which
 * divides the beliefs that races visit into cells, with a plane in each. Both are refined until their estimated mean error is 1.5 times the
 * project's accuracy, or a budget of work is spent. {@code IndexMap} keeps that estimate for the race's notes.
 */
@NullMarked
package whittle.index.pointbased.map;

import org.jspecify.annotations.NullMarked;
