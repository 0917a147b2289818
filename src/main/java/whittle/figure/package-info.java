/**
 * The figures of a project and of a study. {@code FigureKind} is the table of them, and the place to start for a new
 * one; {@code FigureRequest} says what each is drawn from.
 *
 * <p>Each figure is drawn by one piece of code, for the window and for every export. {@code draw} has the drawing
 * tools, {@code chart} the charts on two axes, {@code simplex} the pictures of beliefs, and {@code page} the files.
 */
@NullMarked
package whittle.figure;

import org.jspecify.annotations.NullMarked;
