/**
 * A figure on paper. A {@code Page} has the size, font and labels that an author chose, and {@code FigureFile} writes
 * it as PDF, SVG, PNG or LaTeX.
 */
@NullMarked
package whittle.figure.page;

import org.jspecify.annotations.NullMarked;
