/**
 * Figures as named items of a project. A {@code KeptFigure} goes on showing what it showed when it was kept: a chart
 * holds its numbers, and any other picture holds the project that it is drawn from. {@code KeptPanels} holds copies of
 * several. {@code FigureItemKind} stores both, and {@code FigureUpdate} compares them with the present project.
 */
@NullMarked
package whittle.figure.kept;

import org.jspecify.annotations.NullMarked;
