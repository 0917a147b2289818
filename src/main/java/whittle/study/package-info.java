/**
 * Whole jobs on a project, which the window and the command line both call. {@code Solver} indexes its arms, {@code
 * Race} compares its policies and gives a {@code Comparison}, and {@code Walkthrough} plays one run by hand. The
 * subpackages generate arms, tune T and epsilon, and repeat races over a grid of parameters.
 */
@NullMarked
package whittle.study;

import org.jspecify.annotations.NullMarked;
