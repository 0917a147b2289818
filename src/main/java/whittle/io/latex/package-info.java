/**
 * Users' text that may hold maths between dollar signs. {@code Maths} finds the formulas, and {@code Formula} rewrites
 * each from a short list of commands that only set symbols. Nothing else of a user's text ever reaches a typesetter:
 * neither the one that draws figures, nor the LaTeX that compiles an export.
 */
@NullMarked
package whittle.io.latex;

import org.jspecify.annotations.NullMarked;
